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

{{ one_row_per_key(
    ['hcpcs_code'], ['betos_code'], checks={'not_one_code': 'not ' ~ is_one_code('hcpcs_code')}
) }}
