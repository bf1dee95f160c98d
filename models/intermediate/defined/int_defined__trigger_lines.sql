{{ config(enabled=is_enabled()) }}

-- D2: the paid lines that meet a trigger. An operation that was not done meets none, and nor does a
-- helper's line. Only the lines of the side that is rated start an episode themselves.
select distinct
    coded.measure_id,
    coded.stratum,
    coded.code,
    coded.code_system = 'hcpcs' as is_procedure,
    case
        when definitions.goes_to_physician then lines.is_professional
        else not (lines.is_professional or lines.is_physician_fee)
    end as can_start,
    definitions.anchor,
    lines.*
from {{ ref('episode_measures', 'int_defined__coded_care') }} as coded
inner join {{ ref('episode_measures', 'int_defined__lines') }} as lines
    on coded.event_id = lines.line_id
inner join {{ ref('episode_measures', 'stg_episode_definition') }} as definitions
    on coded.measure_id = definitions.measure_id
where
    coded.role = 'trigger'
    and coded.event_type = 'line'
    and lines.is_paid
    and not (lines.is_not_done or lines.is_helper)
