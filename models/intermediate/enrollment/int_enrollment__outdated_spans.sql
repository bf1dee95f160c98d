{{ config(enabled=is_enabled()) }}

-- F12: of rows with the same person, data source, plan and start, only the latest stand, unless
-- they share no benefit. A cancellation among the latest rows takes the others too.
with spans as (
    select * from {{ ref('episode_measures', 'stg_eligibility') }}
    where left_out_reason is null
),

contested as (
    {{ rows_sharing('spans', 'span_key') }}
),

benefits as (
    {%- for benefit in ['medical', 'pharmacy'] %}
    {% if not loop.first %}union all{% endif %}
    select distinct
        span_key,
        {{ span_delivery_key() }} as delivery_key,
        '{{ benefit }}' as benefit,
        {{ fast_key(['end_date', 'has_medical', 'has_pharmacy']) }} as terms_key,
        end_date < start_date as is_cancellation,
        file_date,
        {{ file_key() }} as file_key,
        file_name
    from contested
    where has_{{ benefit }}
    {%- endfor %}
),

{{ mark_latest('benefits', 'span_key, benefit', ['file_date', 'file_key']) }},

compared as (
    select
        *,
        max(case when outdated_by is null then terms_key end)
            over (partition by span_key, benefit) as latest_terms_key,
        max(case when outdated_by is null then file_name end)
            over (partition by span_key, benefit) as latest_file,
        {{ any_true() }}(outdated_by is null and is_cancellation)
            over (partition by span_key, benefit) as is_cancelled
    from ordered
)

select
    delivery_key,
    max(latest_file) as latest_file,
    {{ any_true() }}(outdated_by = 'file_key' and terms_key != latest_terms_key) as is_by_name
from compared
where outdated_by is not null or (is_cancelled and not is_cancellation)
group by delivery_key
