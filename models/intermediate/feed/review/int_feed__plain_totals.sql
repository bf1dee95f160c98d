with plain as (
    {{ plain_lines() }}
)

{{ line_totals('plain') }}
