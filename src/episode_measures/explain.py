"""Why one person is in or out of each measure, and the claim, rule and price behind each dollar."""

import re
import textwrap
from collections.abc import Iterator
from itertools import groupby

from episode_measures.messages.errors import UserError
from episode_measures.messages.wording import counted
from episode_measures.results.formats import cents, month, months, rating, ratio, short_title, words
from episode_measures.results.marts import (
    EMERGENCY_MEASURE,
    RATIO_DECIMALS,
    Marts,
    Results,
    Row,
    open_marts,
)

_WIDTH, _LABEL_WIDTH = 100, 16
_METHODS = {
    "line_price": "the price of the procedure code and modifier in the plan's price table",
    "fill_price": "the NDC's price in the plan's price table, spread over the days of supply",
    "procedure_rate": "the plan's average for the procedure code and modifier",
    "revenue_rate": "the plan's average for the revenue code",
    "ndc_rate": "the plan's average for the NDC, per day of supply",
    "own_payment": "the claim's own payment, for want of a rate or a days supply",
    "drg_price": "the DRG's price per day in the plan's price table",
    "adsc_price": "the diagnostic category's price per day in the plan's price table",
    "post_acute_average": "the plan's average per day over stays in rehabilitation, long-term and"
    " psychiatric hospitals",
    "drg_average": "the plan's average per day for the DRG",
    "adsc_average": "the plan's average per day for the diagnostic category",
    "overall_average": "the plan's average per day over all stays",
}
_SOURCES = {
    "fitted": "the model fitted to this plan",
    "published": "the published equation",
    "published_scaled": "the published equation, scaled to this plan",
    "trigger_means": "the mean cost of episodes with the same trigger code, drawn toward the"
    " stratum's mean; it allows for no comorbidity",
}
_DEFINED_RULES = {
    "anchor": "part of the anchor",
    "in_window": "in the window, where all care counts",
}
_CODE_NAMES = {"hcpcs": "CPT/HCPCS", "revenue": "revenue code", "drg": "DRG", "ndc": "NDC"}


def explain(database: Results, person_id: str) -> str:
    """Plain text for an analyst. Unlike the report, it holds dates and claim ids."""
    person_id = person_id.strip()
    with open_marts(database) as marts:
        candidates = marts.rows("episode_candidates", "trigger_date", person_id=person_id)
        has_emergency = EMERGENCY_MEASURE in marts.measures_built()
        child_months = _child_months(marts, person_id) if has_emergency else []
        if not candidates and not child_months:
            _require_member(marts, person_id)
        settings = marts.settings()
        lines = [
            f"Person {person_id}, measurement year "
            f"{settings['measurement_start']} to {settings['measurement_end']}"
        ]
        lines += _death(marts, person_id)
        for measure in marts.measures():
            measure_id = measure["measure_id"]
            lines += _heading(short_title(measure))
            own = [row for row in candidates if row["measure_id"] == measure_id]
            if not own:
                needs = measure.get("inclusion") or "claims that meet its inclusion criteria"
                lines += ["Out: not a candidate", f"  The measure needs {needs}."]
            for position, candidate in enumerate(own):
                lines += [""] * (position > 0) + list(_candidate(marts, measure, candidate))
        if has_emergency:
            lines += [*_heading("Children's emergency visits"), *_emergency(child_months)]
        if removed := _removed_rows(marts, person_id):
            lines += [*_heading("Rows that the feed rules removed"), *removed]
    return "\n".join(_wrap(line) for line in lines)


def _require_member(marts: Marts, person_id: str) -> None:
    hint = "Case and leading zeros count."
    is_enrolled = marts.is_enrolled(person_id)
    if is_enrolled is None:
        raise UserError(f"That person is a candidate for no measure, or the id is wrong. {hint}")
    if not is_enrolled:
        raise UserError(f"No usable row of the eligibility table has that person_id. {hint}")


def _death(marts: Marts, person_id: str) -> list[str]:
    """Why coverage ends, if it is by death. Results before format 3 do not say."""
    has_people = marts.has_table("enrolled_people")
    people = marts.rows("enrolled_people", person_id=person_id) if has_people else []
    return [
        f"Coverage ends on {row['death_date']}: "
        + (
            f"the stay of claim {row['death_claim_id']} has discharge status 20 (died)."
            if row["death_claim_id"]
            else "that is their death_date in eligibility."
        )
        for row in people
        if row.get("death_date")
    ]


def _removed_rows(marts: Marts, person_id: str) -> list[str]:
    """Results from before the feed rules do not say whose a removed row was."""
    if not marts.has_table("dollar_counts"):
        return []
    lines = []
    for row in marts.rows(
        "cancelled_rows", "service_date, row_key, file_name", person_id=person_id
    ):
        file = f" in {row['file_name']}" if row["file_name"] else ""
        title = f"  {row['service_date']}  {row['table_name']} {row['row_key']}{file}"
        by = f" by {row['replaced_by']}" if row["replaced_by"] else ""
        guess = f" (the guess {row['guess']})" if row.get("guess") else ""
        lines += [
            title if row["payment"] is None else _amount(title, cents(row["payment"])),
            f"      rule:  {row['rule']}, {row['reason']}{by}{guess}",
        ]
    return lines


def _heading(title: str) -> list[str]:
    return ["", title, "=" * len(title)]


def _wrap(line: str) -> str:
    """A long line goes on under its value, if it has a label."""
    labelled = re.match(r" +[A-Za-z -]{1,15}: +", line)
    indent = " " * (labelled.end() if labelled else len(line) - len(line.lstrip()))
    return textwrap.fill(
        line, _WIDTH, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )


def _evidence(row: Row) -> str:
    parts = [f"claim {row['claim_id']}" if row["claim_id"] else None, row["evidence_date"]]
    if row.get("reason") == "overlap" and row["evidence_date"]:
        return f" [the other anchor starts on {row['evidence_date']}]"
    found = ", ".join(str(part) for part in parts if part)
    return f" [{found}]" if found else ""


def _candidate(marts: Marts, measure: Row, candidate: Row) -> Iterator[str]:
    key = {name: candidate[name] for name in ("measure_id", "episode_id")}
    age = "unknown" if candidate["age"] is None else candidate["age"]
    window = f"{candidate['window_start']} to {candidate['window_end']}"
    yield f"{'In' if candidate['is_included'] else 'Out'}: {window}, age {age}"
    yield _field("Episode", candidate["episode_id"])
    if candidate["trigger_date"] != candidate["window_start"]:
        yield _field("Trigger date", candidate["trigger_date"])
    if measure["is_defined"]:
        yield _field("Stratum", _stratum(marts, candidate))
    if not candidate["is_included"]:
        for row in marts.rows("episode_exclusions", "step", **key):
            yield _field("Excluded", f"{row['description']} ({row['reason']}){_evidence(row)}")
        return
    (episode,) = marts.rows("episodes", **key)
    if measure["is_defined"]:
        yield _field("Trigger code", episode["trigger_code"])
    else:
        yield _field("Stratum", episode["stratum"])
    for row in marts.rows("episode_hccs", "hcc", **key):
        yield _field("Comorbidity", f"HCC {row['hcc']}, {row['label']}{_evidence(row)}")
    yield from _costs(episode)
    attributions = marts.rows("episode_attributions", "provider_id", **key)
    for row in attributions:
        provider = {name: row[name] for name in ("measure_id", "provider_id")}
        (score,) = marts.rows("provider_scores", stratum="all", **provider)
        yield from _attribution(score, episode)
    if not attributions:
        yield _field("Attributed to", "no one")
    events = marts.rows("episode_events", "service_date, claim_id, claim_line_number", **key)
    yield from _events([event | {"is_earlier": _is_earlier(marts, event)} for event in events])


def _stratum(marts: Marts, candidate: Row) -> str:
    name = str(candidate["stratum"])
    found = marts.rows("measure_strata", measure_id=candidate["measure_id"], stratum=name)
    return next((f"{row['title']} ({name})" for row in found if row["title"] != name), name)


def _is_earlier(marts: Marts, event: Row) -> bool:
    """Whether the event's price is an earlier run's. Format 1 has no such prices."""
    key = {name: event[name] or "" for name in ("price_method", "price_key")}
    return any(price.get("is_from_earlier_run") for price in marts.rows("standard_prices", **key))


def _field(name: str, value: object) -> str:
    return f"  {name + ':':<{_LABEL_WIDTH}}{value}"


def _costs(episode: Row) -> Iterator[str]:
    cost, capped = cents(episode["total_cost"]), cents(episode["winsorized_cost"])
    if capped != cost:
        is_high = episode["winsorized_cost"] < episode["total_cost"]
        limit = "capped at the 98th" if is_high else "raised to the 2nd"
        cost += f", {limit} percentile: {capped}"
    yield _field("Standard cost", cost)
    source = _SOURCES.get(episode["risk_model_source"], episode["risk_model_source"])
    floor = ", raised to a tenth of the group's mean cost" if episode["is_floored"] else ""
    yield _field("Expected cost", f"{cents(episode['expected_cost'])}, from {source}{floor}")
    yield _field("Ratio", ratio(episode["oe_ratio"]))
    if "paid_cost" in episode:
        yield _field("Paid cost", cents(episode["paid_cost"]))
    if episode.get("site"):
        yield _field("Site", words(episode["site"]).lower())


def _attribution(score: Row, episode: Row) -> Iterator[str]:
    name = f"{score['provider_name']}, " if score["provider_name"] else ""
    verdict = rating(score["rating"], "z_score" not in score).lower()
    yield _field("Attributed to", f"{name}id {score['provider_id']} ({verdict})")
    if score["peer_p75"] is not None and episode["oe_ratio"] is not None:
        is_high = round(episode["oe_ratio"], RATIO_DECIMALS) >= score["peer_p75"]
        limit = f"the peers' 75th percentile is {ratio(score['peer_p75'])}"
        yield _field("High-cost", f"{'yes' if is_high else 'no'}; {limit}")


def _events(events: list[Row]) -> Iterator[str]:
    yield ""
    if not events:
        yield "  No claim in the window is related."
        return
    yield _amount("  Related claims", "Standard cost")
    for event in events:
        claim = event["stay_claim_ids"] or event["claim_id"]
        if event["event_type"] == "line":
            claim = f"{claim} line {event['claim_line_number']}"
        title = f"  {event['service_date']}  Claim {claim} ({event['service_category']})"
        yield _amount(title, cents(event["standard_cost"]))
        yield f"      what:  {_service(event)}"
        yield f"      rule:  {_rule(event)}"
        yield f"      price: {_price(event)}; paid {cents(event['payment'])}"
    yield _amount("  Total", cents(sum(event["standard_cost"] for event in events)))
    yield ""
    yield "  Pricing methods"
    for method in sorted({event["price_method"] for event in events}):
        yield f"    {method}: {_METHODS.get(method) or words(method).lower()}"


def _rule(event: Row) -> str:
    rule = event["related_by"]
    if rule in _DEFINED_RULES and event["rule_table"] in ("episode_code", "episode_definition"):
        return f"{rule} ({_DEFINED_RULES[rule]})"
    table = f", table {event['rule_table']}" if event["rule_table"] else ""
    return f"{rule} {event['related_code']}{table}"


def _amount(text: str, amount: str) -> str:
    return f"{text} {amount:>{max(_WIDTH - len(text) - 1, 0)}}"


def _price(event: Row) -> str:
    is_daily = event["event_type"] == "stay" or event["price_method"] in ("ndc_rate", "fill_price")
    unit = ("day" if is_daily else "unit") + ("" if event["units"] == 1 else "s")
    method = event["price_method"] + (" of an earlier run" if event["is_earlier"] else "")
    return f"{event['units']:g} {unit} at {cents(event['unit_price'])} by {method}"


def _service(event: Row) -> str:
    missing = "no DRG" if event["event_type"] == "stay" else "no code"
    code = "-".join(part for part in (event["code"], event["modifier"]) if part)
    parts = [
        f"{_CODE_NAMES[event['code_type']]} {code}" if event["code"] else missing,
        event["generic_name"],
        event["principal_diagnosis"] and f"first diagnosis {event['principal_diagnosis']}",
        event.get("care_setting") and f"setting {event['care_setting']}",
    ]
    return ", ".join(part for part in parts if part)


def _child_months(marts: Marts, person_id: str) -> list[Row]:
    counted = marts.rows("asthma_ed_child_months", person_id=person_id)
    left_out = marts.rows("asthma_ed_exclusions", person_id=person_id)
    both = [*({**row, "reason": None} for row in counted), *left_out]
    return sorted(both, key=lambda row: row["month"])


def _emergency(child_months: list[Row]) -> Iterator[str]:
    """Runs of months with the same outcome."""
    if not child_months:
        yield "Out: not a candidate"
        yield "  The measure needs a member of 2 to 21 with care for asthma or bronchitis."
    for reason, rows in groupby(child_months, key=lambda row: row["reason"]):
        run = list(rows)
        span = months(run[0]["month"], run[-1]["month"])
        if reason:
            yield f"Out: {span}"
            yield _field("Excluded", f"{run[0]['description']} ({reason})")
            continue
        yield f"In: {span}, {counted(len(run), 'child-month')}"
        yield _field("Qualified", f"as having persistent asthma on {run[0]['qualified_date']}")
        visits = [f"{row['ed_visits']} in {month(row['month'])}" for row in run if row["ed_visits"]]
        yield _field("Visits", ", ".join(visits) or "none")
