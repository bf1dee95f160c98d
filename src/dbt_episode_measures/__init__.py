"""A dbt plugin that runs Python models in the live Spark session.

dbt-spark can send Python models only to Databricks. dbt imports every installed package whose name
starts with `dbt_`, so with this one plain `dbt build` works on a `method: session` target too.
"""

import sys
from typing import Any

from dbt.adapters.base.impl import PythonJobHelper
from dbt.plugins.manager import dbtPlugin


class SessionJobHelper(PythonJobHelper):
    """Runs a compiled model on the driver, which is where Databricks runs it as well."""

    def __init__(self, parsed_model: dict[str, Any], credential: Any) -> None:
        self.name = parsed_model["name"]

    def submit(self, compiled_code: str) -> None:
        from pyspark.sql import SparkSession

        names = {"__name__": __name__, "spark": SparkSession.builder.getOrCreate()}
        exec(compile(compiled_code, self.name, "exec"), names)


class SparkSessionModels(dbtPlugin):
    def initialize(self) -> None:
        """Changes nothing unless the target is Spark, and then only for the session method."""
        module = sys.modules.get("dbt.adapters.spark.impl")
        if module is None or hasattr(module.SparkAdapter, "databricks_helpers"):
            return
        adapter_class = module.SparkAdapter
        adapter_class.databricks_helpers = adapter_class.python_submission_helpers
        adapter_class.python_submission_helpers = property(_helpers)


def _helpers(adapter: Any) -> dict[str, type[PythonJobHelper]]:
    if adapter.config.credentials.method == "session":
        return {adapter.default_python_submission_method: SessionJobHelper}
    return dict(adapter.databricks_helpers)


plugins = [SparkSessionModels]
