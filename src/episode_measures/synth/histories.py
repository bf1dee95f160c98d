"""What can happen to a claim between its first bill and its final form, in a raw feed.

Each history ends in the final claim, under the final claim's id.
"""

from dataclasses import dataclass

Delivery = dict[str, str]
"""One sending of all of a claim's rows: the columns that differ from the final claim's, as SQL."""


@dataclass(frozen=True)
class History:
    share: float
    deliveries: list[Delivery]  # The earliest first.
    for_fills: bool = True
    where: str = "true"


def _amounts(formula: str) -> Delivery:
    return {name: f"round({formula.format(name)}, 2)" for name in ("paid_amount", "allowed_amount")}


def _frequency(digit: str) -> Delivery:
    """A facility gives it in the bill type, and a physician in a column of its own."""
    return {
        "bill_type_code": f"left(bill_type_code, 2) || '{digit}'",
        "claim_frequency_code": f"if(bill_type_code is null, '{digit}', null)",
    }


# Half of these ids sort before the final claim's and half after.
_FIRST_ID = "if(draw('order', claim_id) < 0.5, 'A', 'Z') || claim_id"
_OVERPAID = _amounts("{} * 1.25")
_FIRST_CLAIM = _OVERPAID | {"claim_id": _FIRST_ID}
_VOID_CLAIM = _OVERPAID | {"claim_id": "'V' || claim_id"}
_NAMES_FIRST = {"original_claim_id": _FIRST_ID}
_MISTYPED = {
    "claim_line_number": "if(claim_line_number = 1, 1, claim_line_number + 1)",
    "claim_start_date": "claim_start_date - 1",
    "claim_line_start_date": "claim_line_start_date - 1",
}
_FINAL: Delivery = {}

HISTORIES = {
    "new_version": History(0.02, [_OVERPAID | _MISTYPED, {"claim_version": "2"}]),
    "restated": History(0.01, [_OVERPAID, _FINAL]),
    "top_up": History(
        0.003,
        [
            _amounts("{} * 0.7"),
            _amounts("{0} - round({0} * 0.7, 2)") | {"service_unit_quantity": "0"},
        ],
        for_fills=False,
    ),
    "unsigned_reversal": History(
        0.01, [_OVERPAID, _OVERPAID | {"claim_status": "'reversal'"}, _FINAL]
    ),
    "replacement": History(0.012, [_FIRST_CLAIM, _frequency("7") | _NAMES_FIRST], for_fills=False),
    "replacement_of_twin": History(
        0.005, [_FIRST_CLAIM, _frequency("7")], for_fills=False, where="can_have_twins"
    ),
    "void": History(
        0.003,
        [_FIRST_CLAIM, _VOID_CLAIM | _frequency("8") | _NAMES_FIRST, _FINAL],
        for_fills=False,
    ),
    "void_of_twin": History(
        0.002,
        [_FIRST_CLAIM, _VOID_CLAIM | _frequency("8"), _FINAL],
        for_fills=False,
        where="can_have_twins",
    ),
    "void_by_status": History(
        0.003, [_FIRST_CLAIM, _FIRST_CLAIM | {"claim_status": "'void'"}, _FINAL]
    ),
    "denied_first": History(
        0.03,
        [{"claim_id": "claim_id || 'D'", "claim_status": "'denied'", "paid_amount": "0"}, _FINAL],
    ),
    "rejected_first": History(0.01, [_FIRST_CLAIM | {"claim_status": "'rejected'"}, _FINAL]),
    "pending_first": History(0.005, [_OVERPAID | {"claim_status": "'pending'"}, _FINAL]),
}
