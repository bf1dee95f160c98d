"""The rows of the mart settlements, named and with the figures of small parties hidden."""

from episode_measures.report.shared.pages import Measure, Source
from episode_measures.report.shared.providers import file_stem
from episode_measures.report.shared.small_cells import hide
from episode_measures.results import formats
from episode_measures.results.marts import Row

_FIGURES = ("episodes", "target", "actual", "savings", "shared_savings", "chance_margin")


def read_settlements(source: Source, measure: Measure) -> list[Row]:
    """A payment is always shown, since it is owed. It does not tell the number of episodes."""
    measure_id, rows = measure.definition["measure_id"], []
    # A practice's provider_id is a key that holds no tax id.
    names = {
        **{("provider", r["provider_id"]): r for r in measure.providers.providers},
        **{("practice", r["practice_id"]): r for r in measure.practices.providers},
    }
    for row in source.marts.rows_if_any("settlements", measure_id=measure_id):
        named = names[row["party"], row["party_id"]]
        is_small, stem = source.cells.is_small(row["episodes"]), file_stem(named["provider_id"])
        rows.append(
            {
                **hide(row, _FIGURES if is_small else ()),
                "is_small": is_small,
                "name": named["name"],
                "measure": formats.short_title(measure.definition),
                "link": f"statements/{measure_id}/{row['party']}-{stem}.html",
            }
        )
    return rows
