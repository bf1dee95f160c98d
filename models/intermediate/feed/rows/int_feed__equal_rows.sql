{{ config(enabled=is_enabled()) }}

-- C2, step 4: rows still equal count once.
{%- set previous = ref('episode_measures', 'int_feed__reductions') %}

with standing as (
    {{ standing_after(previous) }}
    where may_share_line
),

contested as (
    {{ rows_sharing('standing', 'content_key') }}
),

numbered as (
    select
        row_id,
        {%- set equal =
            'partition by content_key, paid_amount, allowed_amount, header_amount, units'
        %}
        row_number() over (
            {{ equal }}
            order by
                {{ row_label() }}, paid_date nulls last, file_date nulls last,
                claim_paid_amount desc nulls last
        ) as copy_number,
        min({{ row_label() }}) over ({{ equal }}) as first_label
    from contested
),

removed as (
    select
        row_id,
        'repeated_row' as action,
        first_label as replaced_by
    from numbered
    where copy_number > 1
)

{{ next_stage(previous, removed=['replaced_by']) }}
