-- Each entrant's lines with the code sets of that measure that they meet. A diagnosis or an ICD
-- procedure belongs to every line of its claim; any other code to its own line (C12).
{%- set kept_lines = ref('episode_measures', 'int_claims__kept_lines') %}

with matches as (
    select * from {{ ref('episode_measures', 'int_codes__matches') }}
),

entrants as (
    select * from {{ ref('episode_measures', 'int_claims__entrants') }}
),

icd_codes as (
    {{ icd_codes_of(kept_lines, keep=['person_id', 'claim_key', 'service_date']) }}
),

billing_codes as (
    {{ billing_codes_of(kept_lines, keep=['person_id', 'claim_key', 'line_id']) }}
),

claim_hits as (
    select
        matches.measure_id,
        matches.code_set,
        matches.code_system,
        matches.code,
        matches.source_table,
        icd_codes.person_id,
        icd_codes.claim_key,
        cast(null as {{ fast_key_type() }}) as line_id,
        min(icd_codes.position) as position,
        coalesce(icd_codes.procedure_date, min(icd_codes.service_date)) as procedure_date
    from icd_codes
    inner join matches
        on icd_codes.code_system = matches.code_system and icd_codes.code = matches.code
    inner join entrants
        on icd_codes.person_id = entrants.person_id and matches.measure_id = entrants.measure_id
    group by
        matches.measure_id,
        matches.code_set,
        matches.code_system,
        matches.code,
        matches.source_table,
        icd_codes.person_id,
        icd_codes.claim_key,
        icd_codes.procedure_date
),

line_hits as (
    select
        matches.measure_id,
        matches.code_set,
        matches.code_system,
        matches.code,
        matches.source_table,
        billing_codes.person_id,
        billing_codes.claim_key,
        billing_codes.line_id,
        cast(null as integer) as position,
        cast(null as date) as procedure_date
    from billing_codes
    inner join matches
        on billing_codes.code_system = matches.code_system and billing_codes.code = matches.code
    inner join entrants
        on billing_codes.person_id = entrants.person_id and matches.measure_id = entrants.measure_id
),

hits as (
    select * from claim_hits
    union all
    select * from line_hits
),

lines as (
    select * from {{ ref('episode_measures', 'int_claims__lines') }}
)

select
    hits.measure_id,
    hits.code_set,
    hits.code_system,
    hits.code,
    hits.source_table,
    hits.position,
    lines.person_id,
    lines.claim_key,
    lines.claim_id,
    lines.line_id,
    lines.stay_id,
    lines.claim_type,
    lines.rendering_npi,
    lines.is_paid,
    lines.service_date,
    lines.event_date,
    case
        when hits.code_system like '%-pcs' then hits.procedure_date else lines.service_date
    end as procedure_date
from lines
inner join hits
    on lines.claim_key = hits.claim_key
    and lines.person_id = hits.person_id
    and (hits.line_id is null or lines.line_id = hits.line_id)
