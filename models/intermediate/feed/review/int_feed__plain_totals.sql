{{ config(enabled=is_enabled()) }}

with plain as (
    {{ plain_lines() }}
)

{{ line_totals('plain') }}
