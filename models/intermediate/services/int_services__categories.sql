{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- P6's eleven categories, and the two that section 3 of the pneumonia text sets apart.
select
    service_category,
    label,
    sort_order
from {{ ref('episode_measures', 'service_categories') }}
union all
select
    'chiropractic' as service_category,
    'Chiropractic' as label,
    12 as sort_order
union all
select
    'physical_therapy' as service_category,
    'Physical therapy' as label,
    13 as sort_order
