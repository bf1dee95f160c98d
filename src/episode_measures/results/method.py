"""How a run stands to the printed measures: our departures, and the user's own changes."""

from collections import Counter
from dataclasses import dataclass, field

from episode_measures.messages.wording import counted
from episode_measures.results import words
from episode_measures.results.marts import EMERGENCY_MEASURE, Marts, Row

Settings = dict[str, str | None]

DEFAULTS = {
    "payment_basis": "paid",
    "price_facility_separately": "false",
    "stay_price": "case",
    "risk_model": "auto",
    "min_episodes": "20",
    "asthma_ed_diagnosis_positions": "2",
}
_LINE_TOTALS = "int_counts__line_totals"


@dataclass(frozen=True)
class Method:
    """Methods that take a `measure_id` speak of what can move it; with None, of every measure."""

    settings: Settings
    listed: list[Row]
    """The mart `departures`. Formats 1 and 2 have none, and no switch for any departure."""
    defaults: Settings
    code_changes: list[str]
    overrides: list[Row]
    definitions: dict[str, str] = field(default_factory=dict)
    """The fingerprint of each measure by definition. Formats 1 to 3 have none."""

    @property
    def measures(self) -> list[str]:
        return (self.settings["measures"] or "").split()

    def is_printed(self, measure_id: str) -> bool:
        """A measure from rows of rules has no text to depart from."""
        return not self.listed or bool(self._switches(measure_id))

    def _switches(self, measure_id: str | None) -> list[Row]:
        wanted = {measure_id} if measure_id else set(self.measures)
        return [
            row
            for row in self.listed
            if row["kind"] == "departure" and wanted & set(row["measures"].split())
        ]

    def departures(self, measure_id: str | None = None) -> list[str]:
        return [row["departure_id"] for row in self._switches(measure_id) if row["is_in_force"]]

    def codes(self, measure_id: str | None = None) -> set[str]:
        owners = {"shared", *([measure_id] if measure_id else self.measures)}
        return {change for change in self.code_changes if change.partition(".")[0] in owners}

    def overridden(self, measure_id: str | None = None) -> list[Row]:
        return [row for row in self.overrides if measure_id in (None, row["measure_id"])]

    def value(self, name: str) -> str | None:
        value = self.settings.get(name)
        if name == "stay_price":  # Formats 1 to 3 priced every stay by the day.
            return value or "per_diem"
        if name != "feed_guesses":
            return value
        if name not in self.settings:  # Format 1 made no guess, and format 2 every one.
            return "none" if self.settings["format_version"] == "1" else "all"
        return ",".join((value or "none").split())

    def changed_vars(self, measure_id: str | None = None) -> Settings:
        """The vars that are not at their defaults."""
        measures = [measure_id] if measure_id else self.measures
        return {
            name: self.value(name)
            for name, default in self.defaults.items()
            if name in self.settings
            and self.value(name) != default
            and any(self._can_move(name, each) for each in measures)
        }

    def _can_move(self, name: str, measure_id: str) -> bool:
        if name == "feed_guesses":
            return True
        if measure_id == EMERGENCY_MEASURE:
            # It has no prices. Without unpaid_care, the basis decides which fills are paid.
            is_by_payment = bool(self.listed) and "unpaid_care" not in self.departures(measure_id)
            return name.startswith(measure_id) or (name == "payment_basis" and is_by_payment)
        if name == "stay_price":
            return not self.is_printed(measure_id)
        if not self.is_printed(measure_id):
            fixed = (EMERGENCY_MEASURE, "price_facility_separately", "risk_model")
            return not name.startswith(fixed)
        if name == "data_through":
            return any(
                row["departure_id"] == "incomplete_windows" for row in self._switches(measure_id)
            )
        return not name.startswith(EMERGENCY_MEASURE)

    def standing(self, measure_id: str | None = None) -> str:
        """Whether it is as published, in a sentence. A measure by definition has no text."""
        if not self.listed:
            release = self.settings["product_version"]
            return f"Adapted from the published measure in all the ways of release {release}."
        if not self._switches(measure_id):
            return ""
        if names := self.departures(measure_id):
            is_one = measure_id or sum(map(self.is_printed, self.measures)) == 1
            texts = "measure" if is_one else "measures"
            return f"Adapted from the published {texts} in {counted(len(names), 'way')}."
        if self.codes(measure_id) or self.overridden(measure_id) or self.changed_vars(measure_id):
            return "As published, but for the plan's changes."
        return "As published."

    def own_changes(self, measure_id: str | None = None, *, with_days: bool = True) -> str:
        """What the user changed, if anything. Pages name no single day, and no var."""
        codes, overrides = self.codes(measure_id), self.overridden(measure_id)
        found = [f"{counted(len(codes), 'change')} to code lists"] if codes else []
        found += [counted(len(overrides), "disputed episode")] if overrides else []
        found += [
            f"{name}={value}" if with_days else words.var(name, value)
            for name, value in self.changed_vars(measure_id).items()
        ]
        return f"Changed by the plan: {'; '.join(found)}." if found else ""

    def differences(
        self, now: "Method", measure_id: str | None = None, *, is_plain: bool = False
    ) -> list[str]:
        """How this, the earlier run, was made otherwise. Plain words name no var or switch."""
        found = self._other_departures(now, measure_id)
        if found and is_plain:
            found = ["the published measure was adapted in other ways"]
        found += [
            "the episode was defined otherwise" if is_plain else f"{name} was defined otherwise"
            for name, fingerprint in self.definitions.items()
            if measure_id in (None, name) and now.definitions.get(name, fingerprint) != fingerprint
        ]
        if self.codes(measure_id) != now.codes(measure_id):
            found.append("the plan's code sets were not the same")
        if _effects(self.overridden(measure_id)) != _effects(now.overridden(measure_id)):
            counts = (len(each.overridden(measure_id)) for each in (self, now))
            found.append("the overrides were not the same ({} then, {} now)".format(*counts))
        for name in self._other_vars(now, measure_id):
            if is_plain:
                found.append(f"it used {words.var(name, self.value(name))}")
            elif name == "data_through":
                found.append(f"{name} was set otherwise")
            else:
                found.append(f"{name} was {self.value(name)}")
        return found

    def _other_vars(self, now: "Method", measure_id: str | None) -> list[str]:
        then_vars, now_vars = self.changed_vars(measure_id), now.changed_vars(measure_id)
        names = {*then_vars, *now_vars, "feed_guesses"}
        in_both = [measure_id] if measure_id else set(self.measures) & set(now.measures)
        if any(now._can_move("stay_price", each) for each in in_both):
            names.add("stay_price")  # Its default has changed.
        return [
            name
            for name in sorted(names)
            if (
                (name in then_vars) != (name in now_vars) or self._is_rerun(now, name)
                if name == "data_through"  # Each period has a day of its own.
                else self.value(name) != now.value(name)
            )
        ]

    def _is_rerun(self, now: "Method", name: str) -> bool:
        """Whether the same period was run with another value."""
        is_same = self.settings["measurement_start"] == now.settings["measurement_start"]
        return is_same and self.value(name) != now.value(name)

    def _other_departures(self, now: "Method", measure_id: str | None) -> list[str]:
        off_then, off_now = (
            {row["departure_id"] for row in each.listed if not row["is_in_force"]}
            for each in (self, now)
        )
        names = [row["departure_id"] for row in (now if now.listed else self)._switches(measure_id)]
        return [
            f"{'the departures' if len(some) > 1 else 'the departure'} {', '.join(some)}"
            f" {'were' if len(some) > 1 else 'was'} {state}"
            for state, changed in (("in force", off_now - off_then), ("off", off_then - off_now))
            if (some := [name for name in names if name in changed])
        ]


def _effects(overrides: list[Row]) -> Counter[tuple[str, str, str | None]]:
    return Counter((row["measure_id"], row["episode_id"], row["provider_id"]) for row in overrides)


def read_method(marts: Marts) -> Method:
    settings = marts.settings()
    is_final = bool(marts.rows("data_quality", finding="final_format"))
    defaults: Settings = {
        **DEFAULTS,
        "price_reference_year": str(settings["measurement_start"])[:4],
        "data_through": _latest_claim(marts, settings),
        "feed_guesses": "none" if is_final else "all",
    }
    return Method(
        settings,
        marts.rows_if_any("departures", "sort_order"),
        defaults,
        [row["subject"] for row in marts.rows("data_quality", finding="code_set_change")],
        [
            row
            for row in marts.rows_if_any("episode_overrides")
            if row["effect"] in ("removed", "reassigned")
        ],
        {row["measure_id"]: row["fingerprint"] for row in marts.rows_if_any("measure_rules")},
    )


def _latest_claim(marts: Marts, settings: Settings) -> str | None:
    """The default of data_through. Where the results do not tell, the var counts as not set."""
    if "latest_claim_date" in settings:
        return settings["latest_claim_date"]
    days = [row["last_date"] for row in marts.rows_if_any(_LINE_TOTALS) if row.get("last_date")]
    return str(max(days)) if days else settings["data_through"]
