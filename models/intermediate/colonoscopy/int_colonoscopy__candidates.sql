{{ config(enabled=is_enabled('colonoscopy')) }}

-- A person's first paid colonoscopy of the year (K1), and the colectomy that cuts it short (K3).
with settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
),

members as (
    select * from {{ ref('episode_measures', 'int_care__members') }}
),

coded_lines as (
    select * from {{ ref('episode_measures', 'int_care__coded_lines') }}
    where measure_id = 'colonoscopy' and code_set in ('colonoscopy', 'colectomy', 'colon_cancer')
),

triggers as (
    select
        coded_lines.person_id,
        min(coded_lines.procedure_date) as trigger_date
    from coded_lines
    inner join settings
        on coded_lines.procedure_date
        between settings.measurement_start and settings.measurement_end
    where
        coded_lines.code_set = 'colonoscopy'
        and exists (
            select 1 from {{ ref('episode_measures', 'int_care__kept_lines') }} as paid_lines
            where
                paid_lines.claim_key = coded_lines.claim_key
                and paid_lines.person_id = coded_lines.person_id
                and {{ counts_as_paid('paid_lines') }}
        )
    group by coded_lines.person_id
),

colectomies as (
    select
        person_id,
        claim_id,
        min(case when code_set = 'colectomy' then procedure_date end) as colectomy_date
    from coded_lines
    group by person_id, line_id, claim_id
    having
        {{ any_true() }}(code_set = 'colectomy')
        and {{ any_true() }}(code_set = 'colon_cancer' and position = 1)
),

trigger_lines as (
    select
        person_id,
        line_id,
        procedure_date as trigger_date
    from coded_lines
    where code_set = 'colonoscopy'
),

sited as (
    {{ with_site('triggers', 'trigger_lines') }}
),

followed as (
    select
        triggers.person_id,
        triggers.trigger_date,
        triggers.site,
        colectomies.colectomy_date,
        colectomies.claim_id as colectomy_claim_id,
        {{ age_on('members.birth_date', 'triggers.trigger_date') }} as age,
        row_number() over (
            partition by triggers.person_id
            order by colectomies.colectomy_date, colectomies.claim_id
        ) as from_first
    from sited as triggers
    left join members on triggers.person_id = members.person_id
    left join colectomies
        on triggers.person_id = colectomies.person_id
        and {{ days_between('triggers.trigger_date', 'colectomies.colectomy_date') }}
        between -2 and 14
)

select
    {{ episode_id("'colonoscopy'", ['person_id', 'trigger_date']) }} as episode_id,
    person_id,
    trigger_date,
    trigger_date - 7 as window_start,
    case
        when colectomy_date > trigger_date + 2 then colectomy_date - 2 else trigger_date + 14
    end as window_end,
    age,
    case when age >= 76 then '76+' when age >= 40 then '40-75' end as stratum,
    cast(null as {{ fast_key_type() }}) as anchor_stay_id,
    {{ no_text() }} as trigger_code,
    site,
    colectomy_date,
    colectomy_claim_id
from followed
where from_first = 1
