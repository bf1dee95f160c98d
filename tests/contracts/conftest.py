import pytest

from tests.contracts.scenario import plan
from tests.rulings.builds import Build


@pytest.fixture(scope="session")
def settled(tmp_path_factory):
    """The scenario, built by plain dbt."""
    build = Build(tmp_path_factory.mktemp("contracts")).load(plan.tables())
    return build.build("--exclude-resource-type", "unit_test")
