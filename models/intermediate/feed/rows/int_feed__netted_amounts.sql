{{ config(enabled=is_enabled()) }}

-- The amounts of the rows that stand after restatements and reductions.
select
    standing.row_id,
    coalesce(reductions.paid_amount, restatements.paid_amount, standing.given_paid) as paid_amount,
    coalesce(reductions.allowed_amount, restatements.allowed_amount, standing.given_allowed)
        as allowed_amount,
    coalesce(reductions.header_amount, standing.given_header) as header_amount,
    coalesce(reductions.units, standing.given_units) as units,
    coalesce(reductions.encounter_flag, standing.given_encounter) as encounter_flag
from {{ ref('episode_measures', 'int_feed__unreversed_rows') }} as standing
left join {{ ref('episode_measures', 'int_feed__restatements') }} as restatements
    on standing.row_id = restatements.row_id
left join {{ ref('episode_measures', 'int_feed__reductions') }} as reductions
    on standing.row_id = reductions.row_id
where not coalesce(restatements.is_removed or reductions.is_removed, false)
