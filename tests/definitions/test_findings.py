import re

import duckdb


def test_a_long_list_of_unused_triggers_ends_after_twenty_whole_codes(synthetic_plan):
    with duckdb.connect(synthetic_plan / "measures.duckdb", read_only=True) as connection:
        ((count, words),) = connection.execute(
            "select affected_count, description from main_episode_measures.data_quality"
            " where finding = 'unused_triggers'"
        ).fetchall()
    assert count > 20
    listed = re.fullmatch(r"No claim has these trigger codes: (.+) and others\.", words)
    assert [len(code) in (3, 5) for code in listed[1].split(", ")] == [True] * 20
