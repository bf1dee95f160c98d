{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- D5: the case price of a DRG that has no given case rate, from 5 or more of the year's paid stays
-- that are not post-acute: the given per diem times their mean length, or else their mean payment.
with given as (
    select * from {{ ref('episode_measures', 'int_pricing__given_prices') }}
),

drgs as (
    select
        stays.drg_key,
        stays.base_drg_key,
        stays.drg_code_type,
        stays.drg_code,
        count(*) as claims,
        {{ ratio('sum(stays.payment)', 'count(*)') }} as mean_payment,
        {{ ratio('sum(stays.length_of_stay)', 'count(*)') }} as mean_length
    from {{ ref('episode_measures', 'int_pricing__grouped_stays') }} as stays
    inner join {{ ref('episode_measures', 'int_settings__run') }} as settings
        on stays.discharge_date between settings.measurement_start and settings.measurement_end
    inner join {{ ref('episode_measures', 'int_enrollment__people') }} as people
        on stays.person_id = people.person_id
    where stays.payment > 0 and not stays.is_post_acute and stays.drg_key is not null
    group by stays.drg_key, stays.base_drg_key, stays.drg_code_type, stays.drg_code
    having count(*) >= 5
)

select
    case
        when coalesce(own.rate, base.rate) is null then 'case_average' else 'case_by_usual_days'
    end as price_method,
    drgs.drg_key as price_key,
    drgs.drg_code_type,
    drgs.drg_code,
    coalesce(own.rate * drgs.mean_length, base.rate * drgs.mean_length, drgs.mean_payment) as rate,
    drgs.claims
from drgs
inner join {{ ref('episode_measures', 'int_pricing__ways') }} as ways on ways.prices_by_case
left join given as own on drgs.drg_key = own.price_key and own.price_method = 'drg_price'
left join given as base on drgs.base_drg_key = base.price_key and base.price_method = 'drg_price'
where not exists (
    select 1 from given
    where given.price_method = 'case_rate' and given.price_key = drgs.drg_key
) and not exists (
    select 1 from given
    where given.price_method = 'case_rate' and given.price_key = drgs.base_drg_key
)
