{{ config(enabled=is_enabled()) }}

-- D2: the entrants' paid stays that are not post-acute, in chains. A stay that is admitted on the
-- discharge day of the one before, at a different facility, is a transfer.
{%- set in_order =
    'partition by person_id order by admission_date, discharge_date, facility_id nulls first'
%}

with stays as (
    select
        *,
        row_number() over ({{ in_order }}) as place,
        coalesce(
            admission_date = lag(discharge_date) over ({{ in_order }})
            and coalesce(facility_id, '') != lag(coalesce(facility_id, '')) over ({{ in_order }}),
            false
        ) as is_transfer
    from {{ ref('episode_measures', 'int_care__stays') }}
    where
        is_paid
        and not is_post_acute
        and person_id in (
            select entrants.person_id
            from {{ ref('episode_measures', 'int_care__entrants') }} as entrants
            inner join {{ ref('episode_measures', 'stg_episode_definition') }} as definitions
                on entrants.measure_id = definitions.measure_id
        )
),

numbered as (
    select
        *,
        max(case when not is_transfer then place end) over (partition by person_id order by place)
            as chain
    from stays
)

{%- set of_chain = 'over (partition by person_id, chain)' %}

select
    person_id,
    stay_id,
    chain,
    place = max(place) {{ of_chain }} as is_last,
    min(admission_date) {{ of_chain }} as anchor_start,
    max(discharge_date) {{ of_chain }} as anchor_end,
    -- C9, with each day of transfer once.
    sum(length_of_stay - case when is_transfer then 1 else 0 end) {{ of_chain }} as anchor_days,
    max(case when not is_transfer then facility_id end) {{ of_chain }} as facility_id
from numbered
