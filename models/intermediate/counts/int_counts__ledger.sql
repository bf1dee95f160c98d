with given as (
    select * from {{ ref('episode_measures', 'int_feed__rows') }}
),

changes as (
    {{ changes_of(feed_rules(1) + feed_rules(2)) }}
    union all
    {{ removal('given', 'left_out_reason') }}
    from given
    where left_out_reason is not null
),

{%- set amount = setting('payment_basis') %}

-- A row takes with it what it was given and what earlier rules added.
priced as (
    select
        *,
        {{ amount }}_change as own_change,
        sum({{ amount }}_change) over (partition by row_id) as all_changes
    from changes
)

select
    given.table_name,
    {{ row_key() }} as row_key,
    given.person_id,
    given.service_date,
    given.claim_key,
    given.file_name,
    given.is_rejected,
    priced.action,
    priced.is_removed,
    priced.replaced_by,
    priced.is_by_name,
    case
        when priced.is_removed then -(coalesce(given.given_{{ amount }}, 0) + priced.all_changes)
        else priced.own_change
    end as payment_change
from priced
inner join given on priced.row_id = given.row_id
