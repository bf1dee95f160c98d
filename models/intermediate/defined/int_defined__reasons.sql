{{ config(enabled=is_enabled()) }}

-- D3: the reasons that come before `overlap`, for the anchors of every year.
with anchors as (
    select
        found.*,
        definitions.min_age,
        definitions.max_age,
        definitions.payer_types,
        definitions.max_gap_days,
        definitions.max_anchor_days,
        {{ days_between('found.anchor_start', 'found.anchor_end') }} + 1 as anchor_days
    from {{ ref('episode_measures', 'int_defined__anchors') }} as found
    inner join {{ ref('episode_measures', 'stg_episode_definition') }} as definitions
        on found.measure_id = definitions.measure_id
)

{%- for reason, condition in {
    'unknown_age': 'age is null',
    'age': 'age < min_age or age > max_age',
    'enrollment': 'gap_days > max_gap_days or lacks_first_day',
    'died_in_anchor': 'death_date <= anchor_end',
    'long_anchor': 'anchor_days > max_anchor_days',
    'missing_stay': 'lacks_stay',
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
    'payer_type' as reason,
    {{ no_evidence() }}
from anchors
left join {{ ref('episode_measures', 'int_care__member_spans') }} as spans
    on anchors.person_id = spans.person_id
    and anchors.anchor_start between spans.start_date and spans.end_date
    and position(',' || spans.payer_type || ',' in ',' || anchors.payer_types || ',') > 0
where anchors.payer_types is not null and spans.person_id is null
union all
select
    episode_id,
    name as reason,
    evidence_date,
    claim_id
from {{ ref('episode_measures', 'int_defined__signs') }}
where role = 'exclusion'
