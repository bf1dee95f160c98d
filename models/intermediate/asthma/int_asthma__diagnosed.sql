{{ config(enabled=is_enabled('asthma'), materialized='ephemeral') }}

-- People with two asthma claims 60 days apart in the prior year (section 1, A2).
with settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
),

asthma_lines as (
    select * from {{ ref('episode_measures', 'int_care__coded_lines') }}
    where measure_id = 'asthma' and code_set = 'asthma'
),

claims as (
    select
        asthma_lines.person_id,
        min(asthma_lines.event_date) as first_date,
        max(asthma_lines.event_date) as last_date
    from asthma_lines
    inner join settings
        on asthma_lines.event_date between settings.prior_start and settings.prior_end
    group by asthma_lines.person_id, asthma_lines.claim_key
),

-- Each claim against the earliest of the person's other claims.
compared as (
    select
        person_id,
        last_date,
        case
            when row_number() over (partition by person_id order by first_date, last_date) = 1
                then lead(first_date) over (partition by person_id order by first_date, last_date)
            else min(first_date) over (partition by person_id)
        end as earliest_other_date
    from claims
)

select distinct person_id from compared
where {{ days_between('earliest_other_date', 'last_date') }} >= 60
