{{ config(enabled=is_enabled()) }}

with source as (
    {{ read_input('betos') }}
),

normalized as (
    select
        {{ padded_code('hcpcs_code', 5) }} as hcpcs_code,
        upper(betos_code) as betos_code,
        unreadable_column
    from source
),

checked as (
    select
        *,
        case when not {{ is_one_code('hcpcs_code') }} then 'not_one_code' end as fault
    from normalized
)

{{ one_row_per_key('checked', key=['hcpcs_code'], values=['betos_code']) }}
