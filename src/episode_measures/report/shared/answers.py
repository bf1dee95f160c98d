"""A card's first lines: how do I compare, how sure is that, and what drives it."""

from collections.abc import Sequence
from math import floor, log10
from statistics import NormalDist

from episode_measures.messages.wording import counted
from episode_measures.report.shared.expected import BY_ILLNESS
from episode_measures.report.shared.small_cells import HIDDEN
from episode_measures.report.shared.strata import MIN_DIFFERENCE
from episode_measures.results import formats
from episode_measures.results.marts import Row, grouped

_Z_TO_RATE = 2
_CASE_MIX = {"sicker": "Yes.", "healthier": "No, they are healthier.", "similar": "They are alike."}
_BY_SHARE = {
    "higher": "High-cost episodes were more common than among peers, by more than",
    "lower": "High-cost episodes were less common than among peers, by more than",
    "as_expected": "The share of high-cost episodes differs from the peers' by no more than",
}


def against_peers(score: Row) -> str:
    """The gap, and its interval where the results have one: 26% above the peers (14% to 39%)."""
    difference, interval = score["difference"], _interval(score)
    size, side = _size(difference), "above" if difference > 0 else "below"
    gap = "about the same as the peers" if size == "0%" else f"{size} {side} the peers"
    if interval is None:
        return gap
    low, high = interval
    if low <= 0 <= high:
        return f"{gap} ({_size(low)} below to {_size(high)} above)"
    # An interval that is clear of the peers must not seem to touch them.
    near, far = (
        _size(end) if _size(end) != "0%" else f"{max(end, 0.001):.1%}"
        for end in sorted(map(abs, interval))
    )
    return f"{gap} ({near} to {far}{f' {side}' if size == '0%' else ''})"


def _size(difference: float) -> str:
    return formats.difference(abs(difference)).lstrip("+")


def _interval(score: Row) -> tuple[float, float] | None:
    low, high = score.get("difference_low"), score.get("difference_high")
    return (low, high) if isinstance(low, int | float) and isinstance(high, int | float) else None


def how_it_compares(score: Row, allows_for: str = BY_ILLNESS) -> str:
    kind = score["noun"]
    if score["view"] == "nothing":
        return f"There are too few episodes to say how this {kind}'s costs compare."
    if score["view"] == "rating":
        why = (
            "This practice has only a few episodes beyond those on its physicians' cards, so its"
            " other figures are hidden."
        )
        if score["difference"] in (None, HIDDEN):
            return why
        return f"Allowing for {allows_for}, costs were {against_peers(score)}. {why}"
    count = "episodes" if score["episodes"] is HIDDEN else counted(score["episodes"], "episode")
    costs = f"This {kind}'s {count} cost {formats.money(score['observed_mean'])} on average"
    own = f"{costs}, or {formats.ratio(score['oe_mean'])} times what was expected"
    if score["difference"] in (None, HIDDEN):
        return f"{own}. There are too few peers to compare that with."
    return (
        f"Allowing for {allows_for}, costs were {against_peers(score)}."
        f" {own}; the peers' cost {formats.ratio(score['peer_oe_mean'])} times."
    )


def how_sure(score: Row, min_episodes: str | None) -> str:
    if score["rating"] == "not_rated":
        return _why_not_rated(score, min_episodes)
    if score["is_by_share"]:
        return (
            f"{_BY_SHARE[score['rating']]} chance would explain, which release 0.1.0 called"
            f" “{formats.rating(score['rating'])}”. That test errs often where peers have few"
            " episodes, and it can miss a true difference."
        )
    z = score["z_score"] or 0
    chance = f"with no true difference, such a gap shows {_how_often(z)}"
    if score["rating"] != "as_expected":
        side = "above" if score["rating"] == "higher" else "below"
        clear = f" The 95% interval, in parentheses, lies wholly {side} the peers."
        return f"It is unlikely to be chance: {chance}.{clear if _interval(score) else ''}"
    finding = _why_as_expected(score, z, chance)
    if score["detectable_difference"] is None or score["view"] == "rating":
        return finding
    size = round(score["detectable_difference"] * 20) / 20
    return (
        f"{finding} That is no proof of equal costs: this many episodes would usually show true"
        f" costs about {size:.0%} above the peers', and could easily miss a smaller difference."
    )


def _why_as_expected(score: Row, z: float, chance: str) -> str:
    """Which of the rating's tests the provider did not pass."""
    difference, interval = score["difference"], _interval(score)
    is_clear = interval is not None and not interval[0] <= 0 <= interval[1]
    if abs(z) <= _Z_TO_RATE:
        if is_clear:
            return (
                "It could be chance: the 95% interval, in parentheses, is clear of the peers, but"
                " the gap is too slight once very costly episodes get less weight."
            )
        return f"It could be chance: {chance}."
    if difference in (None, HIDDEN):
        return "The gap is too small, or too unsure, for a rating of higher or lower."
    if difference * z < 0 and abs(difference) >= MIN_DIFFERENCE:
        return "The typical episode and the average lie on opposite sides of the peers'."
    if interval and not is_clear:
        return (
            f"It could be chance: the typical episode costs {'more' if z > 0 else 'less'} than the"
            " peers', but the average's 95% interval, in parentheses, reaches both sides."
        )
    return f"It is unlikely to be chance, but a rating needs a gap of {MIN_DIFFERENCE:.0%}."


def _why_not_rated(score: Row, min_episodes: str | None) -> str:
    if score["not_rated_reason"] == "too_few_episodes":
        return f"Too unsure to rate: a rating needs {min_episodes} episodes."
    if score["not_rated_reason"] == "too_few_peers":
        among = "" if score["is_by_share"] else f", with {min_episodes} episodes among them"
        return f"Too unsure to rate: a rating needs 5 peers{among}."
    return "The rating is hidden, because it rests on few patients."


def _how_often(z: float) -> str:
    chance = 2 * NormalDist().cdf(-abs(z))
    if chance > 0.5:
        return "more often than not"
    if chance < 0.001:
        return "less than 1 time in 1,000"
    times = round(1 / chance)
    return f"about 1 time in {times if times < 30 else round(times, -floor(log10(times))):,}"


def how_sick(score: Row) -> str | None:
    """The patients against the peers', as far as the claims show them."""
    if {score["age_mean"], score["peer_age_mean"]} & {None, HIDDEN}:
        return None
    age, peer_age = (formats.number(score[f"{side}age_mean"]) for side in ("", "peer_"))
    hccs, peer_hccs = (formats.rate(score[f"{side}hccs_mean"]) for side in ("", "peer_"))
    facts = (
        f"They average {age} years of age against the peers' {peer_age}, and {hccs} serious"
        f" conditions against {peer_hccs}."
    )
    if score["relative_risk"] is None:
        return f"{facts} The rating does not allow for any difference."
    gap = score["relative_risk"] - 1
    size = f"{_size(gap)} {'more' if gap > 0 else 'less'} than"
    return (
        f"{_CASE_MIX[score['case_mix']]} {facts} They were expected to cost"
        f" {'the same as' if _size(gap) == '0%' else size} the peers' patients with the same type"
        " of episode, and the rating allows for that."
    )


def share_met(outcome: Row) -> str:
    """A share, with its interval if that may be shown: 12% (8% to 19%)."""
    share = formats.share(outcome["share_met"])
    if outcome["wilson_low"] in (None, HIDDEN):
        return share
    low, high = (formats.share(outcome[f"wilson_{end}"]) for end in ("low", "high"))
    return f"{share} ({low} to {high})"


def what_drives_it(
    score: Row,
    categories: list[Row],
    codes: list[Row],
    allows_for: str = BY_ILLNESS,
    settings: Sequence[Row] = (),
) -> str | None:
    """The settings or categories, and the service, that lean furthest as the whole does."""
    if not (categories or settings) or score["difference"] in (None, HIDDEN):
        return None
    side, more = (1, "more") if score["difference"] > 0 else (-1, "less")
    sentences = []
    if settings:
        # Format 3 has only the plain gap.
        is_fair = any(row["excess"] is not None for row in settings)
        leading = _leaning(settings, side, "excess" if is_fair else "gap")[:2]
        named = [(row["where"], gap) for row, gap in leading]
        than = "expected" if is_fair else "among peers"
    else:
        *parts, total = categories
        named = [(row["category_label"].lower(), gap) for row, gap in _leaning(parts, side)[:2]]
        leading, than = [], "among peers"
        if side * total["gap"] <= 0:
            sentences.append(
                f"Episodes cost no {more} than the peers' before capping outliers and allowing for"
                f" {allows_for}."
            )
    if named:
        listed = " and ".join(f"{name} ({formats.gap(gap)})" for name, gap in named)
        sentences.append(f"Per episode, {more} goes to {listed} than {than}.")
    for row, _ in leading[:1]:
        own, peers = row["use_rate"], row["peer_use_rate"]
        if HIDDEN not in (own, peers) and side * (own - peers) >= MIN_DIFFERENCE:
            sentences.append(
                f"{own:.0%} of episodes use {named[0][0]}, against {peers:.0%} of the peers'."
            )
    # A setting's services are the same money again.
    return " ".join(sentences + ([] if settings else _leading_service(codes, side))) or None


def _leaning(rows: Sequence[Row], side: int, name: str = "gap") -> list[tuple[Row, float]]:
    found = [(row, row[name]) for row in rows if row[name] not in (None, HIDDEN)]
    return sorted((pair for pair in found if side * pair[1] >= 1), key=lambda p: -side * p[1])


def _leading_service(codes: list[Row], side: int) -> list[str]:
    """The physician's and the facility's bills for one code count together."""
    services = [
        {**rows[0], "gap": sum(row["gap"] for row in rows), "bills": len(rows)}
        for rows in grouped(codes, "code_type", "code").values()
    ]
    for row, gap in _leaning(services, side)[:1]:
        service = formats.service(row["code_type"], row["code"])
        if title := row.get("title"):
            service += f", {formats.title(title)},"
        together = ", physician and facility together" if row["bills"] > 1 else ""
        return [f"Of single services, {service} leads ({formats.gap(gap)}{together})."]
    return []
