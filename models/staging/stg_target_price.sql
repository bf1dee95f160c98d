{{ config(enabled=is_enabled(), materialized='table') }}

-- The agreed prices, and what is wrong with them. A null stratum, payer type or party is every one.
with given as (
    select
        lower(measure_id) as measure_id,
        nullif(lower(stratum), 'all') as stratum,
        nullif(lower(payer_type), 'all') as payer_type,
        {{ named_party('party_id') }} as party_id,
        price,
        unreadable_column
    from ({{ read_input('target_price') }}) as own
)

select
    measure_id,
    stratum,
    payer_type,
    party_id,
    {{ to_double('price') }} as price,
    {{ joined(' ', ['measure_id', 'stratum', 'payer_type', 'party_id']) }} as row_key,
    case
        when unreadable_column is not null then 'its ' || unreadable_column || ' cannot be read'
        when coalesce(price, 0) <= 0 then 'price must be above 0'
        when count(*) over (partition by measure_id, stratum, payer_type, party_id) > 1
            then 'another row is for the same measure, stratum, payer type and party'
    end as problem
from given
