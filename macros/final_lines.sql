{% macro columns_except(relation, names=[]) %}
    {{ return((columns_of(relation) or ['claim_id']) | reject('in', names) | list) }}
{% endmacro %}

{% macro final_columns(staged) %}
    {{ return(columns_except(staged, [
        'claim_version', 'claim_frequency_code', 'original_key', 'names_original', 'paid_date',
        'file_date', 'file_name', 'file_order', 'day_key', 'is_negative', 'left_out_reason', 'is_rejected',
        'claim_paid_amount', 'rendering_specialty', 'first_diagnosis', 'facility_npi',
    ])) }}
{% endmacro %}

{% macro line_totals(lines) -%}
    {%- set latest_date = 'greatest(service_date, coalesce(claim_end_date, service_date), coalesce(discharge_date, service_date))' -%}
    {%- set columns = 'claim_type, is_acute, hcpcs_code, modifier, modifier_1, revenue_code, units, room_nights, is_member, status, has_placeholder, ignored_column' -%}
    select
        {{ month_start('service_date') }} as service_month,
        {{ month_start(latest_date) }} as last_month,
        {{ columns }},
        max({{ latest_date }}) as last_date,
        count(*) as lines,
        sum(payment) as payment,
        sum(delivered_payment) as delivered_payment,
        count(case when allowed_amount is null and paid_amount > 0 then 1 end) as rows_without_allowed,
        sum(case when allowed_amount is null then paid_amount end) as paid_without_allowed,
        count(case when encounter_flag then 1 end) as encounter_lines,
        count(case when is_paid then 1 end) as paid_lines,
        count(case when payment > 0 then 1 end) as priced_lines,
        sum(case when payment > 0 then payment end) as priced_payment,
        count(case when paid_amount > 0 and charge_amount > 0 then 1 end) as lines_with_charge,
        count(case when paid_amount > 0 and paid_amount = charge_amount then 1 end) as lines_paid_as_charged
    from ({{ with_membership(lines) }}) as lines
    group by {{ month_start('service_date') }}, {{ month_start(latest_date) }}, {{ columns }}
{%- endmacro %}

{% macro content_key(staged) -%}
    {{ fast_key(columns_except(staged, [
        'paid_amount', 'allowed_amount', 'delivered_payment', 'paid_date', 'file_date', 'file_name', 'file_order',
        'day_key', 'line_id', 'has_placeholder', 'ignored_column', 'first_diagnosis', 'claim_paid_amount',
    ])) }}
{%- endmacro %}

{% macro with_membership(claims) -%}
    select claims.*, people.person_id is not null as is_member
    from {{ claims }} as claims
    left join {{ ref('episode_measures', 'int_enrollment__people') }} as people on claims.person_id = people.person_id
{%- endmacro %}

{% macro plain_lines() -%}
    {%- set staged = ref('episode_measures', 'stg_medical_claim') -%}
    select
        {{ final_columns(staged) | join(', ') }},
        {{ is_acute_inpatient('is_nursing_claim') }} as is_acute,
        is_skilled_nursing,
        {{ room_nights() }} as room_nights,
        false as is_centre,
        {{ payment_columns() }},
        false as is_reviewed
    from (
        select *, {{ is_skilled_nursing() }} as is_skilled_nursing
        from (select *, {{ shows_skilled_nursing() }} as is_nursing_claim from {{ staged }}) as signs
    ) as staged
    where not exists (
        select 1 from {{ ref('episode_measures', 'int_feed__sorted_claims') }} as reviewed where reviewed.claim_key = staged.claim_key
    )
{%- endmacro %}
