import pytest

from tests.worked_cases import differences, open_marts, read_cases


@pytest.fixture(scope="module")
def marts(worked_cases):
    with open_marts(worked_cases / "measures.duckdb") as connection:
        yield connection


@pytest.mark.parametrize(
    ("case", "query"), [pytest.param(*pair, id=pair[0]["person_id"]) for pair in read_cases()]
)
def test_worked_case(marts, case, query):
    assert differences(marts, case, query) == []
