{{ config(enabled=is_enabled()) }}

-- The claims that go through the feed rules: those that need review, and those that another claim
-- can cancel, replace or repeat. The list may be too long but never too short. All other claims
-- are only counted, by feed and with no claim_key.
with claims as (
    select * from {{ ref('episode_measures', 'int_feed__claims') }}
),

with_two_payers as (
    select person_key
    from claims
    where {{ is_guessed('two_payers') }}
    group by person_key
    having min(source_key) != max(source_key)
),

-- The days on which a person's claims may meet. A claim that names several originals may meet any.
meetings as (
    select
        person_key,
        case when lowest_original != highest_original then date '1900-01-01' else first_day end
            as first_day,
        case when lowest_original != highest_original then date '9000-01-01' else last_day end
            as last_day,
        cast(null as {{ fast_key_type() }}) as other_than_source
    from claims
    where acts_on_others or lowest_original != highest_original
    union all
    select
        person_key,
        first_day,
        last_day,
        source_key as other_than_source
    from claims
    where person_key in (select with_two_payers.person_key from with_two_payers)
    union all
    select
        {{ fast_key(['coded.person_id']) }} as person_key,
        coded.service_date as first_day,
        coded.service_date as last_day,
        null as other_than_source
    from {{ ref('episode_measures', 'int_codes__coded_people') }} as coded
    inner join {{ ref('episode_measures', 'int_enrollment__people') }} as people
        on coded.person_id = people.person_id
    where
        coded.measure_id = 'shared'
        and {{ age_on('people.birth_date', 'coded.service_date') }} >= 10
),

originals as (
    select highest_original as claim_key from claims
    where acts_on_others and highest_original is not null
),

reviewed as (
    select claim_key from claims
    where
        needs_review
        or highest_original in (select originals.claim_key from originals)
    union distinct
    select claim_key from originals
    union distinct
    select claims.claim_key
    from claims
    inner join meetings
        on claims.person_key = meetings.person_key
        and claims.first_day <= meetings.last_day
        and claims.last_day >= meetings.first_day
    where coalesce(claims.source_key != meetings.other_than_source, true)
)

select
    reviewed.claim_key,
    claims.feed_key,
    claims.is_uneven,
    claims.has_line_payments,
    cast(sum(claims.row_count) as bigint) as row_count,
    count(case when claims.tells_about_feed then 1 end) as telling_claims
from claims
left join reviewed on claims.claim_key = reviewed.claim_key
group by reviewed.claim_key, claims.feed_key, claims.is_uneven, claims.has_line_payments
