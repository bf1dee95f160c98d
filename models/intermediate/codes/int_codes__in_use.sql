-- The distinct codes on the claims, so that ranges are matched once and later joins are equalities.
with icd_codes as (
    {{ icd_codes_of(ref('episode_measures', 'stg_medical_claim')) }}
),

billing_codes as (
    {{ billing_codes_of(ref('episode_measures', 'int_claims__line_totals')) }}
)

select distinct
    code_system,
    code
from icd_codes
union all
select distinct
    code_system,
    code
from billing_codes
