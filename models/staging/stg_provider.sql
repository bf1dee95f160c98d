with source as (
    {{ read_input('provider') }}
),

normalized as (
    select
        {{ whole_code('npi') }} as npi,
        name,
        specialty,
        peer_group,
        unreadable_column
    from source
),

{{ one_row_per_key(['npi'], optional_values=['specialty', 'peer_group', 'name']) }}
