{{ config(enabled=is_enabled()) }}

with source as (
    {{ read_input('hcc_group') }}
),

normalized as (
    select
        lower(measure_id) as measure_id,
        {{ to_integer('hcc') }} as hcc,
        lower(hcc_group) as hcc_group,
        unreadable_column
    from source
),

{{ one_row_per_key(
    ['measure_id', 'hcc'],
    ['hcc_group'],
    checks={
        'unknown_measure_id': 'not ' ~ is_among(
            'measure_id',
            '(select measure_id as code from ' ~ ref('episode_measures', 'measures')
            ~ ' union all select measure_id from '
            ~ ref('episode_measures', 'stg_episode_definition') ~ ')',
        ),
        'unknown_hcc': 'not ' ~ is_among(
            'hcc', '(select hcc as code from ' ~ ref('episode_measures', 'hcc_labels') ~ ')'
        ),
        'unknown_hcc_group': "hcc_group not in ('include', 'test', 'exclude')",
    },
) }}
