{{ config(enabled=is_enabled()) }}

with source as (
    {{ read_input('episode_override') }}
),

typed as (
    select
        lower(measure_id) as measure_id,
        lower(episode_id) as episode_id,
        {{ whole_code('provider_id') }} as provider_id,
        note,
        unreadable_column
    from source
),

-- Rows that differ only in their notes do not conflict.
normalized as (
    select
        measure_id,
        episode_id,
        provider_id,
        unreadable_column,
        min(note) over (partition by measure_id, episode_id, provider_id) as note,
        {{ no_text() }} as fault
    from typed
)

{{ one_row_per_key(
    'normalized',
    key=['measure_id', 'episode_id'],
    optional_values=['provider_id', 'note'],
) }}
