"""The data-quality findings, as the pages may show them."""

import re

from episode_measures.report.shared.small_cells import Hidden, SmallCells, hide
from episode_measures.results import formats
from episode_measures.results.marts import Marts, Row, grouped, reach

# These count months, days or rows of a reference table, which say nothing about a member.
_NOT_ABOUT_MEMBERS = {
    "short_history",
    "missing_months",
    "collapsed_months",
    "short_run_out",
    "cpi_year_missing",
    "unknown_drug_route",
    "contract_not_built",
    "contract_party_unused",
    "contract_payer_unused",
}
# Their wording says all, and an empty measure's count is left to its funnel.
_UNCOUNTED = {"code_set_change", "empty_measure", "no_claims_in_year", "no_pharmacy_data"}
_MEMBER_TABLES = ("eligibility", "medical_claim", "pharmacy_claim")
_FIGURES = ("affected_count", "share_of_rows", "share_of_dollars", "affected_dollars")
_DAY = re.compile(r"\b(\d{4}-\d\d)-\d\d\b")
# As in "Most are at Hospital A (38)". It may be small, or leave a small rest.
_COUNT_OF_A_PART = re.compile(r" \([\d,]+\)")


def read_findings(marts: Marts, cells: SmallCells) -> list[Row]:
    """Every finding that has something to say, those that touch most first.

    The ten largest unknown codes stay in the table: each may be one member's diagnosis, and
    together they would split their total into small counts.
    """
    causes_first = "finding = 'empty_measure', finding, subject, description"
    return [
        _protect({"affected_dollars": None, "affected_episodes": None, **row}, cells)
        | {"is_of_contracts": row["finding"].startswith("contract_")}
        for row in sorted(marts.rows("data_quality", causes_first), key=reach)
        if not row["finding"].startswith("largest_unknown_")
        and (row["severity"] == "warning" or row["affected_count"] != 0)
    ]


def by_topic(findings: list[Row]) -> list[Row]:
    """Findings of one wording together. An effect or remedy that they share is said once."""
    topics = []
    for rows in grouped(findings, "finding", "description").values():
        shared = {
            name: rows[0][name] if len({row[name] for row in rows}) == 1 else None
            for name in ("description", "effect", "remedy")
        }
        topics.append({**shared, "rows": rows})
    return topics


def read_inputs(marts: Marts, cells: SmallCells) -> dict[str, int | Hidden | None]:
    """The rows read from each input table, those about members first."""
    counts = {row["table_name"]: row["rows_in"] for row in marts.rows("row_counts", "table_name")}
    about_members = {name: cells.count(counts.pop(name, 0)) for name in _MEMBER_TABLES}
    return {**about_members, **{name: count for name, count in counts.items() if count}}


def read_dollars(marts: Marts, cells: SmallCells) -> dict[str, list[Row]]:
    """Each claim table's steps from the files to the final lines, less those that did nothing."""
    if not marts.has_table("dollar_counts"):
        return {}
    tables = {}
    for name, rows in grouped(
        marts.rows("dollar_counts", "table_name, step"), "table_name"
    ).items():
        steps = [row for row in rows if row["is_total"] or row["rows"] or row["payments"]]
        few = cells.among({row["step"]: abs(row["rows"]) for row in steps if not row["is_total"]})
        tables[name] = [
            hide(row, ["rows"]) if row["step"] in few or cells.is_small(row["rows"]) else row
            for row in steps
        ]
    return tables


def code_set_changes(findings: list[Row], measure_id: str) -> list[Row]:
    """The user's changes to a measure's own code sets, and to those that all measures share."""
    return [
        row
        for row in findings
        if row["finding"] == "code_set_change"
        and row["subject"].partition(".")[0] in (measure_id, "shared")
    ]


def _protect(row: Row, cells: SmallCells) -> Row:
    count, share = row["affected_count"], row["share_of_rows"]
    description = _DAY.sub(r"\1", row["description"] or formats.MISSING)
    if cells.threshold > 1:
        description = _COUNT_OF_A_PART.sub("", description)
    row = {**row, "description": description}
    if row["affected_episodes"] is not None:
        row["affected_episodes"] = cells.count(row["affected_episodes"])
    if row["finding"].startswith("override_"):
        # An episode's id is a key to a member, and a mistaken one may be a member's own id.
        measure_id, _, episode_id = row["subject"].partition(" ")
        start = episode_id[:8] if re.fullmatch("[0-9a-f]{32}", episode_id) else ""
        row["subject"] = f"{measure_id} {start}\N{HORIZONTAL ELLIPSIS}"
    if row["finding"] in _UNCOUNTED or count is None:
        return {**row, **dict.fromkeys(_FIGURES)}
    whole = round(count / share) if share else count
    if row["finding"] not in _NOT_ABOUT_MEMBERS and cells.splits_small(count, whole):
        return hide(row, _FIGURES)
    return row
