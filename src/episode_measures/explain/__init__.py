"""Why one person is in or out of each measure, and the claim, rule and price behind each dollar."""

from collections.abc import Iterator
from itertools import groupby

from episode_measures.explain.events import describe_events
from episode_measures.explain.layout import amount, field, heading, wrap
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

_SET_APART = {
    "post_acute": "starts no episode, is no readmission and is priced by the day",
    "psychiatric": "is a readmission only after another such stay",
    "planned": "is no readmission",
}
_SOURCES = {
    "fitted": "the model fitted to this plan",
    "published": "the published equation",
    "published_scaled": "the published equation, scaled to this plan",
    "trigger_means": "the mean cost of episodes with the same trigger code, drawn toward the"
    " stratum's mean; it allows for no comorbidity",
}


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
            lines += heading(short_title(measure))
            own = [row for row in candidates if row["measure_id"] == measure_id]
            if not own:
                needs = measure.get("inclusion") or "claims that meet its inclusion criteria"
                lines += ["Out: not a candidate", f"  The measure needs {needs}."]
            for position, candidate in enumerate(own):
                lines += [""] * (position > 0) + list(_candidate(marts, measure, candidate))
        if any(measure["is_defined"] for measure in marts.measures()) and (
            stays := list(_set_apart_stays(marts, person_id))
        ):
            lines += [*heading("Stays that episodes by definition set apart"), *stays]
        if has_emergency:
            lines += [*heading("Children's emergency visits"), *_emergency(child_months)]
        if removed := _removed_rows(marts, person_id):
            lines += [*heading("Rows that the feed rules removed"), *removed]
    return "\n".join(wrap(line) for line in lines)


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


def _set_apart_stays(marts: Marts, person_id: str) -> Iterator[str]:
    for stay in marts.rows_if_any("set_apart_stays", "admission_date", person_id=person_id):
        yield f"  {stay['admission_date']} to {stay['discharge_date']}  Claim {stay['claim_id']}"
        for kind, effect in _SET_APART.items():
            if reason := stay[f"{kind}_reason"]:
                yield f"      {kind.replace('_', '-')}: {reason}, so it {effect}"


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
            title if row["payment"] is None else amount(title, cents(row["payment"])),
            f"      rule:  {row['rule']}, {row['reason']}{by}{guess}",
        ]
    return lines


def _evidence(row: Row) -> str:
    parts = [f"claim {row['claim_id']}" if row["claim_id"] else None, row["evidence_date"]]
    if row.get("reason") == "overlap" and row["evidence_date"]:
        return f" [the other one starts on {row['evidence_date']}]"
    found = ", ".join(str(part) for part in parts if part)
    return f" [{found}]" if found else ""


def _candidate(marts: Marts, measure: Row, candidate: Row) -> Iterator[str]:
    key = {name: candidate[name] for name in ("measure_id", "episode_id")}
    age = "unknown" if candidate["age"] is None else candidate["age"]
    window = f"{candidate['window_start']} to {candidate['window_end']}"
    yield f"{'In' if candidate['is_included'] else 'Out'}: {window}, age {age}"
    yield field("Episode", candidate["episode_id"])
    if candidate["trigger_date"] != candidate["window_start"]:
        yield field("Trigger date", candidate["trigger_date"])
    if measure["is_defined"]:
        yield field("Stratum", _stratum(marts, candidate))
    if not candidate["is_included"]:
        for row in marts.rows("episode_exclusions", "step", **key):
            yield field("Excluded", f"{row['description']} ({row['reason']}){_evidence(row)}")
        return
    (episode,) = marts.rows("episodes", **key)
    if measure["is_defined"]:
        yield field("Trigger code", episode["trigger_code"])
    else:
        yield field("Stratum", episode["stratum"])
    for row in marts.rows("episode_hccs", "hcc", **key):
        yield field("Comorbidity", f"HCC {row['hcc']}, {row['label']}{_evidence(row)}")
    yield from _risk_factors(marts, key)
    yield from _costs(episode)
    yield from _outcomes(marts, key)
    attributions = marts.rows("episode_attributions", "provider_id", **key)
    for row in attributions:
        provider = {name: row[name] for name in ("measure_id", "provider_id")}
        (score,) = marts.rows("provider_scores", stratum="all", **provider)
        yield from _attribution(score, episode)
    if not attributions:
        yield field("Attributed to", "no one")
    events = marts.rows("episode_events", "service_date, claim_id, claim_line_number", **key)
    yield from describe_events(marts, events)


def _stratum(marts: Marts, candidate: Row) -> str:
    name = str(candidate["stratum"])
    found = marts.rows("measure_strata", measure_id=candidate["measure_id"], stratum=name)
    return next((f"{row['title']} ({name})" for row in found if row["title"] != name), name)


def _risk_factors(marts: Marts, key: dict[str, str]) -> Iterator[str]:
    """A definition's own, where its model was fitted."""
    for row in marts.rows_if_any("episode_risk_terms", "term", **key):
        if row["term"].startswith("risk_"):
            yield field("Risk factor", words(row["term"].removeprefix("risk_")).lower())


def _outcomes(marts: Marts, key: dict[str, str]) -> Iterator[str]:
    if found := marts.rows_if_any("episode_outcomes", "indicator", **key):
        answers = (f"{row['indicator']} {'yes' if row['is_met'] else 'no'}" for row in found)
        yield field("Outcomes", ", ".join(answers))


def _costs(episode: Row) -> Iterator[str]:
    cost, capped = cents(episode["total_cost"]), cents(episode["winsorized_cost"])
    if capped != cost:
        is_high = episode["winsorized_cost"] < episode["total_cost"]
        limit = "capped at the 98th" if is_high else "raised to the 2nd"
        cost += f", {limit} percentile: {capped}"
    yield field("Standard cost", cost)
    source = _SOURCES.get(episode["risk_model_source"], episode["risk_model_source"])
    floor = ", raised to a tenth of the group's mean cost" if episode["is_floored"] else ""
    yield field("Expected cost", f"{cents(episode['expected_cost'])}, from {source}{floor}")
    yield field("Ratio", ratio(episode["oe_ratio"]))
    if "paid_cost" in episode:
        yield field("Paid cost", cents(episode["paid_cost"]))
    if episode.get("site"):
        yield field("Site", words(episode["site"]).lower())


def _attribution(score: Row, episode: Row) -> Iterator[str]:
    name = f"{score['provider_name']}, " if score["provider_name"] else ""
    verdict = rating(score["rating"], "z_score" not in score).lower()
    yield field("Attributed to", f"{name}id {score['provider_id']} ({verdict})")
    if score["peer_p75"] is not None and episode["oe_ratio"] is not None:
        is_high = round(episode["oe_ratio"], RATIO_DECIMALS) >= score["peer_p75"]
        limit = f"the peers' 75th percentile is {ratio(score['peer_p75'])}"
        yield field("High-cost", f"{'yes' if is_high else 'no'}; {limit}")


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
            yield field("Excluded", f"{run[0]['description']} ({reason})")
            continue
        yield f"In: {span}, {counted(len(run), 'child-month')}"
        yield field("Qualified", f"as having persistent asthma on {run[0]['qualified_date']}")
        visits = [f"{row['ed_visits']} in {month(row['month'])}" for row in run if row["ed_visits"]]
        yield field("Visits", ", ".join(visits) or "none")
