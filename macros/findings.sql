{% macro worded(found) -%}
select
    split_part(found.finding, ':', 1) as finding,
    found.subject,
    case when found.is_warning then 'warning' else 'info' end as severity,
    cast(found.affected_count as bigint) as affected_count,
    {{ to_double('found.affected_dollars') }} as affected_dollars,
    {{ to_double('found.share_of_rows') }} as share_of_rows,
    {{ to_double('found.share_of_dollars') }} as share_of_dollars,
    {{ joined(' ', ['words.description', 'case when words.effect is not null then found.detail end']) }} as description,
    coalesce(words.effect, found.detail) as effect,
    words.remedy
from {{ found }} as found
left join {{ ref('episode_measures', 'int_quality__wordings') }} as words on found.finding = words.finding
{%- endmacro %}
