"""Why one person is in or out of each measure, and the claim, rule and price behind each dollar."""

import textwrap
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from episode_measures.errors import UserError
from episode_measures.report.emergency import MEASURE_ID as EMERGENCY_MEASURE
from episode_measures.report.formats import cents, month, plural, ratio, words
from episode_measures.report.marts import Marts, Row, open_marts

_WIDTH = 100
_METHODS = {
    "procedure_rate": "the plan's average for the procedure code and modifier",
    "revenue_rate": "the plan's average for the revenue code",
    "ndc_rate": "the plan's average for the NDC, per day of supply",
    "own_payment": "the claim's own payment, for want of a rate or a days supply",
    "drg_price": "the DRG's price per day in the plan's price table",
    "adsc_price": "the diagnostic category's price per day in the plan's price table",
    "drg_average": "the plan's average per day for the DRG",
    "adsc_average": "the plan's average per day for the diagnostic category",
    "overall_average": "the plan's average per day over all stays",
}
_SOURCES = {
    "fitted": "the model fitted to this plan",
    "published": "the published equation",
    "published_scaled": "the published equation, scaled to this plan",
}
_CODE_NAMES = {"hcpcs": "CPT/HCPCS", "revenue": "revenue code", "drg": "DRG", "ndc": "NDC"}


def explain(database: Path, person_id: str) -> str:
    """Plain text for an analyst. Unlike the report, it holds dates and claim ids."""
    person_id = person_id.strip()
    with open_marts(database) as marts:
        candidates = marts.rows("episode_candidates", "trigger_date", person_id=person_id)
        has_emergency = EMERGENCY_MEASURE in marts.measures_built()
        months = _child_months(marts, person_id) if has_emergency else []
        if not candidates and not months:
            raise UserError(
                "No measure has a record of that person. Either the id differs from person_id in "
                "the input (case and leading zeros count), or the person's claims meet no "
                "measure's inclusion criteria."
            )
        settings = marts.settings()
        lines = [
            f"Person {person_id}, measurement year "
            f"{settings['measurement_start']} to {settings['measurement_end']}"
        ]
        for measure in marts.rows("measure_definitions", "measure_id"):
            lines += _heading(words(measure["measure_id"]))
            own = [row for row in candidates if row["measure_id"] == measure["measure_id"]]
            if not own:
                lines.append("Out: the claims do not meet the measure's inclusion criteria.")
            for position, candidate in enumerate(own):
                lines += [""] * (position > 0) + list(_candidate(marts, candidate))
        if has_emergency:
            lines += [*_heading("Children's emergency visits"), *_emergency(months)]
    return "\n".join(_wrap(line) for line in lines)


def _heading(title: str) -> list[str]:
    return ["", title, "=" * len(title)]


def _wrap(line: str) -> str:
    indent = " " * (len(line) - len(line.lstrip()) + 2)
    return textwrap.fill(
        line, _WIDTH, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )


def _evidence(row: Row) -> str:
    parts = [f"claim {row['claim_id']}" if row["claim_id"] else None, row["evidence_date"]]
    found = ", ".join(str(part) for part in parts if part)
    return f" [{found}]" if found else ""


def _candidate(marts: Marts, candidate: Row) -> Iterator[str]:
    key = {name: candidate[name] for name in ("measure_id", "episode_id")}
    age = "unknown" if candidate["age"] is None else candidate["age"]
    yield (
        f"{'In' if candidate['is_included'] else 'Out'}: episode {candidate['episode_id']}, "
        f"{candidate['window_start']} to {candidate['window_end']}, age {age}"
    )
    if not candidate["is_included"]:
        for row in marts.rows("episode_exclusions", "step", **key):
            yield f"  Excluded ({row['reason']}): {row['description']}{_evidence(row)}"
        return
    (episode,) = marts.rows("episodes", **key)
    providers = [r["provider_id"] for r in marts.rows("episode_attributions", "provider_id", **key)]
    yield f"  Trigger date:   {episode['trigger_date']}"
    yield f"  Stratum:        {episode['stratum']}"
    yield f"  Attributed to:  {', '.join(providers) or 'no one'}"
    yield f"  Standard cost:  {cents(episode['total_cost'])}"
    yield f"  Winsorized:     {cents(episode['winsorized_cost'])}"
    source = _SOURCES[episode["risk_model_source"]]
    floor = ", raised to the floor" if episode["is_floored"] else ""
    yield f"  Expected:       {cents(episode['expected_cost'])}, from {source}{floor}"
    yield f"  Ratio:          {ratio(episode['oe_ratio'])}"
    for row in marts.rows("episode_hccs", "hcc", **key):
        yield f"  Comorbidity:    HCC {row['hcc']}, {row['label']}{_evidence(row)}"
    yield from _events(
        marts.rows("episode_events", "service_date, claim_id, claim_line_number", **key)
    )


def _events(events: list[Row]) -> Iterator[str]:
    yield ""
    yield "  Related claims" if events else "  No claim in the window is related."
    for event in events:
        claim = event["stay_claim_ids"] or event["claim_id"]
        if event["event_type"] == "line":
            claim = f"{claim} line {event['claim_line_number']}"
        table = f" (table {event['rule_table']})" if event["rule_table"] else ""
        yield f"  {event['service_date']}  {event['event_type']}, claim {claim}: {_service(event)}"
        yield f"      rule:  {event['related_by']} {event['related_code']}{table}"
        yield (
            f"      price: {event['units']:g} x {cents(event['unit_price'])} = "
            f"{cents(event['standard_cost'])} by {event['price_method']}, "
            f"under {event['service_category']}; paid {cents(event['payment'])}"
        )
    if events:
        yield ""
        yield "  Pricing methods"
    for method in sorted({event["price_method"] for event in events}):
        yield f"  {method}: {_METHODS[method]}"


def _service(event: Row) -> str:
    code = "-".join(part for part in (event["code"], event["modifier"]) if part)
    parts = [
        f"{_CODE_NAMES[event['code_type']]} {code}" if event["code"] else "no code",
        event["generic_name"],
        event["principal_diagnosis"] and f"diagnosis {event['principal_diagnosis']}",
    ]
    return ", ".join(part for part in parts if part)


def _child_months(marts: Marts, person_id: str) -> list[Row]:
    counted = marts.rows("asthma_ed_child_months", person_id=person_id)
    left_out = marts.rows("asthma_ed_exclusions", person_id=person_id)
    months = [*({**row, "reason": None} for row in counted), *left_out]
    return sorted(months, key=lambda row: row["month"])


def _emergency(months: list[Row]) -> Iterator[str]:
    """Runs of months with the same outcome."""
    if not months:
        yield "Out: not a child or young adult with care for asthma or bronchitis."
    for reason, rows in groupby(months, key=lambda row: row["reason"]):
        run = list(rows)
        first, last = month(run[0]["month"]), month(run[-1]["month"])
        span = first if first == last else f"{first} to {last}"
        if reason:
            yield f"Out: {span}"
            yield f"  Excluded ({reason}): {run[0]['description']}"
            continue
        visits = plural(sum(row["ed_visits"] for row in run), "emergency visit")
        yield f"In: {span}, {plural(len(run), 'child-month')} and {visits} for asthma"
        yield f"  Met the criteria for persistent asthma on {run[0]['qualified_date']}"
        for row in run:
            if row["ed_visits"]:
                yield f"  {month(row['month'])}: {plural(row['ed_visits'], 'visit')}"
