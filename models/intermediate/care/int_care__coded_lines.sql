{{ config(enabled=is_enabled()) }}

-- Each entrant's lines with the code sets of that measure that they meet. A diagnosis or an ICD
-- procedure belongs to every line of its claim; any other code to its own line. A diagnosis has
-- a position only on the line that bears it. The diagnoses of a stay's first line have theirs on
-- all of the stay's lines, whichever claim those are on (C12).
{%- set kept_lines = ref('episode_measures', 'int_care__kept_lines') %}
{%- set lines = ref('episode_measures', 'int_care__lines') %}
{%- set line_columns = [
    'person_id', 'claim_key', 'claim_id', 'line_id', 'stay_id', 'claim_type', 'provider_id',
    'service_date', 'event_date',
] %}

with matches as (
    select * from {{ ref('episode_measures', 'int_care__current_codes') }}
),

entrants as (
    select * from {{ ref('episode_measures', 'int_care__entrants') }}
),

stays as (
    select * from {{ ref('episode_measures', 'int_care__stays') }}
),

icd_codes as (
    {{ icd_codes_of(
        kept_lines, keep=['person_id', 'claim_key', 'line_id', 'claim_line_number', 'service_date']
    ) }}
),

billing_codes as (
    {{ billing_codes_of(lines, keep=line_columns) }}
),

line_hits as (
    select
        {{ fast_key([
            'icd_codes.claim_key', 'matches.measure_id', 'matches.code_set', 'matches.code_system',
            'matches.code',
            "case when matches.code_system like '%-pcs' then icd_codes.position else 0 end",
        ]) }} as hit_key,
        matches.measure_id,
        matches.code_set,
        matches.source_table,
        icd_codes.*
    from icd_codes
    inner join matches
        on icd_codes.code_system = matches.code_system and icd_codes.code = matches.code
    inner join entrants
        on icd_codes.person_id = entrants.person_id and matches.measure_id = entrants.measure_id
),

-- One procedure can be done twice, on different days, so its position is part of the key.
claim_hits as (
    select
        line_hits.hit_key,
        line_hits.claim_key,
        line_hits.measure_id,
        line_hits.code_set,
        line_hits.code_system,
        line_hits.code,
        line_hits.source_table,
        min(stays.stay_id) as first_of_stay,
        min(case
            when
                stays.stay_id is not null
                and coalesce(line_hits.claim_line_number = stays.first_line_number, true)
                then line_hits.position
        end) as stay_position,
        coalesce(min(line_hits.procedure_date), min(line_hits.service_date)) as procedure_date
    from line_hits
    left join stays on line_hits.claim_key = stays.first_claim_key
    group by
        line_hits.hit_key,
        line_hits.claim_key,
        line_hits.measure_id,
        line_hits.code_set,
        line_hits.code_system,
        line_hits.code,
        line_hits.source_table
),

reach as (
    select
        *,
        claim_key as reached_claim_key
    from claim_hits
    union all
    select
        claim_hits.*,
        others.claim_key as reached_claim_key
    from claim_hits
    inner join {{ ref('episode_measures', 'int_care__stay_claims') }} as others
        on claim_hits.first_of_stay = others.stay_id and claim_hits.claim_key != others.claim_key
    where claim_hits.stay_position is not null and claim_hits.code_system like '%-cm'
),

positions as (
    select
        hit_key,
        line_id,
        min(position) as position
    from line_hits
    group by hit_key, line_id
)

select
    claim_hits.measure_id,
    claim_hits.code_set,
    claim_hits.code_system,
    claim_hits.code,
    claim_hits.source_table,
    case when lines.is_acute then claim_hits.stay_position else positions.position end as position,
    {%- for column in line_columns %}
    lines.{{ column }},
    {%- endfor %}
    case
        when claim_hits.code_system like '%-pcs' then claim_hits.procedure_date
        else lines.service_date
    end as procedure_date,
    lines.claim_key = claim_hits.claim_key as is_on_claim
from {{ lines }} as lines
inner join reach as claim_hits on lines.claim_key = claim_hits.reached_claim_key
left join positions on claim_hits.hit_key = positions.hit_key and lines.line_id = positions.line_id

union all

select
    matches.measure_id,
    matches.code_set,
    matches.code_system,
    matches.code,
    matches.source_table,
    cast(null as integer) as position,
    {%- for column in line_columns %}
    billing_codes.{{ column }},
    {%- endfor %}
    billing_codes.service_date as procedure_date,
    true as is_on_claim
from billing_codes
inner join matches
    on billing_codes.code_system = matches.code_system and billing_codes.code = matches.code
inner join entrants
    on billing_codes.person_id = entrants.person_id and matches.measure_id = entrants.measure_id
