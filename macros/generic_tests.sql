{% test has_sound_rows(model, mart, key=[], values={}, references={}) %}
{#- Not `model`: dbt would hand us a host's model that has the mart's name. #}
{%- set rows = ref('episode_measures', mart) %}
select {{ episode_measures.no_text() }} as fault where false
{%- if key %}
union all
select 'a repeated key' as fault from {{ rows }} group by {{ key | join(', ') }} having count(*) > 1
{%- endif %}
{%- for column, known in values.items() %}
union all
select 'an unknown {{ column }}' as fault from {{ rows }} where {{ column }} not in ('{{ known | join("', '") }}')
{%- endfor %}
{%- for column, target in references.items() %}
{%- set parent, field = target.split('.') %}
union all
select 'a {{ column }} that {{ parent }} lacks' as fault
from {{ rows }} as child
left join (select distinct {{ field }} from {{ ref('episode_measures', parent) }}) as parent on child.{{ column }} = parent.{{ field }}
where child.{{ column }} is not null and parent.{{ field }} is null
{%- endfor %}
{% endtest %}
