{{ config(enabled=is_enabled()) }}

-- depends_on: {{ ref('episode_measures', 'int_settings__run') }}
select
    left_out.table_name,
    left_out.row_key,
    left_out.reason,
    actions.rule,
    left_out.replaced_by,
    left_out.person_id,
    left_out.service_date,
    left_out.file_name,
    {{ to_double('left_out.payment') }} as payment,
    left_out.guess
from {{ ref('episode_measures', 'int_counts__left_out_rows') }} as left_out
left join {{ ref('episode_measures', 'feed_actions') }} as actions
    on left_out.reason = actions.action
where not left_out.is_rejected
