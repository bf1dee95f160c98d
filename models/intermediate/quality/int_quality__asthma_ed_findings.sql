{{ config(enabled=is_enabled('asthma_ed'), materialized='ephemeral') }}

with counties as (
    select
        count(case when 'unknown' in (urban_influence, poverty_level) then 1 end) as unknown_months,
        count(*) as all_months
    from {{ ref('episode_measures', 'int_asthma_ed__child_months') }}
)

select * from {{ ref('episode_measures', 'int_quality__form') }}

union all
select
    'empty_measure' as finding,
    'asthma_ed' as subject,
    true as is_warning,
    count(distinct person_id) as affected_count,
    null as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    case
        when count(*) = 0 then 'No child has care for asthma or bronchitis in these claims.'
        else 'No child with such care is eligible in any month; see asthma_ed_exclusions.'
    end as detail
from {{ ref('episode_measures', 'int_asthma_ed__months') }}
having count(*) = count(exclusion_reason)

union all
select
    'unknown_county' as finding,
    'asthma_ed' as subject,
    false as is_warning,
    unknown_months as affected_count,
    null as affected_dollars,
    {{ ratio('unknown_months', 'all_months') }} as share_of_rows,
    null as share_of_dollars,
    null as detail
from counties
where unknown_months > 0
