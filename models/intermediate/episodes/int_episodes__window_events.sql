{{ config(enabled=is_enabled()) }}

-- Each paid line, stay and fill in an episode's window, priced. Section 9 needs the unrelated too.
with episodes as (
    select * from {{ ref('episode_measures', 'int_episodes__included') }}
),

related as (
    select * from {{ ref('episode_measures', 'int_episodes__related_events') }}
),

events as (
    select
        episodes.measure_id,
        episodes.episode_id,
        episodes.counts_care_paid_zero,
        'line' as event_type,
        lines.event_id,
        lines.data_source,
        lines.claim_id,
        lines.claim_line_number,
        {{ no_text() }} as stay_claim_ids,
        lines.service_date,
        lines.service_category,
        lines.betos_code,
        lines.code_type,
        lines.code,
        lines.modifier,
        {{ no_text() }} as drg_code_type,
        lines.diagnosis_code_type,
        lines.principal_diagnosis,
        {{ no_text() }} as generic_name,
        {{ no_text() }} as therapeutic_class,
        lines.price_method,
        lines.price_key,
        -- D5: a line that stands for a span of days counts for those in the window.
        lines.units * case
            when episodes.clips_lines and lines.last_day > episodes.window_end
                then {{ ratio(
                    days_between('lines.service_date', 'episodes.window_end') ~ ' + 1',
                    days_between('lines.service_date', 'lines.last_day') ~ ' + 1',
                ) }}
            else 1
        end as units,
        lines.unit_price,
        lines.payment,
        lines.units as billed_for,
        lines.billed_by,
        lines.care_setting as own_setting
    from episodes
    inner join {{ ref('episode_measures', 'int_pricing__priced_lines') }} as lines
        on episodes.person_id = lines.person_id
        and episodes.pricing = lines.pricing
        and lines.service_date between episodes.window_start and episodes.window_end

    union all

    -- P4: a stay's days from the window's start, to its end for asthma and else to discharge.
    select
        episodes.measure_id,
        episodes.episode_id,
        episodes.counts_care_paid_zero,
        'stay' as event_type,
        stays.stay_id as event_id,
        stays.data_source,
        stays.claim_id,
        null as claim_line_number,
        stays.claim_ids as stay_claim_ids,
        stays.admission_date as service_date,
        'inpatient_facility' as service_category,
        null as betos_code,
        case when stays.drg_code is not null then 'drg' end as code_type,
        stays.drg_code as code,
        null as modifier,
        stays.drg_code_type,
        stays.diagnosis_code_type,
        stays.principal_diagnosis,
        null as generic_name,
        null as therapeutic_class,
        stays.price_method,
        stays.price_key,
        least(stays.length_of_stay, {{ priced_days(
            'stays.admission_date', 'stays.discharge_date', 'episodes.stays_priced_to'
        ) }}) as units,
        stays.rate as unit_price,
        stays.payment,
        stays.length_of_stay as billed_for,
        stays.facility_id as billed_by,
        case
            when stays.stay_id = episodes.anchor_stay_id then 'anchor_stay'
            when stays.is_post_acute then 'rehabilitation'
            else 'other_stay'
        end as own_setting
    from episodes
    inner join {{ ref('episode_measures', 'int_pricing__priced_stays') }} as stays
        on episodes.person_id = stays.person_id
        and episodes.pricing = stays.pricing
        and episodes.window_end >= stays.admission_date
        and episodes.window_start <= stays.discharge_date

    union all

    -- P3: for asthma a fill's days inside the window; else all days of a fill dispensed in it.
    select
        episodes.measure_id,
        episodes.episode_id,
        episodes.counts_care_paid_zero,
        'fill' as event_type,
        fills.event_id,
        fills.data_source,
        fills.claim_id,
        fills.claim_line_number,
        null as stay_claim_ids,
        fills.service_date,
        'pharmacy' as service_category,
        null as betos_code,
        case when fills.ndc_code is not null then 'ndc' end as code_type,
        fills.ndc_code as code,
        null as modifier,
        null as drg_code_type,
        null as diagnosis_code_type,
        null as principal_diagnosis,
        fills.generic_name,
        fills.therapeutic_class,
        fills.price_method,
        fills.price_key,
        {{ priced_days('fills.service_date', 'fills.end_date', 'episodes.fills_priced_to') }}
            as units,
        fills.unit_price,
        fills.payment,
        fills.supply as billed_for,
        null as billed_by,
        'pharmacy' as own_setting
    from episodes
    inner join {{ ref('episode_measures', 'int_pricing__priced_fills') }} as fills
        on episodes.person_id = fills.person_id
        and episodes.window_end >= fills.service_date
        and episodes.window_start
        <= case when episodes.clips_fills then fills.end_date else fills.service_date end
)

select
    events.*,
    events.units * events.unit_price as standard_cost,
    -- M1: the payment for the days that are priced.
    {{ to_double('events.payment') }} * {{ ratio('events.units', 'events.billed_for') }}
        as paid_cost,
    case
        when events.event_type = 'stay' and related.related_by = 'anchor' then 'anchor_stay'
        else events.own_setting
    end as care_setting,
    related.event_id is not null as is_related,
    related.related_by,
    related.related_code,
    related.rule_table
from events
left join related
    on events.event_id = related.event_id
    and events.episode_id = related.episode_id
    and events.event_type = related.event_type
-- C3: as printed, only a payment above 0 counts.
where events.counts_care_paid_zero or events.payment > 0
