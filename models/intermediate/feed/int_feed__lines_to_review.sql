-- The claims that are not plainly final, and those that they can cancel, replace or repeat. All
-- other claims, in most feeds nearly all, pass the feed rules by.
{%- set staged = ref('episode_measures', 'stg_medical_claim') %}

with contested as (
    select * from {{ ref('episode_measures', 'int_feed__contested_keys') }}
),

mothers as (
    select distinct
        people.person_id as mother_id,
        {{ add_months('people.birth_date', 120) }} as aged_10
    from {{ ref('episode_measures', 'int_codes__coded_people') }} as coded
    inner join {{ ref('episode_measures', 'int_enrollment__people') }} as people
        on coded.person_id = people.person_id
    where coded.measure_id = 'shared'
),

claims as (
    select claim_key from {{ ref('episode_measures', 'int_feed__claim_shapes') }}
    where claim_key is not null
    union distinct
    select lines.claim_key
    from {{ staged }} as lines
    left join mothers on lines.person_id = mothers.mother_id
    where
        lines.service_date >= mothers.aged_10
        {%- for key, kind in {
            'lines.day_key': 'day', start_key(): 'start',
            'lines.claim_key': 'original', 'lines.original_key': 'original',
        }.items() %}
        or {{ key }} in (
            select contested.contested_key from contested
            where contested.kind = '{{ kind }}'
        )
        {%- endfor %}
)

select
    {{ columns_except(staged, ['delivered_payment', 'has_placeholder', 'ignored_column', 'day_key'])
        | join(', ') }},
    {{ row_serial() }} as row_id,
    {{ fast_key(['claim_key', 'claim_version', 'file_name', 'file_date', 'paid_date']) }}
        as delivery_key
from {{ staged }}
where claim_key in (select claims.claim_key from claims)
