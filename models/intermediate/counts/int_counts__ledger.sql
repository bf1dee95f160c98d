{{ config(enabled=is_enabled()) }}

-- What each feed rule did, in the rules' order. A removed row takes with it what earlier rules
-- gave it.
with changes as (
    select
        row_id,
        left_out_reason as action,
        true as is_removed,
        {{ no_text() }} as replaced_by,
        {{ no_text() }} as guess,
        -given_payment as payment_change,
        false as is_by_name
    from {{ ref('episode_measures', 'int_feed__rows') }}
    where left_out_reason is not null
    {%- for rule in [
        'versions', 'repeats', 'reversals', 'restatements', 'reductions', 'equal_rows',
        'replacements', 'voids', 'conflicts', 'shares', 'payers', 'newborns', 'centres',
    ] %}
    union all
    select
        row_id,
        action,
        is_removed,
        replaced_by,
        guess,
        {{ to_money('payment_change') }} as payment_change,
        {{ 'is_by_name' if rule == 'restatements' else 'false as is_by_name' }}
    from {{ ref('episode_measures', 'int_feed__' ~ rule) }}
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
    changes.*
from changes
inner join {{ ref('episode_measures', 'int_feed__rows') }} as given on changes.row_id = given.row_id
