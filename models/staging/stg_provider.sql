{{ config(enabled=is_enabled()) }}

with source as (
    {{ read_input('provider') }}
),

typed as (
    select
        {{ whole_code('npi') }} as npi,
        name,
        specialty,
        peer_group,
        {{ whole_code('practice_id') }} as practice_id,
        practice_name,
        unreadable_column
    from source
),

-- A physician who is listed with several practices is no fault, and has the lowest (S6).
normalized as (
    select
        npi,
        name,
        specialty,
        peer_group,
        unreadable_column,
        min(practice_id) over (partition by npi) as practice_id,
        first_value(practice_name) over (
            partition by npi order by practice_id nulls last, practice_name nulls last
        ) as practice_name,
        {{ no_text() }} as fault
    from typed
)

{{ one_row_per_key(
    'normalized',
    key=['npi'],
    optional_values=['specialty', 'peer_group', 'name', 'practice_id', 'practice_name'],
) }}
