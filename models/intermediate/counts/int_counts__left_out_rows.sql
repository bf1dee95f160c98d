{{ config(enabled=is_enabled()) }}

-- A rejected row is faulty. A cancelled row is sound, but another row repeats or undoes it.
with load_rejections as (
    {{ read_input('load_rejection') }}
),

spans as (
    select
        *,
        {{ joined(' ', ['person_id', to_text('given_start')]) }} as row_key
    from {{ ref('episode_measures', 'int_enrollment__spans') }}
    where left_out_reason is not null
)

select
    table_name,
    row_key,
    action as reason,
    is_rejected,
    true as was_loaded,
    person_id,
    service_date,
    file_name,
    replaced_by,
    is_by_name,
    guess,
    -payment_change as payment
from {{ ref('episode_measures', 'int_counts__ledger') }}
where is_removed

union all

select
    'eligibility' as table_name,
    row_key,
    left_out_reason as reason,
    is_rejected,
    true as was_loaded,
    person_id,
    start_date as service_date,
    file_name,
    row_key || ' in ' || latest_file as replaced_by,
    is_by_name,
    null as guess,
    null as payment
from spans
{%- set nothing_more = [
    'null as person_id', 'null as service_date', 'null as file_name', 'null as replaced_by',
    'false as is_by_name', 'null as guess', 'null as payment',
] | join(', ') %}
{%- for table in reference_inputs() %}

union all

select
    '{{ table }}' as table_name,
    row_key,
    left_out_reason as reason,
    left_out_reason != 'repeated_row' as is_rejected,
    true as was_loaded,
    {{ nothing_more }}
from {{ ref('episode_measures', 'stg_' ~ table) }}
where left_out_reason is not null
{%- endfor %}

union all

select
    table_name,
    row_key,
    reason,
    true as is_rejected,
    false as was_loaded,
    {{ nothing_more }}
from load_rejections
