"""Rule D4, by examples. A day is a number, and every window ends 89 days after its anchor."""

import pandas as pd
import pytest

from python_models.int_defined__overlaps import ANCHOR_COLUMNS, overlaps

GIVES_WAY = {("m", "knee", "knee"), ("m", "stent", "valve")}


def out(*anchors):
    """Each anchor is a stratum, a day and perhaps other columns. Returns those that are out."""
    rows = [
        {"episode_id": str(number), "measure_id": "m", "person_id": "p", "stratum": stratum}
        | {"chain": 1, "anchor_start": day, "anchor_end": day, "window_end": day + 89}
        | dict(*more)
        for number, (stratum, day, *more) in enumerate(anchors)
    ]
    frame = pd.DataFrame(rows[::-1], columns=ANCHOR_COLUMNS.split())
    return sorted(int(episode_id) for episode_id, _ in overlaps(frame, GIVES_WAY))


@pytest.mark.parametrize(
    ("anchors", "expected"),
    [
        ([], []),
        ([("a", 0), ("a", 89)], [1]),
        ([("a", 0), ("a", 90)], []),
        ([("a", 0), ("a", 60), ("a", 120), ("a", 180)], [1, 3]),
        ([("a", 0), ("a", 1, {"person_id": "q"}), ("a", 2, {"measure_id": "n"})], []),
        ([("a", 0, {"chain": None}), ("b", 0)], [0]),
        ([("knee", 0), ("knee", 10), ("knee", 95)], [0, 1]),
        ([("knee", 0), ("knee", 0, {"chain": None})], [1]),
        ([("stent", 0), ("a", 5), ("valve", 10), ("a", 95)], [0, 1, 3]),
        ([("valve", 0), ("stent", 10)], [1]),
    ],
)
def test_one_at_a_time(anchors, expected):
    assert out(*anchors) == expected


def test_a_long_run_of_anchors_is_exact():
    """Of an anchor every third day, each thirtieth is kept."""
    assert out(*(("a", 3 * n) for n in range(400))) == [n for n in range(400) if n % 30]
