{{ config(enabled=is_enabled()) }}

-- D3: the reasons that come before `overlap`, for the anchors of every year.
with anchors as (
    select
        found.*,
        definitions.min_age,
        definitions.max_age,
        definitions.max_anchor_days,
        case when definitions.with_pharmacy then 'both' else 'medical' end as benefit,
        {{ least_known(['found.window_end', 'found.death_date', 'settings.data_through']) }}
            as enrolled_until
    from {{ ref('episode_measures', 'int_defined__anchors') }} as found
    inner join {{ ref('episode_measures', 'stg_episode_definition') }} as definitions
        on found.measure_id = definitions.measure_id
    cross join {{ ref('episode_measures', 'int_settings__run') }} as settings
)

{%- for reason, condition in {
    'unknown_age': 'age is null',
    'age': 'age < min_age or age > max_age',
    'died_in_anchor': 'death_date <= anchor_end',
    'long_anchor': 'anchor_days > max_anchor_days',
}.items() %}
select
    episode_id,
    '{{ reason }}' as reason,
    {{ no_evidence() }}
from anchors
where {{ condition }}
union all
{%- endfor %}
select
    anchors.episode_id,
    'enrollment' as reason,
    {{ no_evidence() }}
from anchors
left join {{ ref('episode_measures', 'int_care__coverage') }} as coverage
    on anchors.person_id = coverage.person_id
    and anchors.benefit = coverage.benefit
    and anchors.lookback_start >= coverage.start_date
    and anchors.enrolled_until <= coverage.end_date
where coverage.person_id is null
union all
select distinct
    anchors.episode_id,
    coded.name as reason,
    coded.event_date as evidence_date,
    coded.claim_id
from anchors
inner join {{ ref('episode_measures', 'int_defined__coded_care') }} as coded
    on anchors.measure_id = coded.measure_id
    and anchors.person_id = coded.person_id
    and coded.event_date between anchors.lookback_start and anchors.window_end
where coded.role = 'exclusion'
