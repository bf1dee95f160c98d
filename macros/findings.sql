{% macro finding(name, subject, affected, is_warning='true', share_of_rows='null', share_of_dollars='null', detail='null', effect='null', dollars='null') -%}
select
    {{ name }} as finding,
    {{ to_text(subject) }} as subject,
    case when {{ is_warning }} then 'warning' else 'info' end as severity,
    cast({{ affected }} as bigint) as affected_count,
    {{ to_double(dollars) }} as affected_dollars,
    {{ to_double(share_of_rows) }} as share_of_rows,
    {{ to_double(share_of_dollars) }} as share_of_dollars,
    {{ to_text(detail) }} as detail,
    {{ to_text(effect) }} as effect
{%- endmacro %}

{% macro worded_findings() -%}
select
    found.finding,
    found.subject,
    found.severity,
    found.affected_count,
    found.affected_dollars,
    found.share_of_rows,
    found.share_of_dollars,
    {{ joined(' ', ['words.description', 'found.detail']) }} as description,
    coalesce(words.effect, found.effect) as effect,
    words.remedy
from found
left join {{ ref('episode_measures', 'findings') }} as words on found.finding = words.finding
{%- endmacro %}

{% macro dollars_moved() -%}
    greatest(
        sum(case when ledger.action like '%surgery_centre' then ledger.payment else greatest(ledger.payment_change, 0) end),
        sum(greatest(-ledger.payment_change, 0))
    )
{%- endmacro %}
