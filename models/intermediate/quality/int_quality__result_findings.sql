{{ config(enabled=is_enabled(), materialized='ephemeral') }}

with attrition as (
    select
        measure_id,
        max(remaining) as candidates,
        min(remaining) as episodes,
        {{ value_of_lowest('description', 'step - removed * 1000') }} as main_reason
    from {{ ref('episode_measures', 'int_episodes__attrition') }}
    group by measure_id
),

overrides as (
    select
        *,
        measure_id || ' ' || episode_id as row_key
    from {{ ref('episode_measures', 'int_episodes__overrides') }}
),

spending as (
    select * from {{ ref('episode_measures', 'int_spending__breakdowns') }}
),

found as (
    {{ finding("'override_' || effect", 'row_key', 'null') }}
    from overrides
    where effect not in ('removed', 'reassigned')

    union all
    {{ finding("'override_new_provider'", 'row_key', 'null') }}
    from overrides
    where effect = 'reassigned' and is_new_provider

    union all
    {{ finding(
        "'empty_measure'",
        'measure_id',
        'candidates',
        effect="case
            when candidates = 0
                then 'No one meets its inclusion criteria in these claims, so it has no episodes.'
            else
                'Every candidate is excluded; see attrition. The commonest reason: '
                || main_reason || '.'
        end",
    ) }}
    from attrition
    where episodes = 0

    union all
    {{ finding(
        "'coverage_after_death'",
        "'eligibility'",
        'count(distinct members.person_id)',
        is_warning='false',
    ) }}
    from {{ ref('episode_measures', 'int_care__members') }} as members
    inner join {{ ref('episode_measures', 'int_enrollment__coverage') }} as coverage
        on members.person_id = coverage.person_id and members.death_date < coverage.end_date
    having count(*) > 0

    union all
    {{ finding(
        "'care_after_death'",
        "'medical_claim.discharge_disposition_code'",
        'count(distinct members.person_id)',
        dollars='sum(lines.payment)',
    ) }}
    from {{ ref('episode_measures', 'int_care__members') }} as members
    inner join {{ ref('episode_measures', 'int_care__kept_lines') }} as lines
        on members.person_id = lines.person_id and members.death_date < lines.service_date
    where members.death_claim_id is not null and lines.is_paid
    having count(*) > 0

    union all
    {{ finding(
        "'packaged_line'",
        "'medical_claim'",
        'count(*)',
        is_warning='false',
        dollars='sum(case when gives then billed_payment end)',
    ) }}
    from {{ ref('episode_measures', 'int_pricing__packaged_lines') }}
    having count(*) > 0

    union all
    {{ finding(
        "'unusual_units'",
        "'medical_claim'",
        'sum(priced_lines)',
        is_warning='false',
        dollars='sum(priced_payment)',
    ) }}
    from {{ ref('episode_measures', 'int_pricing__line_units') }}
    where counted_units != billed_units
    having count(*) > 0

    -- M2: what looks like a low price, and is none.
    union all
    {{ finding("'paid_nothing'", 'measure_id', 'null', share_of_dollars='unpaid_share') }}
    from spending
    where breakdown = 'all' and unpaid_share > 0.1 and '{{ setting('payment_basis') }}' = 'paid'

    union all
    {%- set price_level = ratio('paid_mean', 'standard_mean') %}
    {{ finding("'mixed_payers'", 'measure_id', 'null', is_warning='false') }}
    from spending
    where breakdown = 'payer_type' and episodes >= 20
    group by measure_id
    having max({{ price_level }}) > 1.1 * min({{ price_level }})

    union all
    select * from {{ ref('episode_measures', 'int_quality__price_findings') }}
    {%- if 'asthma' in measures_built() %}

    union all
    select * from {{ ref('episode_measures', 'int_quality__asthma_drug_findings') }}
    {%- endif %}
    {%- if 'asthma_ed' in measures_built() %}

    union all
    {{ finding(
        "'empty_measure'",
        "'asthma_ed'",
        'count(distinct person_id)',
        effect="case
            when count(*) = 0 then 'No child has care for asthma or bronchitis in these claims.'
            else 'No child with such care is eligible in any month; see asthma_ed_exclusions.'
        end",
    ) }}
    from {{ ref('episode_measures', 'int_asthma_ed__months') }}
    having count(*) = count(exclusion_reason)

    union all
    {%- set unknown = "count(case when 'unknown' in (urban_influence, poverty_level) then 1 end)" %}
    {{ finding(
        "'unknown_county'",
        "'asthma_ed'",
        unknown,
        is_warning='false',
        share_of_rows=ratio(unknown, 'count(*)'),
    ) }}
    from {{ ref('episode_measures', 'int_asthma_ed__child_months') }}
    having {{ unknown }} > 0
    {%- endif %}
)

{{ worded_findings() }}
