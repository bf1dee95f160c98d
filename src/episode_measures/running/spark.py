"""Building on Spark. The inputs go there as Parquet, and the marts come back into the database."""

import importlib.util
import os
import re
import shutil
from pathlib import Path

from episode_measures.messages.errors import UserError
from episode_measures.results.database import MART_SCHEMA_SUFFIX
from episode_measures.running.build import Build
from episode_measures.running.dbt import Dbt
from episode_measures.sql import identifier, literal, one_file

LAUNCHER = Path(__file__).with_name("spark_process.py")
MART_SCHEMA = f"main_{MART_SCHEMA_SUFFIX}"
LINES_PER_PARTITION = 2_000_000
# On so few rows, compiling each query costs more than running it.
FEW_LINES = 100_000
FOR_FEW_LINES = {
    "spark.driver.extraJavaOptions": "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=256m",
    "spark.sql.adaptive.enabled": "false",
    "spark.sql.codegen.factoryMode": "NO_CODEGEN",
    "spark.sql.codegen.wholeStage": "false",
    "spark.sql.shuffle.partitions": "1",
}


def require_spark(out_dir: Path) -> None:
    if not all(importlib.util.find_spec(name) for name in ("pyspark", "dbt.adapters.spark")):
        raise UserError(
            "--engine spark needs the extra. In a checkout:"
            " pip install --constraint constraints.txt '.[spark]'"
        )
    if not (shutil.which("java") or os.environ.get("JAVA_HOME")):
        raise UserError("--engine spark needs Java 17 or later on the PATH, or JAVA_HOME.")
    if re.search(
        r"[][*?{}\\:]", out_dir.resolve().as_posix().removeprefix(out_dir.resolve().drive)
    ):
        raise UserError(f"Spark cannot work in {out_dir}: the path holds one of * ? [ ] {{ }} : .")


def build_on_spark(build: Build, master: str | None) -> None:
    print(f"Building the measures on Spark ({master or 'a local session'})")
    lines = hand_over_inputs(build)
    target = {
        "type": "spark",
        "method": "session",
        "host": "localhost",
        "schema": "main",
        "threads": 2,
        "server_side_parameters": session_settings(master, build.memory_limit, lines),
    }
    with Dbt(build.work_dir, target, build.dbt_vars, debug=build.debug, launcher=LAUNCHER) as dbt:
        dbt.build()
    take_back_marts(build)


def session_settings(master: str | None, memory_limit: str | None, lines: int) -> dict[str, str]:
    """What is not set here comes from Spark's own spark-defaults.conf."""
    settings = {
        "spark.master": master or "local[*]",
        "spark.sql.catalogImplementation": "in-memory",
        "spark.sql.session.timeZone": "UTC",
        "spark.sql.shuffle.partitions": str(2 + lines // LINES_PER_PARTITION),
        "spark.driver.memory": f"{megabytes(memory_limit or '4GB')}m",
        # Inferring filters through our wide views takes longer than it saves.
        "spark.sql.constraintPropagation.enabled": "false",
        # Spark's log and web page can quote rows.
        "spark.log.level": "OFF",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
    }
    if lines < FEW_LINES:
        settings |= FOR_FEW_LINES
    if settings["spark.master"].startswith("local"):
        settings |= {"spark.driver.host": "127.0.0.1", "spark.driver.bindAddress": "127.0.0.1"}
    return settings


def megabytes(size: str) -> int:
    number, unit = re.findall(r"([0-9.]+) ?([MGT])", size.upper())[0]
    return int(float(number) * 1024 ** "MGT".index(unit))


def hand_over_inputs(build: Build) -> int:
    """Writes each loaded table where the launcher looks for it. Returns the largest row count."""
    folder = build.work_dir / "spark_input"
    folder.mkdir()
    with build.connect() as connection:
        tables = connection.execute(
            "select table_name from information_schema.tables where table_schema = 'input'"
        ).fetchall()
        counts = [
            connection.execute(
                f"copy input.{identifier(name)} to {literal(folder / f'{name}.parquet')}"
            ).fetchall()[0][0]
            for (name,) in tables
        ]
    return int(max(counts))


def take_back_marts(build: Build) -> None:
    with build.connect() as connection:
        connection.execute(f"create schema {MART_SCHEMA}")
        for folder in sorted((build.work_dir / "spark_warehouse" / f"{MART_SCHEMA}.db").iterdir()):
            files = ", ".join(one_file(path) for path in folder.glob("*.parquet"))
            connection.execute(
                f"create table {MART_SCHEMA}.{identifier(folder.name)} as"
                f" select * from read_parquet([{files}], hive_partitioning = false)"
            )
