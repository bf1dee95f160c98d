{{ config(enabled=is_enabled('asthma_ed')) }}

-- Steps 3 and 4: the sums behind the rate of each stratum of each breakdown.
{%- set breakdowns = {
    'overall': [],
    'month': ['month'],
    'age': ['age_group'],
    'race_ethnicity': ['race_ethnicity'],
    'urban_influence': ['urban_influence'],
    'poverty': ['poverty_level'],
    'insurance': ['insurance_type'],
    'benefit_type': ['benefit_type'],
    'plan': ['plan'],
    'race_within_age': ['age_group', 'race_ethnicity'],
    'race_within_age_by_urban_influence': ['age_group', 'race_ethnicity', 'urban_influence'],
    'race_within_age_by_poverty': ['age_group', 'race_ethnicity', 'poverty_level'],
    'insurance_within_race': ['race_ethnicity', 'insurance_type'],
    'benefit_type_within_race': ['race_ethnicity', 'benefit_type'],
} %}
{%- set strata = [
    'month', 'age_group', 'race_ethnicity', 'urban_influence', 'poverty_level', 'insurance_type',
    'benefit_type', 'plan',
] %}

with child_months as (
    select * from {{ ref('episode_measures', 'int_asthma_ed__child_months') }}
),

stacked as (
    {%- for breakdown, columns in breakdowns.items() %}
    {% if not loop.first %}union all{% endif %}
    select
        '{{ breakdown }}' as breakdown,
        {%- for column in strata %}
        {{ column if column in columns else 'null as ' ~ column }},
        {%- endfor %}
        person_id,
        month as reporting_month,
        ed_visits
    from child_months
    {%- endfor %}
),

labelled as (
    select
        *,
        coalesce(nullif(
            {{ joined(' / ', ['left(' ~ to_text('month') ~ ', 7)'] + strata[1:]) }}, ''
        ), 'all') as stratum
    from stacked
),

children as (
    select
        breakdown,
        stratum,
        {{ strata | join(', ') }},
        count(*) as months,
        sum(ed_visits) as visits
    from labelled
    group by breakdown, stratum, {{ strata | join(', ') }}, person_id
),

months as (
    select
        breakdown,
        stratum,
        count(*) as child_months
    from labelled
    group by breakdown, stratum, reporting_month
),

smallest as (
    select
        breakdown,
        stratum,
        -- A month without a row has no child-months.
        case when count(*) = 12 or breakdown = 'month' then min(child_months) else 0 end
            as smallest_month
    from months
    group by breakdown, stratum
),

totals as (
    select
        breakdown,
        stratum,
        {{ strata | join(', ') }},
        count(*) as children,
        cast(sum(months) as bigint) as child_months,
        cast(sum(visits) as bigint) as ed_visits,
        cast(sum(visits * visits) as bigint) as visits_squared,
        cast(sum(visits * months) as bigint) as visits_by_months,
        cast(sum(months * months) as bigint) as months_squared
    from children
    group by breakdown, stratum, {{ strata | join(', ') }}
)

select
    totals.*,
    smallest.smallest_month
from totals
inner join smallest
    on totals.breakdown = smallest.breakdown and totals.stratum = smallest.stratum
