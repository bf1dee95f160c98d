{{ config(enabled=is_enabled()) }}

-- One pass over the rows of enrollment.
select
    file_name,
    is_month,
    ignored_column,
    min(file_order) as file_order,
    count(*) as row_count,
    count(case when left_out_reason is null then 1 end) as rows_used
from {{ ref('episode_measures', 'int_enrollment__spans') }}
group by file_name, is_month, ignored_column
