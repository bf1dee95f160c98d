{{ config(enabled=is_enabled()) }}

{%- set staged = ref('episode_measures', 'stg_eligibility') %}

with monthly as (
    select file_name as monthly_file
    from {{ ref('episode_measures', 'int_enrollment__monthly_files') }}
),

spans as (
    select
        staged.*,
        {{ span_delivery_key() }} as delivery_key,
        staged.is_open and monthly.monthly_file is not null as is_open_month,
        staged.end_date < staged.start_date as is_cancellation
    from {{ staged }} as staged
    left join monthly on coalesce(staged.file_name, '') = monthly.monthly_file
),

outdated as (
    select * from {{ ref('episode_measures', 'int_enrollment__outdated_spans') }}
)

select
    {%- for column in columns_except(staged, [
        'end_date', 'left_out_reason', 'row_key', 'span_key', 'file_date', 'is_open',
    ]) %}
    spans.{{ column }},
    {%- endfor %}
    spans.is_open_month,
    case
        when
            spans.left_out_reason is not null or outdated.delivery_key is not null
            or spans.is_cancellation
            then spans.row_key
    end as row_key,
    case
        when spans.is_open_month then {{ add_months(month_start('spans.start_date'), 1) }} - 1
        else spans.end_date
    end as end_date,
    spans.left_out_reason is not null as is_rejected,
    coalesce(
        spans.left_out_reason,
        case
            when outdated.delivery_key is not null then 'outdated_span'
            when spans.is_cancellation then 'cancelled_span'
        end
    ) as left_out_reason,
    spans.row_key || ' in ' || outdated.latest_file as replaced_by,
    coalesce(outdated.is_by_name, false) as is_by_name
from spans
left join outdated on spans.delivery_key = outdated.delivery_key
