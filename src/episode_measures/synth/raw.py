"""The plan's final claims as a claims system would have delivered them, month by month.

The care is the same, so the measures must give the same results from either form.
"""

from collections.abc import Iterator, Mapping

import duckdb
import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from episode_measures.synth.catalog import Period
from episode_measures.synth.histories import HISTORIES, Delivery

SHARES = {
    "second_payer": 0.03,  # of members
    "total_line": 0.3,  # of facility claims
    "denied_with_amounts": 1.0,  # of the claims that were denied for good
    **{name: history.share for name, history in HISTORIES.items()},  # of claims; one at most
}
TABLES = ("eligibility", "medical_claim", "pharmacy_claim")
_UNTOUCHED = (
    *("claim_line_end", "diagnosis_", "procedure_", "drg_", "discharge_", "place_", "facility_"),
    *("admit_", "billing_tin", "sex", "race", "ethnicity", "state", "zip_", "county_"),
    *("plan", "payer_"),
)
_SECOND_SOURCE = "synthetic_secondary"
_MONTHS_UNTIL_A_DEATH_IS_KNOWN = 2

# Only claims that no other claim of the person resembles are changed: a void or a second payment
# that could belong to either of two claims has no one right reading.
_MEDICAL_FACTS = """
    with keyed as not materialized (
        select
            *,
            hash(person_id, claim_type, billing_npi, claim_start_date) as twins,
            hash(
                person_id, claim_type, claim_line_start_date, rendering_npi,
                coalesce(hcpcs_code, revenue_center_code), hcpcs_modifier_1
            ) as service
        from final
    )
    select
        claim_id,
        count(*) over (partition by min(twins)) = 1 and not bool_or(
            service in (select service from keyed group by all having count(*) > 1)
        ) as is_alone,
        bool_or(hcpcs_code is not null or admission_date is not null) as can_have_twins,
        bool_and(allowed_amount = 0 and not encounter_flag) as is_denied,
        max(claim_end_date) as last_day,
        {common}
    from keyed
    group by claim_id
"""
_FILL_FACTS = """
    select
        claim_id,
        bool_and(same_service = 1 and days_supply is not null) as is_alone,
        false as is_denied,
        max(dispensing_date) as last_day,
        {common}
    from (
        select *, count(*) over (partition by person_id, dispensing_date, ndc_code) as same_service
        from final
    )
    group by claim_id
"""
_FILE_MONTH = "(left(right(file_name, 11), 7) || '-01')::date"
_COMMON_FACTS = f"""
    min(allowed_amount) > 0 as has_money,
    min(paid_amount) >= 1 as plan_paid,
    min({_FILE_MONTH}) as first_month
"""


def deliver(
    name: str, final: pa.Table, period: Period, seed: int, shares: Mapping[str, float] = SHARES
) -> pa.Table:
    """One of TABLES in its raw form, in the order of its `file_date`."""
    shares = dict.fromkeys(SHARES, 0.0) | dict(shares)
    # Most columns need not pass through the SQL, which is twice as fast without them.
    untouched = [column for column in final.column_names if column.startswith(_UNTOUCHED)]
    with duckdb.connect() as work:
        numbered = final.drop_columns(untouched).append_column("row", [np.arange(len(final))])
        work.register("final", numbered)
        work.execute(
            "set enable_progress_bar = false;"
            f" create macro draw(what, id) as hash(concat({seed}, what, id)) / 2 ** 64;"
            " create macro has_second_payer(id) as"
            f" draw('payer', id) < {shares['second_payer']}"
        )
        query = _months(period) if name == "eligibility" else _claims(work, name, shares)
        rows = work.sql(query).to_arrow_table()
    for column in untouched:
        rows = rows.append_column(column, final[column].take(rows["row"]))
    return rows.drop_columns("row")


def monthly_files(name: str, rows: pa.Table) -> Iterator[tuple[str, pa.Table]]:
    """Each month's rows, with the name of their file."""
    done = 0
    for month in pc.value_counts(rows["file_date"]).to_pylist():
        yield f"{name}_{month['values']:%Y_%m}", rows.slice(done, month["counts"])
        done += month["counts"]


def _months(period: Period) -> str:
    """A row for each member, payer and month. Only a part of a month has dates."""
    return f"""
        with spans as (
            select
                * replace (
                    if(enrollment_end_date = death_date, last_day(known), enrollment_end_date)
                        as enrollment_end_date
                )
            from (
                select *, death_date + interval {_MONTHS_UNTIL_A_DEATH_IS_KNOWN} month as known
                from final
                union all
                select * replace ('{_SECOND_SOURCE}' as data_source), null
                from final where has_second_payer(person_id) and death_date is null
            )
        ),
        months as (
            select
                *,
                greatest(month, enrollment_start_date)::date as first_day,
                least(last_day(month), enrollment_end_date) as last_day,
                first_day = month and last_day = last_day(month) as is_whole
            from spans, generate_series(
                date '{period.year - 1}-01-01', date '{period.year + 1}-03-01', interval 1 month
            ) as calendar (month)
            where first_day <= last_day
        )
        select
            * exclude (known, month, first_day, last_day, is_whole) replace (
                if(is_whole, null, first_day) as enrollment_start_date,
                if(is_whole, null, last_day) as enrollment_end_date,
                if(death_date <= last_day(month), death_date, null) as death_date
            ),
            if(is_whole, strftime(month, '%Y%m'), null) as year_month,
            last_day(month) as file_date
        from months
        order by file_date, person_id, data_source, first_day
    """


def _claims(work: duckdb.DuckDBPyConnection, name: str, shares: Mapping[str, float]) -> str:
    is_medical = name == "medical_claim"
    facts = (_MEDICAL_FACTS if is_medical else _FILL_FACTS).format(common=_COMMON_FACTS)
    work.execute(
        f"""
        create table facts as {facts};
        create table rows as
        select
            final.* exclude (file_name),
            'paid' as claim_status,
            1 as claim_version,
            {"null::varchar as claim_frequency_code," if is_medical else ""}
            null::varchar as original_claim_id,
            greatest(last_day, first_month + (draw('paid', claim_id) * 27)::int) as paid_date,
            last_day({_FILE_MONTH}) as file_date,
            facts.* exclude (claim_id)
        from final inner join facts using (claim_id)
        """
    )
    _add_second_payer(work)
    if is_medical:
        _add_total_lines(work, shares["total_line"])
    work.execute(
        f"""
        update rows
        set claim_status = 'denied', allowed_amount = round(40 + 200 * draw('asked', claim_id))
        where is_denied and draw('denied', claim_id) < {shares["denied_with_amounts"]}
        """
    )
    working = work.table("facts").columns[1:]
    columns = [column for column in work.table("rows").columns if column not in working]
    histories = {n: h for n, h in HISTORIES.items() if is_medical or h.for_fills}
    cases, below = [], 0.0
    for title, history in histories.items():
        below += shares[title]
        cases.append(f"when chance < {below} then if({history.where}, '{title}', null)")
    work.execute(
        f"""
        create view fated as
        select
            *,
            if(is_alone and has_money, draw('history', claim_id), null) as chance,
            case {" ".join(cases)} end as history
        from rows;
        create table changed as from fated where history is not null
        """
    )
    parts = [f"select {', '.join(columns)} from fated where history is null"]
    parts += [
        f"select {_sent(columns, delivery, turn)} from changed where history = '{title}'"
        for title, history in histories.items()
        for turn, delivery in enumerate(history.deliveries)
    ]
    order = "file_date, paid_date, row, claim_id, claim_line_number"
    return f"{' union all '.join(parts)} order by {order}"


def _sent(columns: list[str], delivery: Delivery, turn: int) -> str:
    """A claim's deliveries lie 5 to 40 days apart."""
    day = f"paid_date + {turn} * (5 + (draw('wait', claim_id) * 35)::int)"
    changed = delivery | {"paid_date": day, "file_date": f"last_day({day})"}
    return ", ".join(changed.get(column, column) for column in columns)


def _add_second_payer(work: duckdb.DuckDBPyConnection) -> None:
    """Another payer takes a fifth of the payment, on a claim of its own."""
    shared = "is_alone and plan_paid and has_second_payer(person_id)"
    work.execute(
        f"""
        create table second as
        select * replace (
            '{_SECOND_SOURCE}' as data_source,
            claim_id || 'S' as claim_id,
            round(paid_amount - round(paid_amount * 0.8, 2), 2) as paid_amount,
            paid_date + 20 as paid_date,
            last_day(paid_date + 20) as file_date
        )
        from rows where {shared};
        update rows set paid_amount = round(paid_amount * 0.8, 2) where {shared};
        insert into rows from second
        """
    )


def _add_total_lines(work: duckdb.DuckDBPyConnection, share: float) -> None:
    work.execute(
        f"""
        insert into rows
        select * replace (
            max(claim_line_number) over claim + 1 as claim_line_number,
            '0001' as revenue_center_code,
            null as hcpcs_code,
            null as service_unit_quantity,
            round(sum(paid_amount) over claim, 2) as paid_amount,
            round(sum(allowed_amount) over claim, 2) as allowed_amount
        )
        from rows
        where claim_type = 'institutional' and is_alone and draw('total', claim_id) < {share}
        window claim as (partition by claim_id)
        qualify claim_line_number = min(claim_line_number) over claim
        """
    )
