select
    measures.measure_id,
    measures.title,
    measures.provider_kind
from {{ ref('episode_measures', 'measures') }} as measures
-- Like every mart, it waits for the check of the inputs.
cross join {{ ref('episode_measures', 'int_claims__settings') }}
where {{ is_built('measures.measure_id') }}
