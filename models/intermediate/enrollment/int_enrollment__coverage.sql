{{ config(enabled=is_enabled()) }}

-- Unbroken stretches of coverage, across plans (C7). Stretches of one benefit never overlap.
with spans as (
    select * from {{ ref('episode_measures', 'int_enrollment__spans') }}
    where left_out_reason is null
),

-- Spans with the same benefits are joined first, which leaves few of a monthly file's rows.
joined as (
    {{ stretches('spans', 'person_id, has_medical, has_pharmacy') }}
),

benefit_spans as (
    {%- for benefit in ['medical', 'pharmacy'] %}
    {% if not loop.first %}union all{% endif %}
    select
        person_id,
        '{{ benefit }}' as benefit,
        start_date,
        end_date
    from joined
    where has_{{ benefit }}
    {%- endfor %}
),

stretches as (
    {{ stretches('benefit_spans', 'person_id, benefit') }}
)

select * from stretches
where benefit = 'medical'
union all
select
    medical.person_id,
    'both' as benefit,
    greatest(medical.start_date, pharmacy.start_date) as start_date,
    least(medical.end_date, pharmacy.end_date) as end_date
from stretches as medical
inner join stretches as pharmacy
    on medical.person_id = pharmacy.person_id
    and medical.start_date <= pharmacy.end_date
    and medical.end_date >= pharmacy.start_date
where medical.benefit = 'medical' and pharmacy.benefit = 'pharmacy'
