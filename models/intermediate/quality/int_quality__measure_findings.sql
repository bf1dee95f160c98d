{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- Measures with no result, overrides that do nothing or may be slips, and odd payments.
with attrition as (
    select
        measure_id,
        max(remaining) as candidates,
        min(remaining) as episodes,
        {{ value_of_lowest('description', 'step - removed * 1000') }} as main_reason
    from {{ ref('episode_measures', 'int_episodes__attrition') }}
    group by measure_id
),

spending as (
    select
        *,
        {{ ratio('paid_mean', 'standard_mean') }} as price_level
    from {{ ref('episode_measures', 'int_spending__breakdowns') }}
)

select * from {{ ref('episode_measures', 'int_quality__form') }}

union all
select
    'override_' || case effect when 'reassigned' then 'new_provider' else effect end as finding,
    measure_id || ' ' || episode_id as subject,
    true as is_warning,
    null as affected_count,
    null as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    null as detail
from {{ ref('episode_measures', 'int_episodes__overrides') }}
where effect not in ('removed', 'reassigned') or (effect = 'reassigned' and is_new_provider)

union all
select
    'empty_measure' as finding,
    measure_id as subject,
    true as is_warning,
    candidates as affected_count,
    null as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    case
        when candidates = 0
            then 'No one meets its inclusion criteria in these claims, so it has no episodes.'
        else
            'Every candidate is excluded; see attrition. The most common reason: '
            || main_reason || '.'
    end as detail
from attrition
where episodes = 0

-- M2: what looks like a low price, and is none.
union all
select
    'paid_nothing' as finding,
    measure_id as subject,
    true as is_warning,
    null as affected_count,
    null as affected_dollars,
    null as share_of_rows,
    unpaid_share as share_of_dollars,
    null as detail
from spending
where breakdown = 'all' and unpaid_share > 0.1 and '{{ setting('payment_basis') }}' = 'paid'

union all
select
    'mixed_payers' as finding,
    measure_id as subject,
    false as is_warning,
    null as affected_count,
    null as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    null as detail
from spending
where breakdown = 'payer_type' and episodes >= 20
group by measure_id
having max(price_level) > 1.1 * min(price_level)
