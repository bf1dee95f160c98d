{{ config(enabled=is_enabled()) }}

-- What each stage of the feed rules did. A removed row takes with it what earlier stages gave it.
with changes as (
    {%- for stage in [
        'statuses', 'versions', 'repeats', 'reversals', 'restatements', 'reductions', 'equal_rows',
        'replacements', 'voids', 'conflicts', 'shares', 'payers', 'newborns', 'centres',
    ] %}
    {% if not loop.first %}union all{% endif %}
    select * from {{ ref('episode_measures', 'int_feed__' ~ stage) }}
    where action is not null
    {%- endfor %}
)

select
    given.table_name,
    {{ row_key() }} as row_key,
    given.person_id,
    given.service_date,
    given.claim_key,
    given.file_name,
    given.is_rejected,
    changes.action,
    changes.guess,
    changes.is_removed,
    changes.replaced_by,
    changes.is_by_name,
    {{ payment() }} as payment,
    changes.payment_change
from changes
inner join {{ ref('episode_measures', 'int_feed__rows') }} as given on changes.row_id = given.row_id
