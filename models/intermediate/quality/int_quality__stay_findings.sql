{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- What the definitions could not tell from the year's stays, and what they set apart.
with settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
),

stays as (
    select found.*
    from {{ ref('episode_measures', 'int_care__stay_kinds') }} as found
    inner join settings
        on found.discharge_date between settings.measurement_start and settings.measurement_end
    where found.is_paid and exists (
        select 1 from {{ ref('episode_measures', 'stg_episode_definition') }} as definitions
        where definitions.is_built and definitions.anchor = 'event'
    )
),

without_drg as (
    select
        coalesce(min(providers.name), stays.facility_id, 'no facility') as hospital,
        count(*) as stays,
        sum(stays.payment) as payment,
        row_number() over (order by count(*) desc, stays.facility_id asc nulls last) as place
    from stays
    left join {{ ref('episode_measures', 'stg_provider') }} as providers
        on stays.facility_id = providers.npi and providers.left_out_reason is null
    where
        stays.drg_code is null
        and exists (
            select 1 from {{ ref('episode_measures', 'int_codes__rules') }} as rules
            where rules.role = 'trigger' and rules.code_system like '%-drg'
        )
    group by stays.facility_id
),

totals as (
    select
        count(*) as stays,
        count(admit_type_code) as with_admit_type
    from stays
)

select * from {{ ref('episode_measures', 'int_quality__form') }}

union all
select
    'stays_without_drg' as finding,
    'medical_claim.drg_code' as subject,
    sum(without_drg.stays) * 20 > totals.stays as is_warning,
    sum(without_drg.stays) as affected_count,
    sum(without_drg.payment) as affected_dollars,
    {{ ratio('sum(without_drg.stays)', 'totals.stays') }} as share_of_rows,
    null as share_of_dollars,
    'Most are at: ' || {{ sorted_list("case
        when without_drg.place <= 5
            then " ~ to_text('without_drg.place') ~ " || '. ' || without_drg.hospital
            || ' (' || " ~ to_text('without_drg.stays') ~ " || ').'
    end") }} as detail
from without_drg
cross join totals
group by totals.stays
{% for kind in ['post_acute', 'psychiatric', 'planned'] %}
union all
select
    '{{ kind }}_stays' as finding,
    'medical_claim' as subject,
    false as is_warning,
    count(*) as affected_count,
    sum(payment) as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    null as detail
from stays
where {{ kind }}_reason is not null
having count(*) > 0
{% endfor %}
union all
select
    'unknown_admit_type' as finding,
    'medical_claim.admit_type_code' as subject,
    false as is_warning,
    stays - with_admit_type as affected_count,
    null as affected_dollars,
    {{ ratio('stays - with_admit_type', 'stays') }} as share_of_rows,
    null as share_of_dollars,
    null as detail
from totals
where with_admit_type < stays

union all
select
    'unknown_hospital_kind' as finding,
    'medical_claim.facility_ccn' as subject,
    false as is_warning,
    count(*) as affected_count,
    sum(payment) as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    null as detail
from stays
where facility_ccn is null and specialty is null
having count(*) > 0
