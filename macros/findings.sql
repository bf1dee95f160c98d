{#
    The select list of one kind of finding. Each argument is SQL. The seed `findings` words it;
    `detail` is added to that description, and `effect` stands in for a blank one.
#}
{% macro finding(name, subject, affected, is_warning='true', share_of_rows='null', share_of_dollars='null', detail='null', effect='null') -%}
select
    {{ name }} as finding,
    cast({{ subject }} as string) as subject,
    case when {{ is_warning }} then 'warning' else 'info' end as severity,
    cast({{ affected }} as bigint) as affected_count,
    cast({{ share_of_rows }} as double) as share_of_rows,
    cast({{ share_of_dollars }} as double) as share_of_dollars,
    cast({{ detail }} as string) as detail,
    cast({{ effect }} as string) as effect
{%- endmacro %}

{# The rows of the CTE `found`, in the words of the seed `findings`. #}
{% macro worded_findings() -%}
select
    found.finding,
    found.subject,
    found.severity,
    found.affected_count,
    found.share_of_rows,
    found.share_of_dollars,
    concat_ws(' ', words.description, found.detail) as description,
    coalesce(words.effect, found.effect) as effect,
    words.remedy
from found
left join {{ ref('episode_measures', 'findings') }} as words on found.finding = words.finding
{%- endmacro %}
