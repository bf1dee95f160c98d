{{ config(enabled=is_enabled('asthma')) }}

-- Section 7: shares of the year's asthma-related visits (A9).
with candidates as (
    select * from {{ ref('episode_measures', 'int_asthma__candidates') }}
),

stays as (
    select * from {{ ref('episode_measures', 'int_care__stays') }}
),

lines as (
    select
        candidates.episode_id,
        coded.person_id,
        coded.line_id,
        coded.service_date,
        coded.provider_id,
        {{ any_true() }}(coded.code_set = 'visit' and coded.claim_type = 'professional')
            as is_visit,
        {{ any_true() }}(coded.code_set = 'clinic_visit') or (
            {{ any_true() }}(coded.code_set = 'visit')
            and {{ any_true() }}(coded.code_set = 'clinic_bill')
        ) as is_clinic_visit,
        {{ any_true() }}(coded.code_set = 'related_diagnosis') as is_related
    from candidates
    inner join {{ ref('episode_measures', 'int_care__coded_lines') }} as coded
        on candidates.person_id = coded.person_id
        and coded.service_date between candidates.window_start and candidates.window_end
    inner join {{ ref('episode_measures', 'int_pricing__paid_lines') }} as paid
        on coded.line_id = paid.line_id and paid.pricing = 'published'
    where
        coded.measure_id = 'asthma'
        and coded.code_set in ('visit', 'clinic_visit', 'clinic_bill', 'related_diagnosis')
        and {{ counts_as_paid('paid') }}
        and coded.provider_id is not null
    group by
        candidates.episode_id, coded.person_id, coded.line_id, coded.service_date, coded.provider_id
),

provider_days as (
    select
        episode_id,
        person_id,
        provider_id,
        service_date,
        -- T5: a clinic's line stands in for a professional visit that was not billed.
        case
            when {{ any_true() }}(is_visit) then count(case when is_visit and is_related then 1 end)
            when {{ any_true() }}(is_clinic_visit and is_related) then 1
            else 0
        end as visits
    from lines
    group by episode_id, person_id, provider_id, service_date
),

in_stays as (
    select
        provider_days.*,
        stays.stay_id,
        stays.admission_date,
        stays.facility_id,
        count(*) over (
            partition by
                provider_days.episode_id, provider_days.provider_id, provider_days.service_date
        ) as stays_that_day
    from provider_days
    left join stays
        on provider_days.person_id = stays.person_id
        and provider_days.service_date between stays.admission_date and stays.discharge_date
    where provider_days.visits > 0
),

weighed as (
    select
        *,
        {%- set same_stay = 'partition by episode_id, provider_id, stay_id' %}
        min(stays_that_day) over ({{ same_stay }}) = 1 as counts_anyway,
        count(*) over ({{ same_stay }}) as visit_days
    from in_stays
),

-- A day of transfer belongs to the stay that makes the count smaller.
placed as (
    select
        *,
        row_number() over (
            partition by episode_id, provider_id, service_date
            order by
                counts_anyway desc, visit_days desc, admission_date asc, facility_id asc nulls last
        ) as preference
    from weighed
),

-- A provider's lines within one stay count once.
counted as (
    select
        episode_id,
        provider_id,
        count(distinct stay_id)
        + sum(case when stay_id is null then visits else 0 end) as visits
    from placed
    where preference = 1
    group by episode_id, provider_id
),

shares as (
    select
        *,
        sum(visits) over (partition by episode_id) as all_visits,
        max(visits) over (partition by episode_id) as most_visits
    from counted
)

select
    episode_id,
    provider_id,
    case when 10 * visits >= 7 * all_visits then 'single' else 'multiple' end as attribution_type
from shares
where
    10 * visits >= 7 * all_visits
    or (10 * visits >= 3 * all_visits and 10 * most_visits < 7 * all_visits)
