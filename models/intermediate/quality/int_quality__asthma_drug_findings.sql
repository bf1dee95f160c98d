{{ config(enabled=is_enabled('asthma'), materialized='ephemeral') }}

-- What the drugs that we could not class may take from the asthma measure: dollars of its
-- candidates, and people who lack only a qualifying drug.
with settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
),

drugs as (
    select * from {{ ref('episode_measures', 'int_quality__drug_totals') }}
    where finding in ('unknown_ndc', 'open_drug_route')
),

people as (
    select
        diagnosed.person_id,
        candidates.person_id is not null as is_candidate
    from {{ ref('episode_measures', 'int_asthma__diagnosed') }} as diagnosed
    left join {{ ref('episode_measures', 'int_asthma__candidates') }} as candidates
        on diagnosed.person_id = candidates.person_id
),

fills as (
    select
        drugs.subject,
        drugs.drug_name,
        given.payment,
        case when people.is_candidate then given.payment else 0 end as candidates_payment,
        case
            when not people.is_candidate and given.service_date <= settings.prior_end
                then given.person_id
        end as lost_person_id
    from {{ ref('episode_measures', 'int_care__fills') }} as given
    inner join people on given.person_id = people.person_id
    inner join drugs on coalesce(given.drug_key, '') = coalesce(drugs.drug_key, '')
    inner join settings
        on given.service_date between settings.prior_start and settings.measurement_end
),

by_drug as (
    select
        subject,
        drug_name,
        count(*) as fills,
        sum(candidates_payment) as candidates_payment,
        count(distinct lost_person_id) as lost_people,
        row_number() over (order by sum(payment) desc nulls last, subject asc) as size_rank
    from fills
    group by subject, drug_name
),

totals as (
    select
        count(*) as fills,
        sum(candidates_payment) as candidates_payment,
        count(distinct lost_person_id) as lost_people
    from fills
),

diagnosed as (
    select count(*) as people from people
)

select * from {{ ref('episode_measures', 'int_quality__form') }}

union all
select
    'unclassed_asthma_drugs' as finding,
    'asthma' as subject,
    totals.lost_people * 100 > diagnosed.people as is_warning,
    totals.lost_people as affected_count,
    totals.candidates_payment as affected_dollars,
    {{ ratio('totals.lost_people', 'diagnosed.people') }} as share_of_rows,
    null as share_of_dollars,
    null as detail
from totals
cross join diagnosed
where totals.fills > 0

union all
select
    'largest_unknown_asthma_drug' as finding,
    subject,
    false as is_warning,
    fills as affected_count,
    candidates_payment as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    coalesce('Its name is ' || drug_name || '. ', '') || 'Asthma candidates had $'
    || {{ to_text('cast(round(coalesce(candidates_payment, 0)) as bigint)') }}
    || ' of it in the two years. People who had it and lack only a qualifying drug: '
    || {{ to_text('lost_people') }} || '.' as detail
from by_drug
where size_rank <= 10
