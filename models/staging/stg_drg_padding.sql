{{ config(enabled=is_enabled(), materialized='table') }}

-- C6: 0194 is APR-DRG 019 with severity 4, unless a code such as 0139 shows that the claims pad
-- their DRGs to four digits.
with given as (
    select distinct
        drg_code_type,
        drg_code,
        apr_drg_code
    from ({{ read_input('medical_claim') }}) as claims
    where drg_code like '0%' or apr_drg_code like '0%'
)

select count(*) > 0 as is_padded
from given
where
    ({{ drg_type('drg_code_type') }} = 'apr-drg' and {{ shows_drg_padding('drg_code') }})
    or {{ shows_drg_padding('apr_drg_code') }}
