{{ config(enabled=is_enabled()) }}

-- What can be said about the inputs before any measure is built. `episodes check` shows these.
with load_findings as (
    {{ read_input('load_finding') }}
),

line_faults as (
    select * from {{ ref('episode_measures', 'int_care__provider_totals') }}
),

found as (
    select * from {{ ref('episode_measures', 'int_quality__volume_findings') }}

    union all
    select * from {{ ref('episode_measures', 'int_quality__run_out_findings') }}

    union all
    select * from {{ ref('episode_measures', 'int_quality__unknown_codes') }}

    union all
    select * from {{ ref('episode_measures', 'int_quality__drug_findings') }}
    {%- for table, missing in unusable_inputs() %}

    union all
    {{ finding(
        "'unusable_table'",
        quoted(table),
        'null',
        detail=quoted('It lacks ' ~ missing | join(', ') ~ '.'),
    ) }}
    {%- endfor %}
    {%- for table, name, column in missing_optional_columns() %}

    union all
    {{ finding(
        "'missing_column'",
        quoted(table ~ '.' ~ name),
        'null',
        is_warning=column.get('warn_if_absent', false) | lower,
        effect=quoted(column.if_absent),
    ) }}
    {%- endfor %}

    union all
    select * from {{ ref('episode_measures', 'int_quality__left_out_findings') }}

    union all
    select * from {{ ref('episode_measures', 'int_quality__feed_hints') }}
    {%- for name, flag in {
        'claims_without_enrollment': 'is_without_enrollment',
        'missing_paid_amount': 'is_without_paid_amount',
        'inferred_claim_type': 'is_claim_type_inferred',
        'mislabelled_diagnosis_type': 'is_diagnosis_type_mislabelled',
    }.items() %}
    {%- set lines = 'sum(case when ' ~ flag ~ ' then lines end)' %}
    {%- set dollars = 'sum(case when ' ~ flag ~ ' then payment end)' %}

    union all
    {{ finding(
        "'" ~ name ~ "'",
        "'medical_claim'",
        lines,
        is_warning=lines ~ ' * 20 > sum(lines) or ' ~ dollars ~ ' * 20 > sum(payment)',
        share_of_rows=ratio(lines, 'sum(lines)'),
        share_of_dollars=ratio(dollars, 'sum(payment)'),
        dollars=dollars,
    ) }}
    from line_faults
    having {{ any_true() }}({{ flag }})
    {%- endfor %}
    {%- for name, condition in {
        'missing_birth_date': 'birth_date is null', 'several_birth_dates': 'has_several_birth_dates'
    }.items() %}

    union all
    {{ finding("'" ~ name ~ "'", "'eligibility'", 'count(*)') }}
    from {{ ref('episode_measures', 'int_enrollment__people') }}
    where {{ condition }}
    having count(*) > 0
    {%- endfor %}

    union all
    {%- set people = "count(case when sex = 'unknown' then 1 end)" %}
    {{ finding(
        "'unknown_sex'",
        "'eligibility'",
        people,
        is_warning=people ~ ' * 20 > count(*)',
        share_of_rows=ratio(people, 'count(*)'),
    ) }}
    from {{ ref('episode_measures', 'int_enrollment__people') }}
    having {{ people }} > 0

    union all
    {{ finding("'unknown_drug_route'", "'drug.route'", 'count(*)') }}
    from {{ ref('episode_measures', 'stg_drug') }} as drugs
    left join {{ ref('episode_measures', 'drug_routes') }} as routes
        on drugs.route = routes.route_name
    where drugs.left_out_reason is null and drugs.generic_name is not null and routes.route is null
    having count(*) > 0

    union all
    {{ finding("'cpi_year_missing'", 'price_method', 'count(*)') }}
    from {{ ref('episode_measures', 'int_pricing__given_prices') }}
    where is_outside_cpi
    group by price_method

    union all
    {{ finding("'no_diagnoses'", "'medical_claim.diagnosis_code_1'", 'sum(lines)') }}
    from line_faults
    having sum(lines) = sum(case when unknown_diagnosis = '(none)' then lines end)

    {%- for table, totals in {'medical_claim': 'line_totals', 'pharmacy_claim': 'fill_totals'}.items() %}

    union all
    {{ finding(
        "'blank_allowed_amount'", quoted(table ~ '.allowed_amount'), 'sum(rows_without_allowed)',
        is_warning='sum(paid_without_allowed) * 20 > sum(payment)',
        dollars='sum(paid_without_allowed)',
        share_of_dollars=ratio('sum(paid_without_allowed)', 'sum(payment)'),
    ) }}
    from {{ ref('episode_measures', 'int_counts__' ~ totals) }}
    having sum(rows_without_allowed) > 0 and '{{ setting('payment_basis') }}' = 'allowed'
    {%- endfor %}

    union all
    {{ finding("'unknown_drg_type'", 'drg_code_type', 'count(distinct claim_key)') }}
    from {{ ref('episode_measures', 'stg_medical_claim') }}
    where drg_code is not null and drg_code_type not in ('ms-drg', 'apr-drg')
    group by drg_code_type

    union all
    select * from {{ ref('episode_measures', 'int_quality__code_set_findings') }}
),

worded as (
    {{ worded_findings() }}
)

select * from worded
union all
select * from {{ ref('episode_measures', 'int_quality__feed_findings') }}
union all
select * from {{ ref('episode_measures', 'int_quality__guess_findings') }}
union all
select
    finding,
    subject,
    severity,
    cast(affected_count as bigint) as affected_count,
    {{ to_double('affected_dollars') }} as affected_dollars,
    {{ to_double('null') }} as share_of_rows,
    {{ to_double('null') }} as share_of_dollars,
    description,
    effect,
    remedy
from load_findings
