{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- Section 9: the 20 most common and the 20 most costly codes of each list.
{%- set category = 'partition by measure_id, is_related, service_category' %}
{%- set same_events = category ~ ", code_type in ('principal_diagnosis', 'therapeutic_class')" %}

with codes as (
    select * from {{ ref('episode_measures', 'int_services__codes') }}
),

categories as (
    select * from {{ ref('episode_measures', 'int_services__categories') }}
),

shares as (
    select
        *,
        {{ ratio('events', 'sum(events) over (' ~ same_events ~ ')') }} as share_of_events,
        {{ ratio(
            'total_cost', 'sum(cast(total_cost as decimal(28, 9))) over (' ~ same_events ~ ')'
        ) }} as share_of_cost
    from codes
),

ranked as (
    select
        *,
        'count' as ranked_by,
        row_number() over (
            {{ category }}, code_type order by events desc, total_cost desc, code_key asc
        ) as code_rank
    from shares
    union all
    select
        *,
        'cost' as ranked_by,
        row_number() over (
            {{ category }}, code_type order by total_cost desc, events desc, code_key asc
        ) as code_rank
    from shares
)

select
    ranked.measure_id,
    ranked.is_related,
    ranked.service_category,
    categories.label as category_label,
    categories.sort_order,
    ranked.code_type,
    ranked.ranked_by,
    cast(ranked.code_rank as integer) as code_rank,
    ranked.code_system,
    ranked.code,
    ranked.title,
    ranked.betos_code,
    ranked.events,
    ranked.episodes,
    ranked.total_cost,
    ranked.share_of_events,
    ranked.share_of_cost
from ranked
inner join categories on ranked.service_category = categories.service_category
where ranked.code_rank <= 20
