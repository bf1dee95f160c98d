{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- A hash of all that can move a definition's results. Titles and the order of rows cannot.
{%- set tables = {
    'stg_episode_definition': [
        'anchor', 'days_before', 'days_after', 'lookback_days', 'max_gap_days', 'min_visits',
        'min_age', 'max_age', 'max_anchor_days', 'payer_types', 'counts_all', 'with_pharmacy',
        'goes_to_physician', 'adjusts_for_trigger',
    ],
    'stg_episode_code': [
        'role', 'name', 'stratum', 'code_system', 'code', 'from_date', 'to_date', 'from_day',
        'to_day', 'setting', 'position',
    ],
    'stg_episode_stratum': ['stratum', 'gives_way_to'],
} %}

with hashed as (
    {%- for table, columns in tables.items() %}
    {% if not loop.first %}union distinct{% endif %}
    select
        given.measure_id,
        md5(
            '{{ table }}'
            {%- for column in columns %}
            || '|' || coalesce({{ to_text('given.' ~ column) }}, '')
            {%- endfor %}
        ) as row_hash
    from {{ ref('episode_measures', table) }} as given
    {%- if 'gives_way_to' in columns %}
    where given.gives_way_to is not null
    {%- endif %}
    {%- endfor %}
)

select
    hashed.measure_id,
    md5({{ sorted_list('hashed.row_hash') }}) as fingerprint
from hashed
inner join {{ ref('episode_measures', 'stg_episode_definition') }} as definitions
    on hashed.measure_id = definitions.measure_id
where definitions.is_built
group by hashed.measure_id
