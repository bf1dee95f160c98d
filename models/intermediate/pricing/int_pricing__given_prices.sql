{{ config(enabled=is_enabled()) }}

-- The rows of the price tables, moved to the reference year by the medical-care CPI (P4, P9).
with settings as (
    select * from {{ ref('episode_measures', 'int_settings__run') }}
),

cpi as (
    select * from {{ ref('episode_measures', 'medical_cpi') }}
),

-- A price with no side serves every rate of its code. One with a side has a key of its own.
claim_types as (
    select distinct
        '' as side,
        kinds.suffix || ways.key_suffix as suffix
    from (values (''), (' professional'), (' institutional')) as kinds (suffix)
    inner join {{ ref('episode_measures', 'int_pricing__ways') }} as ways
        on (kinds.suffix != '') = ways.is_apart
    union all
    select
        sides.side,
        sides.suffix
    from (
        values ('facility', ' only institutional'), ('professional', ' only professional')
    ) as sides (side, suffix)
),

prices as (
    select
        'line_price' as price_method,
        trim(given.hcpcs_code || ' ' || given.modifier) || claim_types.suffix as price_key,
        {{ stay_price_columns([]) }},
        given.price_year,
        {{ to_double('given.unit_price') }} as price,
        'unit' as unit,
        false as is_bundled
    from {{ ref('episode_measures', 'stg_line_price') }} as given
    inner join claim_types on given.side = claim_types.side
    where given.left_out_reason is null
    union all
    select
        'fill_price' as price_method,
        ndc_code as price_key,
        {{ stay_price_columns([]) }},
        price_year,
        {{ to_double('unit_price') }} as price,
        unit,
        false as is_bundled
    from {{ ref('episode_measures', 'stg_fill_price') }}
    where left_out_reason is null
    union all
    select
        'case_rate' as price_method,
        {{ drg_price_key() }} as price_key,
        {{ stay_price_columns(['drg_code_type', 'drg_code']) }},
        price_year,
        {{ to_double('case_rate') }} as price,
        'case' as unit,
        false as is_bundled
    from {{ ref('episode_measures', 'stg_drg_price') }}
    where left_out_reason is null and case_rate is not null
    {%- for table, price_key, columns in [
        ('drg_price', drg_price_key(), ['drg_code_type', 'drg_code']),
        ('adsc_price', adsc_price_key(), ['adsc', 'los_group', 'major_surgery_flag']),
    ] %}
    {%- for is_bundled in [false, true] %}
    union all
    select
        '{{ table }}' as price_method,
        {{ price_key }} as price_key,
        {{ stay_price_columns(columns) }},
        price_year,
        {{ to_double('per_diem') }} as price,
        'day' as unit,
        {{ is_bundled | lower }} as is_bundled
    from {{ ref('episode_measures', table ~ 's' if is_bundled else 'stg_' ~ table) }}
    {% if not is_bundled %}where left_out_reason is null and per_diem is not null{% endif %}
    {%- endfor %}
    {%- endfor %}
),

cpi_years as (
    select
        min(cpi_year) as first_year,
        max(cpi_year) as last_year
    from cpi
),

-- Of several years' prices, the one nearest the reference year; of two as near, the earlier.
ranked as (
    select
        prices.*,
        settings.price_reference_year,
        least(greatest(prices.price_year, cpi_years.first_year), cpi_years.last_year) as from_year,
        least(greatest(settings.price_reference_year, cpi_years.first_year), cpi_years.last_year)
            as to_year,
        row_number() over (
            partition by prices.price_method, prices.price_key
            order by
                prices.is_bundled,
                abs(prices.price_year - settings.price_reference_year),
                prices.price_year
        ) as preference
    from prices
    cross join settings
    cross join cpi_years
)

select
    ranked.price_method,
    ranked.price_key,
    ranked.drg_code_type,
    ranked.drg_code,
    ranked.adsc,
    ranked.los_group,
    ranked.major_surgery_flag,
    ranked.unit,
    ranked.price_reference_year as price_year,
    ranked.price * (cpi_to.cpi / cpi_from.cpi) as rate,
    ranked.price_year != ranked.price_reference_year
    and (ranked.from_year != ranked.price_year or ranked.to_year != ranked.price_reference_year)
        as is_outside_cpi
from ranked
inner join cpi as cpi_from on ranked.from_year = cpi_from.cpi_year
inner join cpi as cpi_to on ranked.to_year = cpi_to.cpi_year
where ranked.preference = 1
