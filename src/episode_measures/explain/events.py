"""An episode's claims, each with its rule and price."""

from collections.abc import Iterator

from episode_measures.explain.layout import amount
from episode_measures.messages.wording import counted
from episode_measures.results.formats import cents, words
from episode_measures.results.marts import Marts, Row

_METHODS = {
    "line_price": "the price of the procedure code and modifier in the plan's price table",
    "fill_price": "the NDC's price in the plan's price table, spread over the days of supply",
    "procedure_rate": "the plan's average for the procedure code and modifier",
    "revenue_rate": "the plan's average for the revenue code",
    "ndc_rate": "the plan's average for the NDC, per day of supply",
    "own_payment": "the claim's own payment, for want of a rate or a days supply",
    "drg_price": "the DRG's price per day in the plan's price table",
    "adsc_price": "the diagnostic category's price per day in the plan's price table",
    "case_rate": "the DRG's price for a whole stay in the plan's price table",
    "case_by_usual_days": "the DRG's price per day in the plan's price table, times the mean length"
    " of the year's stays with that DRG",
    "case_average": "the plan's average payment for a whole stay with the DRG",
    "post_acute_average": "the plan's average per day over stays in rehabilitation, long-term and"
    " psychiatric hospitals",
    "drg_average": "the plan's average per day for the DRG",
    "adsc_average": "the plan's average per day for the diagnostic category",
    "overall_average": "the plan's average per day over all stays",
}
_DEFINED_RULES = {
    "anchor": "on a day of the care that started the episode",
    "in_window": "in the window, where all care counts",
}
_CODE_NAMES = {"hcpcs": "CPT/HCPCS", "revenue": "revenue code", "drg": "DRG", "ndc": "NDC"}


def describe_events(marts: Marts, events: list[Row]) -> Iterator[str]:
    yield ""
    if not events:
        yield "  No claim in the window is related."
        return
    yield amount("  Related claims", "Standard cost")
    for event in events:
        claim = event["stay_claim_ids"] or event["claim_id"]
        if event["event_type"] == "line":
            claim = f"{claim} line {event['claim_line_number']}"
        title = f"  {event['service_date']}  Claim {claim} ({event['service_category']})"
        yield amount(title, cents(event["standard_cost"]))
        yield f"      what:  {_service(event)}"
        yield f"      rule:  {_rule(event)}"
        yield f"      price: {_price(marts, event)}; paid {cents(event['payment'])}"
    yield amount("  Total", cents(sum(event["standard_cost"] for event in events)))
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


def _price(marts: Marts, event: Row) -> str:
    key = {name: event[name] or "" for name in ("price_method", "price_key")}
    price = next(iter(marts.rows("standard_prices", **key)), {})
    method = event["price_method"] + " of an earlier run" * bool(price.get("is_from_earlier_run"))
    if price.get("unit") == "case":
        days = round(price["rate"] / event["unit_price"])
        share = "" if event["units"] == days else f"{event['units']:g} of {days} days of "
        basis = f" over {counted(price['claims'], 'stay')}" if price["claims"] else ""
        return f"{share}a case price of {cents(price['rate'])} by {method}{basis}"
    is_daily = event["event_type"] == "stay" or event["price_method"] in ("ndc_rate", "fill_price")
    unit = ("day" if is_daily else "unit") + ("" if event["units"] == 1 else "s")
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
