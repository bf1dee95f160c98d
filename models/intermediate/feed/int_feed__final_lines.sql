{{ config(enabled=is_enabled(), materialized='view') }}

with lines as (
    select * from {{ ref('episode_measures', 'int_feed__plain_lines') }}
    union all
    select * from {{ ref('episode_measures', 'int_feed__reviewed_lines') }}
),

nursing as (
    select
        *,
        coalesce(
            is_nursing_claim or {{ is_in_set('bill_type', 'skilled_nursing', 'bill_type') }}, false
        ) as is_skilled_nursing
    from lines
)

select
    *,
    -- P2: a nursing facility's room with no units is priced by the night.
    case
        when
            is_skilled_nursing and coalesce(units, 0) = 0
            and {{ is_in_set('revenue_code', 'nursing_room', 'revenue') }}
            then greatest(
                1,
                {{ days_between(
                    'service_date', 'coalesce(line_end_date, claim_end_date, service_date)'
                ) }}
                + case when discharge_status = '30' then 1 else 0 end
            )
    end as room_nights
from nursing
