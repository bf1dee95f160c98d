{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- The data's own per diems: payments over days of the stays that ended in the year (P1, P4).
with settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
),

defined as (
    select count(*) as measures from {{ ref('episode_measures', 'int_pricing__ways') }} as ways
    where ways.prices_post_acute_apart
),

base as (
    select
        stays.*,
        -- D5: only episodes by definition price post-acute stays apart.
        case when stays.is_post_acute and defined.measures > 0 then 'post-acute stays' end
            as post_acute_key
    from {{ ref('episode_measures', 'int_pricing__grouped_stays') }} as stays
    inner join {{ ref('episode_measures', 'int_enrollment__people') }} as people
        on stays.person_id = people.person_id
    inner join settings
        on stays.discharge_date between settings.measurement_start and settings.measurement_end
    cross join defined
    where stays.payment > 0
)
{% for method, price_key, columns, fewest in [
    ('drg_average', 'drg_key', ['drg_code_type', 'drg_code'], 5),
    ('adsc_average', 'adsc_key', ['adsc', 'los_group', 'major_surgery_flag'], 5),
    ('overall_average', "'all stays'", [], 1),
    ('post_acute_average', 'post_acute_key', [], 1),
] %}
{% if not loop.first %}union all{% endif %}
select
    '{{ method }}' as price_method,
    {{ price_key }} as price_key,
    {{ stay_price_columns(columns) }},
    {{ ratio('sum(payment)', 'sum(length_of_stay)') }} as rate,
    count(*) as claims
from base
where {{ price_key }} is not null
{% if method != 'overall_average' %}group by {{ ([price_key] + columns) | join(', ') }}{% endif %}
having count(*) >= {{ fewest }}
{%- endfor %}
