{{ config(enabled=is_enabled()) }}

-- D2: the paid stays that are not post-acute, in chains. A stay at a different facility from the
-- one before is a transfer when it is admitted on that one's discharge day, or on the next day
-- after a transfer's status.
{%- set in_order =
    'partition by person_id order by admission_date, discharge_date, facility_id nulls first'
%}

with stays as (
    select
        *,
        row_number() over ({{ in_order }}) as place,
        lag(discharge_date) over ({{ in_order }}) as earlier_discharge,
        lag(ends_in_transfer) over ({{ in_order }}) as was_sent_on,
        lag(coalesce(facility_id, '')) over ({{ in_order }}) as earlier_facility
    from {{ ref('episode_measures', 'int_care__stay_kinds') }}
    where
        is_paid
        and post_acute_reason is null
        and person_id in (
            select people.person_id
            from {{ ref('episode_measures', 'int_defined__people') }} as people
        )
),

numbered as (
    select
        *,
        max(case
            when
                coalesce(facility_id, '') != earlier_facility
                and admission_date between earlier_discharge
                and earlier_discharge + case when was_sent_on then 1 else 0 end
                then null
            else place
        end) over (partition by person_id order by place) as chain
    from stays
)

{%- set of_chain = 'over (partition by person_id, chain)' %}

select
    person_id,
    stay_id,
    chain,
    place = max(place) {{ of_chain }} as is_last,
    coalesce(place = max(case when drg_code is not null then place end) {{ of_chain }}, false)
        as gives_drg,
    drg_code_type,
    drg_code,
    discharge_date,
    facility_id,
    psychiatric_reason is not null as is_psychiatric,
    min(admission_date) {{ of_chain }} as chain_start,
    max(discharge_date) {{ of_chain }} as chain_end,
    max(case when place = chain then facility_id end) {{ of_chain }} as first_facility_id
from numbered
