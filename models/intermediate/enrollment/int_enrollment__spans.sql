{{ config(enabled=is_enabled(), materialized='view') }}

with spans as (
    select
        staged.*,
        staged.is_open and monthly.file_name is not null as is_open_month
    from {{ ref('episode_measures', 'stg_eligibility') }} as staged
    left join {{ ref('episode_measures', 'int_enrollment__monthly_files') }} as monthly
        on coalesce(staged.file_name, '') = monthly.file_name
)

select
    spans.person_id,
    spans.birth_date,
    spans.sex,
    spans.death_date,
    spans.start_date,
    case
        when spans.is_open_month then {{ add_months(month_start('spans.start_date'), 1) }} - 1
        else spans.end_date
    end as end_date,
    spans.is_listed_month or spans.is_open_month as is_month,
    spans.has_medical,
    spans.has_pharmacy,
    spans.race,
    spans.ethnicity,
    spans.state,
    spans.zip_code,
    spans.county_fips,
    spans.payer_type,
    spans.benefit_type,
    spans.plan,
    spans.file_name,
    spans.file_order,
    spans.ignored_column,
    spans.given_start,
    spans.left_out_reason is not null as is_rejected,
    coalesce(
        spans.left_out_reason,
        case
            when outdated.delivery_key is not null then 'outdated_span'
            when spans.is_cancellation then 'cancelled_span'
        end
    ) as left_out_reason,
    outdated.latest_file,
    coalesce(outdated.is_by_name, false) as is_by_name
from spans
left join {{ ref('episode_measures', 'int_enrollment__outdated_spans') }} as outdated
    on spans.delivery_key = outdated.delivery_key
