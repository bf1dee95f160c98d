{% macro refuse(message) %}
    {% do exceptions.raise_compiler_error('Unusable input: ' ~ message) %}
{% endmacro %}

{% macro nearest_name(given, names) %}
    {% set text = given | string | lower %}
    {% set scores = [] %}
    {% for name in names %}
        {% set shared = [] %}
        {% for start in range(name | length - 1) if name[start:start + 2] in text %}
            {% do shared.append(start) %}
        {% endfor %}
        {% do scores.append((shared | length / (name ~ text) | length, name)) %}
    {% endfor %}
    {{ return(scores | max) }}
{% endmacro %}

{% macro refuse_unknown_name(var_name, given, names) %}
    {% set score, nearest = nearest_name(given, names) %}
    {% do refuse(
        'the var ' ~ var_name ~ ' names ' ~ given ~ ', which is unknown. '
        ~ ('Did you mean ' ~ nearest ~ '?' if score > 0.15 else 'It knows ' ~ names | join(', ') ~ '.')
    ) %}
{% endmacro %}

{% macro is_building() %}
    {{ return(execute and flags.WHICH in ('build', 'run', 'retry')) }}
{% endmacro %}

{% macro setting(name) %}
    {% set pattern, expected = {
        'measurement_start': ('(19|2[0-9])[0-9]{2}-(0[1-9]|1[0-2])-01', 'the first day of a month, such as 2024-01-01'),
        'data_through': ('(19|2[0-9])[0-9]{2}-(0[1-9]|1[0-2])-(0[1-9]|[12][0-9]|3[01])', 'a date, such as 2025-03-31'),
        'payment_basis': ('paid|allowed', 'paid or allowed'),
        'price_facility_separately': ('true|false', 'true or false'),
        'price_reference_year': ('(19|2[0-9])[0-9]{2}', 'a year, such as 2024'),
        'stay_price': ('case|per_diem', 'case or per_diem'),
        'risk_model': ('auto|published|fitted', 'auto, published or fitted'),
        'min_episodes': ('[1-9][0-9]{0,8}', 'a whole number above 0'),
        'asthma_ed_diagnosis_positions': ('[1-9]|1[0-9]|2[0-5]', 'a whole number from 1 to 25'),
        'max_rejected_share': ('0|1|1[.]0+|0?[.][0-9]+|[1-9]([.][0-9]+)?e-[0-9]+', 'a share from 0 to 1, such as 0.05'),
    }[name] %}
    {% set value = var(name, none) %}
    {% if not is_turned_on() %}
        {{ return(none) }}
    {% endif %}
    {% if value is none and name in ('measurement_start', 'data_through', 'price_reference_year') %}
        {{ return(none) }}
    {% endif %}
    {% set text = value | string | trim | lower %}
    {% if not modules.re.match('(' ~ pattern ~ ')$', text) or (name == 'data_through' and not is_real_day(text)) %}
        {% do refuse('the var ' ~ name ~ ' must be ' ~ expected ~ '.') %}
    {% endif %}
    {{ return(text) }}
{% endmacro %}

{% macro is_real_day(text) %}
    {% set year, month, day = text.split('-') | map('int') | list %}
    {% set reached = modules.datetime.date(year, month, 1) + modules.datetime.timedelta(day - 1) %}
    {{ return(reached.month == month) }}
{% endmacro %}

{% macro names_chosen(name) %}
    {% set value = var(name, none) %}
    {% set words = (value | join(' ') if value is iterable and value is not string else value | string).lower().replace(',', ' ').split() %}
    {{ return(none if value is none else words or ['none']) }}
{% endmacro %}

{% macro is_guessed(guess) -%}
    (select guesses.is_in_force from {{ ref('episode_measures', 'stg_feed_guesses') }} as guesses where guesses.guess = '{{ guess }}')
{%- endmacro %}

{% macro measurement_start_of(totals) -%}
    select coalesce(cast({{ quoted(setting('measurement_start')) }} as date), max(first_month)) as measurement_start
    from (
        select min(service_month) as first_month
        from {{ totals }}
        group by extract(year from service_month)
        having count(distinct service_month) = 12
    ) as full_years
{%- endmacro %}

{% macro names_in_force(switches, name) -%}
    (
        select case count(case when switches.is_in_force then 1 end)
            when 0 then 'none'
            when count(*) then 'all'
            else {{ sorted_list('case when switches.is_in_force then switches.' ~ name ~ ' end') }}
        end
        from {{ switches }} as switches
    )
{%- endmacro %}

{% macro is_chosen(name, seed, column, condition='true') -%}
    {%- set words = names_chosen(name) or ['all'] -%}
    {%- if is_building() and words not in (['all'], ['none']) -%}
        {%- set names = run_query('select ' ~ column ~ ' from ' ~ seed ~ ' where ' ~ condition ~ ' order by 1').columns[0].values() | list -%}
        {%- for word in words if word not in names -%}
            {%- if word in ('all', 'none') -%}
                {%- do refuse('the var ' ~ name ~ ' is all, none or a list of names, so ' ~ word ~ ' cannot be in a list.') -%}
            {%- endif -%}
            {%- do refuse_unknown_name(name, word, names + ['all', 'none']) if names -%}
        {%- endfor -%}
    {%- endif -%}
    {%- if words == ['all'] %}true{% else %}{{ column }} in ({% for word in words %}{{ quoted(word) }}{{ ', ' if not loop.last }}{% endfor %}){% endif -%}
{%- endmacro %}

{% macro departs(departure) %}
    {% set words = names_chosen('departures') or ['all'] %}
    {{ return(words == ['all'] or departure in words) }}
{% endmacro %}
