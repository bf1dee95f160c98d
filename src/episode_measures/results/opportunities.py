"""The mart `opportunities` as sentences, for the pages and the console."""

from collections.abc import Callable

from episode_measures.results import formats, words
from episode_measures.results.marts import Marts, Row, grouped

_MOSTLY = 0.5


def read_opportunities(
    marts: Marts, is_small: Callable[[int], bool] = lambda count: False
) -> list[Row]:
    """The largest first, each with `who` and the `rest` of its sentence, and its `evidence`.

    One that rests on a small count is left out. Formats 1 to 3 have none.
    """
    rows = marts.rows_if_any("opportunities", "dollar_rank")
    if not rows:
        return []
    measures = {row["measure_id"]: row for row in marts.measures()}
    strata = grouped(marts.rows("measure_strata"), "measure_id")
    providers = grouped(marts.rows("provider_scores", stratum="all"), "measure_id", "provider_id")
    uses = grouped(marts.rows("provider_setting_drivers"), "measure_id", "provider_id")
    found = []
    for row in rows:
        if is_small(row["episodes"]) or is_small(row["peer_episodes"]):
            continue
        key = row["measure_id"], row["provider_id"]
        titles = {each["stratum"]: each["title"] for each in strata[row["measure_id"]]}
        is_common = any(
            use["care_setting"] == row["leading_setting"] and not is_small(use["episodes_with_use"])
            for use in uses[key]
        )
        name = next((provider_name(score, uses[key]) for score in providers[key]), "")
        topic = _topic(measures[row["measure_id"]], row["stratum"], titles)
        row["provider_kind"] = measures[row["measure_id"]]["provider_kind"]
        if is_common:
            used = [use["care_setting"] for use in uses[key]]
            row["where"] = words.in_setting(row["leading_setting"], used)
        found.append(describe(row, name, topic))
    return found


def facility_kind(score: Row, uses: list[Row]) -> str:
    """The marts call every facility a hospital. `uses` are its rows of provider_setting_drivers."""
    rates = {row["care_setting"]: row["use_rate"] for row in uses}
    is_center = rates.get("surgery_centre", 0) > _MOSTLY and not rates.get("anchor_stay")
    kind = str(score["provider_kind"])
    return "surgery center" if kind == "hospital" and is_center else kind


def provider_name(score: Row, uses: list[Row]) -> str:
    unnamed = f"{formats.label(facility_kind(score, uses))} {score['provider_id']}"
    return str(score["provider_name"] or unnamed)


def _topic(measure: Row, stratum: str, titles: words.Titles) -> str:
    """What the episodes are for: pneumonia; asthma, ages 5 to 12; joint replacement."""
    own = words.in_a_sentence(words.stratum_label(stratum, titles))
    if stratum != "all" and not words.is_age_band(stratum):
        return own
    if measure["is_shipped"]:
        return "the bundles"
    whole = words.in_a_sentence(formats.short_title(measure))
    return whole if stratum == "all" else f"{whole} at {own}"


def describe(row: Row, name: str, topic: str) -> Row:
    """Amounts are rounded, so they claim no more than is known and tell no count."""
    dollars = f"about {formats.roughly(row['dollars'])}"
    its = "their" if row["provider_kind"] == "physician" else "its"
    each, fair = (
        formats.roughly(amount / row["episodes"], 3)
        for amount in (row["paid"], row["paid"] - row["dollars"])
    )
    if row["kind"] == "use":
        rest = f"uses {dollars} more care than {its} peers for {topic}"
        if "where" in row:
            how = "mostly in" if row["leading_share"] > _MOSTLY else "led by"
            rest += f", {how} {row['where']}"
        evidence = (
            f"The extra care comes to about {formats.roughly(row['dollars'] / row['episodes'])} an"
            " episode at the peers' prices, after taking off what chance is likely to have added."
        )
    elif row["kind"] == "price":
        rest = f"costs {dollars} more than {its} peers for {topic}, from higher prices"
        evidence = (
            f"The episodes were paid about {each} each. At the peers' prices for the same payers,"
            f" the same care would cost about {fair}."
        )
    else:
        name = "Hospital outpatient departments"
        rest = f"cost {dollars} more than surgery centers for {topic}"
        evidence = (
            f"Episodes at hospitals were paid about {each} each. At what surgery centers cost for"
            f" the same payers and expected costs, they would come to about {fair}."
        )
    return {**row, "who": name, "rest": f"{rest}.", "evidence": evidence}
