{{ config(enabled=is_enabled()) }}

-- D7: the terms of the pooled model, in each measure that is large enough to have one.
with costs as (
    select
        costs.*,
        measures.adjusts_for_trigger,
        count(*) over (partition by costs.measure_id) as measure_episodes
    from {{ ref('episode_measures', 'int_episodes__costs') }} as costs
    inner join {{ ref('episode_measures', 'int_episodes__measures') }} as measures
        on costs.measure_id = measures.measure_id
    where measures.risk_method = 'pooled'
),

hccs as (
    select * from {{ ref('episode_measures', 'int_risk__hccs') }}
),

hcc_counts as (
    select
        episode_id,
        count(*) as hccs
    from hccs
    group by episode_id
),

titles as (
    select
        measure_id,
        stratum,
        min(title) as title
    from {{ ref('episode_measures', 'stg_episode_stratum') }}
    group by measure_id, stratum
),

episodes as (
    select
        costs.*,
        candidates.gap_days,
        coalesce(titles.title, costs.stratum) as stratum_title,
        coalesce(hcc_counts.hccs, 0) as hccs,
        coverage.person_id is null as is_new_member,
        row_number() over (order by costs.episode_id) as episode_number
    from costs
    inner join {{ ref('episode_measures', 'int_defined__candidates') }} as candidates
        on costs.episode_id = candidates.episode_id
    left join titles on costs.measure_id = titles.measure_id and costs.stratum = titles.stratum
    left join hcc_counts on costs.episode_id = hcc_counts.episode_id
    left join {{ ref('episode_measures', 'int_care__coverage') }} as coverage
        on costs.person_id = coverage.person_id
        and coverage.benefit = 'medical'
        and costs.window_start - 365 between coverage.start_date and coverage.end_date
    where costs.measure_episodes >= {{ min_episodes_to_pool() }}
),

terms as (
    select
        episodes.episode_id,
        of_everyone.term_kind,
        of_everyone.term,
        of_everyone.label,
        case of_everyone.term
            when 'intercept' then 1
            when 'age_from_65' then {{ ratio('episodes.age - 65', 10) }}
            when 'age_above_65' then {{ ratio('greatest(episodes.age - 65, 0)', 10) }}
            when 'male' then case when episodes.sex = 'male' then 1 else 0 end
            when 'comorbidities' then least(episodes.hccs, 10)
            when 'new_member' then case when episodes.is_new_member then 1 else 0 end
            when 'gap_days' then {{ ratio('episodes.gap_days', 100) }}
        end as amount
    from episodes
    cross join (
        values
        ('intercept', 'intercept', 'Intercept'),
        ('person', 'age_from_65', 'Age, per 10 years'),
        ('person', 'age_above_65', 'Age, further per 10 years above 65'),
        ('person', 'male', 'Male'),
        ('person', 'comorbidities', 'Each comorbidity, up to 10'),
        ('person', 'new_member', 'Not covered a year before'),
        ('person', 'gap_days', 'Each 100 days without coverage')
    ) as of_everyone (term_kind, term, label)
    union all
    select
        episode_id,
        'stratum' as term_kind,
        'stratum_' || stratum as term,
        stratum_title as label,
        1 as amount
    from episodes
    union all
    select
        episode_id,
        'trigger' as term_kind,
        'trigger_' || stratum || '_' || trigger_code as term,
        stratum_title || ', code ' || trigger_code as label,
        1 as amount
    from episodes
    where adjusts_for_trigger and trigger_code is not null
    union all
    select
        episode_id,
        'payer' as term_kind,
        'payer_' || payer_type as term,
        'Payer type: ' || payer_type as label,
        1 as amount
    from episodes
    union all
    select
        episode_id,
        'risk' as term_kind,
        'risk_' || risk_factor as term,
        'Risk factor: ' || replace(risk_factor, '_', ' ') as label,
        1 as amount
    from {{ ref('episode_measures', 'int_defined__risk_factors') }}
    union all
    select
        episode_id,
        'hcc' as term_kind,
        'hcc_' || {{ to_text('hcc') }} as term,
        label,
        1 as amount
    from hccs
)

select
    episodes.measure_id,
    episodes.episode_number,
    episodes.winsorized_cost,
    terms.*,
    {{ to_double("case terms.term_kind when 'intercept' then 0 when 'hcc' then 50 else 0.5 end") }}
        as penalty
from terms
inner join episodes on terms.episode_id = episodes.episode_id
where terms.amount != 0
