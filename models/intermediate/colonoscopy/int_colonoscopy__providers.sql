-- Section 7: who performed the colonoscopy (K6). The physician's bill goes before the facility's.
with candidates as (
    select * from {{ ref('episode_measures', 'int_colonoscopy__candidates') }}
),

colonoscopies as (
    select * from {{ ref('episode_measures', 'int_claims__coded_lines') }}
    where measure_id = 'colonoscopy' and code_set = 'colonoscopy'
),

assistants as (
    select * from {{ ref('episode_measures', 'int_claims__coded_lines') }}
    where measure_id = 'colonoscopy' and code_set = 'assistant'
),

lines as (
    select * from {{ ref('episode_measures', 'int_claims__kept_lines') }}
    where is_paid and rendering_npi is not null
),

ranked as (
    select
        candidates.episode_id,
        lines.rendering_npi as provider_id,
        row_number() over (
            partition by candidates.episode_id
            order by lines.claim_type = 'professional' desc, lines.payment desc, lines.rendering_npi asc
        ) as preference
    from candidates
    inner join colonoscopies
        on candidates.person_id = colonoscopies.person_id
        and candidates.trigger_date = colonoscopies.procedure_date
    inner join lines
        on colonoscopies.claim_key = lines.claim_key and colonoscopies.person_id = lines.person_id
    left join assistants
        on lines.line_id = assistants.line_id and lines.person_id = assistants.person_id
    where
        lines.claim_type = 'institutional'
        or (colonoscopies.line_id = lines.line_id and assistants.line_id is null)
)

select
    episode_id,
    provider_id,
    'single' as attribution_type
from ranked
where preference = 1
