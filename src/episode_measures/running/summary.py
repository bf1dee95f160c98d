"""What the command prints when it has finished."""

import textwrap
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

import duckdb

from episode_measures.messages.errors import UserError
from episode_measures.messages.wording import counted
from episode_measures.results.database import mart, run_settings
from episode_measures.results.formats import money, roughly
from episode_measures.results.marts import EMERGENCY_MEASURE, Marts, grouped, reach
from episode_measures.results.method import read_method
from episode_measures.results.opportunities import read_opportunities
from episode_measures.running.reconciliation import describe_dollars

INPUT_FINDINGS = "int_quality__input_findings"
SUBJECTS_SHOWN = 4
OPPORTUNITIES_SHOWN = 3


def describe_results(connection: duckdb.DuckDBPyConnection) -> str:
    settings = run_settings(connection)
    lines = [
        f"Measurement year {settings['measurement_start']} to {settings['measurement_end']},"
        f" with claims through {settings['data_through']}"
    ]
    method = read_method(Marts(connection))
    if standing := f"{method.standing()} {method.own_changes()}".strip():
        lines.append(wrapped(standing))
    measures = connection.execute(
        f"select measure_id, title from {mart(connection, 'measure_definitions')}"
        " where measure_id != 'asthma_ed' order by measure_id"
    ).fetchall()
    for measure_id, title in measures:
        lines.append(wrapped(f"{title}: {describe_cost_measure(connection, measure_id)}"))
    built = (settings["measures"] or "").split()
    if EMERGENCY_MEASURE in built:
        lines.append(wrapped(f"Children's asthma emergency visits: {describe_visits(connection)}"))
    lines += describe_unbuilt_bundles(connection, built)
    lines += describe_opportunities(Marts(connection))
    warnings = describe_findings(connection, "data_quality", "warning")
    if warnings:
        lines += ["", "Warnings (all findings are in tables/data_quality.csv)", *warnings]
    return "\n".join(lines)


def describe_opportunities(marts: Marts) -> list[str]:
    (plan,) = marts.rows("plan_spending")
    if not plan["paid_in_episodes"]:
        return []
    paid, in_episodes = (roughly(plan[name], 3) for name in ("paid", "paid_in_episodes"))
    lines = [f"The plan paid {paid}, of which {in_episodes} lies in episodes."]
    lines += [
        f"{row['dollar_rank']}. {row['who']} {row['rest']}"
        for row in read_opportunities(marts)[:OPPORTUNITIES_SHOWN]
    ] or ["No gap in use, price or site is large and sure enough to name."]
    return ["", "Where to look first", *map(wrapped, lines)]


def describe_cost_measure(connection: duckdb.DuckDBPyConnection, measure_id: str) -> str:
    def fetch(columns: str, table: str, rest: str = "") -> tuple:  # type: ignore[type-arg]
        query = f"select {columns} from {mart(connection, table)} where measure_id = ? {rest}"
        return connection.execute(query, [measure_id]).fetchone() or ()

    (candidates,) = fetch("count(*)", "episode_candidates")
    if not candidates:
        return "no episodes, because no one meets the measure's inclusion step in this year."
    episodes, mean_cost = fetch("count(*), avg(total_cost)", "episodes")
    if not episodes:
        removed, reason = fetch("removed, reason", "attrition", "order by removed desc, step")
        return (
            f"no episodes from {counted(candidates, 'candidate')}."
            f" The exclusion {reason} removed the most ({removed:,})."
        )
    providers, rated = fetch(
        "count(*), count(*) filter (rating != 'not_rated')",
        "provider_scores",
        "and stratum = 'all'",
    )
    return (
        f"{counted(episodes, 'episode')} from {counted(candidates, 'candidate')},"
        f" mean cost ${mean_cost:,.0f}; {rated:,} of {counted(providers, 'provider')} rated."
    )


def describe_visits(connection: duckdb.DuckDBPyConnection) -> str:
    overall = connection.execute(
        f"select ed_visits, child_months, rate from {mart(connection, 'asthma_ed_rates')}"
        " where breakdown = 'overall' and child_months > 0"
    ).fetchone()
    if overall is None:
        return "no rate, because no child has both the enrollment and the signs of asthma."
    visits, months, rate = overall
    return (
        f"{rate:.1f} per 100 child-years"
        f" ({counted(visits, 'visit')} in {counted(months, 'child-month')})."
    )


def describe_unbuilt_bundles(connection: duckdb.DuckDBPyConnection, built: list[str]) -> list[str]:
    found = connection.execute(
        f"select subject, affected_count from {mart(connection, 'data_quality')}"
        " where finding = 'bundles_not_built'"
    ).fetchall()
    return [
        wrapped(
            f"CMS's bundles were not built. The year has {counted(stays, 'stay')} with their DRGs."
            " To build them, add:"
        )
        + f"\n    --var measures={','.join([*built, measure_id])}"
        for measure_id, stays in found
    ]


def describe_input(connection: duckdb.DuckDBPyConnection) -> str:
    for parts in connection.execute(
        f"select description, effect, remedy from {mart(connection, INPUT_FINDINGS)}"
        " where finding = 'no_diagnoses'"
    ).fetchall():
        raise UserError(f"Unusable input: {' '.join(parts)}")
    ((start, end),) = connection.execute(
        f"select measurement_start, measurement_end from {mart(connection, 'int_settings__run')}"
    ).fetchall()
    lines = [f"The input can be used for the measurement year {start} to {end}."]
    lines += describe_dollars(connection)
    for severity, heading in (("warning", "Warnings"), ("info", "Notes")):
        found = describe_findings(connection, INPUT_FINDINGS, severity)
        lines += ["", heading, *found] if found else ["", f"No {heading.lower()}."]
    return "\n".join(lines)


def describe_findings(
    connection: duckdb.DuckDBPyConnection, table: str, severity: str, but: Sequence[str] = ()
) -> list[str]:
    """The findings of one kind together, with their remedy once. The largest come first."""
    result = connection.execute(
        f"select * from {mart(connection, table)} where severity = ? order by all", [severity]
    )
    names = [column[0] for column in result.description]
    rows = sorted((dict(zip(names, row, strict=True)) for row in result.fetchall()), key=reach)
    rows = [row for row in rows if row["finding"] not in but]
    lines = []
    for (finding, remedy), found in grouped(rows, "finding", "remedy").items():
        # Each missing column has an effect of its own.
        shown = len(found) if finding == "missing_column" else SUBJECTS_SHOWN
        for row in found[:shown]:
            count, dollars = row["affected_count"], row.get("affected_dollars")
            sizes = "; ".join(filter(None, [count and f"{count:,}", dollars and money(dollars)]))
            about = " ".join(filter(None, [row["subject"], sizes and f"({sizes})"]))
            episodes = row.get("affected_episodes")
            touched = (
                "" if episodes is None else f"These people have {counted(episodes, 'episode')}."
            )
            text = " ".join(
                filter(None, [about and f"{about}:", row["description"], row["effect"], touched])
            )
            lines.append(wrapped(f"- {text}"))
        if len(found) > shown:
            others = ", ".join(row["subject"] or "" for row in found[shown:])
            lines.append(wrapped(f"- and {len(found) - shown:,} more: {others}."))
        if remedy:
            lines.append(wrapped(f"  Remedy: {remedy}"))
    return lines


@contextmanager
def warnings_on_failure(warnings: Sequence[str]) -> Iterator[None]:
    """A refused build has no data_quality, yet the loader's warnings may name the cause."""
    try:
        yield
    except UserError as error:
        if not warnings:
            raise
        listed = "\n".join(wrapped(f"- {warning}") for warning in warnings)
        raise UserError(f"{error}\nFound while reading the files:\n{listed}") from None


def wrapped(text: str) -> str:
    return textwrap.fill(
        text,
        100,
        initial_indent="  ",
        subsequent_indent="    ",
        break_long_words=False,
        break_on_hyphens=False,
    )
