{{ config(enabled=is_enabled()) }}

-- D5: the anchor's stays and lines, and the window's care that counts, less what is unrelated.
with candidates as (
    select
        found.*,
        definitions.counts_all,
        definitions.with_pharmacy
    from {{ ref('episode_measures', 'int_defined__candidates') }} as found
    inner join {{ ref('episode_measures', 'stg_episode_definition') }} as definitions
        on found.measure_id = definitions.measure_id
    where found.is_kept
),

stays as (
    select * from {{ ref('episode_measures', 'int_care__stays') }}
),

care as (
    select
        candidates.*,
        'stay' as event_type,
        stays.stay_id as event_id,
        stays.admission_date as event_date,
        false as is_professional,
        coalesce(candidates.chain = chains.chain, false) as is_anchor
    from candidates
    inner join stays
        on candidates.person_id = stays.person_id
        and stays.admission_date between candidates.counts_from and candidates.window_end
    left join {{ ref('episode_measures', 'int_defined__chains') }} as chains
        on stays.stay_id = chains.stay_id
    union all
    select
        candidates.*,
        'line' as event_type,
        lines.line_id as event_id,
        lines.service_date as event_date,
        lines.is_professional,
        -- D9: no care counts merely for lying in a year.
        candidates.anchor = 'event'
        and lines.service_date between candidates.anchor_start and candidates.anchor_end
            as is_anchor
    from candidates
    inner join {{ ref('episode_measures', 'int_defined__lines') }} as lines
        on candidates.person_id = lines.person_id
        and lines.service_date between candidates.counts_from and candidates.window_end
    where lines.is_paid
    union all
    select
        candidates.*,
        'fill' as event_type,
        fills.line_id as event_id,
        fills.service_date as event_date,
        false as is_professional,
        false as is_anchor
    from candidates
    inner join {{ ref('episode_measures', 'int_care__fills') }} as fills
        on candidates.person_id = fills.person_id
        and fills.service_date between candidates.counts_from and candidates.window_end
    where candidates.with_pharmacy
),

judged as (
    select
        candidates.episode_id,
        coded.event_type,
        coded.event_id,
        min(case when coded.role = 'related' then coded.code end) as related_code,
        {{ any_true() }}(coded.role = 'unrelated') as is_unrelated
    from candidates
    inner join {{ ref('episode_measures', 'int_defined__coded_care') }} as coded
        on candidates.measure_id = coded.measure_id
        and candidates.person_id = coded.person_id
        and candidates.stratum = coalesce(coded.stratum, candidates.stratum)
        and coded.event_date between {{ first_day_of('coded', 'candidates') }}
        and {{ last_day_of('coded', 'candidates') }}
    where
        coded.role in ('related', 'unrelated')
        and (coded.event_type = 'stay' or coded.event_date >= candidates.counts_from)
    group by candidates.episode_id, coded.event_type, coded.event_id
),

in_unrelated_stays as (
    select distinct
        care.episode_id,
        care.event_id
    from judged
    inner join stays on judged.event_id = stays.stay_id
    inner join care
        on judged.episode_id = care.episode_id
        and care.event_date between stays.admission_date and stays.discharge_date
    where judged.is_unrelated and care.is_professional and not care.is_anchor
)

select
    care.measure_id,
    care.episode_id,
    care.event_type,
    care.event_id,
    case when care.is_anchor then 'anchor' when care.counts_all then 'in_window' else 'related' end
        as related_by,
    case when care.is_anchor or care.counts_all then care.trigger_code else judged.related_code end
        as related_code,
    case
        when care.is_anchor or not care.counts_all then 'episode_code' else 'episode_definition'
    end as rule_table
from care
left join judged
    on care.episode_id = judged.episode_id
    and care.event_type = judged.event_type
    and care.event_id = judged.event_id
left join in_unrelated_stays
    on care.episode_id = in_unrelated_stays.episode_id
    and care.event_id = in_unrelated_stays.event_id
where
    (care.is_anchor or care.counts_all or judged.related_code is not null)
    and (not coalesce(judged.is_unrelated, false) or (care.is_anchor and care.event_type = 'stay'))
    and in_unrelated_stays.event_id is null
