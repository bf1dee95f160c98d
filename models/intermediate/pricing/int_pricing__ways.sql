{{ config(enabled=is_enabled()) }}

-- The ways of pricing that this build's measures ask for. `is_ours` is the departure line_prices.
select
    'published' as pricing,
    {{ setting('price_facility_separately') }} as is_apart,
    {{ departs('line_prices') | lower }} as is_ours,
    '' as key_suffix,
    false as prices_post_acute_apart,
    false as prices_by_case
union all
select distinct
    'by_side' as pricing,
    true as is_apart,
    true as is_ours,
    {{ quoted('' if departs('line_prices') else ' packaged') }} as key_suffix,
    true as prices_post_acute_apart,
    {{ quoted(setting('stay_price')) }} = 'case' as prices_by_case
from {{ ref('episode_measures', 'stg_episode_definition') }}
where is_built
