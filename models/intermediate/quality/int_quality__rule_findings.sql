{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- The codes, payer types and columns of a definition that nothing in the data or the project meets.
with listed as (
    select
        ranges.*,
        rules.role = 'trigger' as is_trigger
    from {{ ref('episode_measures', 'int_codes__listed') }} as ranges
    inner join {{ ref('episode_measures', 'int_codes__rules') }} as rules
        on ranges.code_set = rules.rule_id
),

used as (
    select distinct
        code_system,
        code_from,
        code_to
    from {{ ref('episode_measures', 'int_codes__hits') }}
    where source_table = 'episode_code'
    union distinct
    select distinct
        listed.code_system,
        listed.code_from,
        listed.code_to
    from listed
    inner join {{ ref('episode_measures', 'int_codes__drugs') }} as drugs
        on case listed.code_system
            when 'ingredient' then {{ has_ingredient('drugs.generic_name', 'listed.code_from') }}
            when 'ndc' then listed.code_from in (drugs.ndc_code, left(drugs.ndc_code, 9))
            else listed.code_from = drugs.redbook_class
        end
    where listed.code_system in ('ingredient', 'ndc', 'redbook_class')
),

unused as (
    select distinct
        listed.measure_id,
        case when listed.is_trigger then 'unused_triggers' else 'unused_codes' end as finding,
        listed.code_from || coalesce('-' || nullif(listed.code_to, listed.code_from), '') as code
    from listed
    left join used
        on listed.code_system = used.code_system
        and listed.code_from = used.code_from
        and listed.code_to = used.code_to
    where used.code_from is null
),

numbered as (
    select
        *,
        row_number() over (partition by measure_id, finding order by code) as place,
        count(*) over (partition by measure_id, finding) as codes
    from unused
),

payer_types as (
    select
        definitions.measure_id,
        split_part(definitions.payer_types, ',', numbers.n) as payer_type
    from {{ ref('episode_measures', 'stg_episode_definition') }} as definitions
    inner join {{ numbers(1, 20) }} on definitions.is_built
)

select * from {{ ref('episode_measures', 'int_quality__form') }}

union all
select
    finding,
    measure_id as subject,
    false as is_warning,
    codes as affected_count,
    null as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    {{ sorted_list("code || case when place < least(codes, 20) then ',' else '' end") }}
    || case when codes > 20 then ' and others.' else '.' end as detail
from numbered
where place <= 20
group by measure_id, finding, codes

union all
select
    'unused_payer_type' as finding,
    measure_id as subject,
    true as is_warning,
    1 as affected_count,
    null as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    payer_type || '.' as detail
from payer_types
where
    payer_type != ''
    and not exists (
        select 1 from {{ ref('episode_measures', 'int_care__member_spans') }} as spans
        where spans.payer_type = payer_types.payer_type
    )
{%- for table in [
    'episode_definition', 'episode_code', 'episode_stratum', 'contract', 'target_price'
] %}
{%- for name, nearest in unknown_columns(table) %}

union all
select
    'unknown_column' as finding,
    {{ quoted(table ~ '.' ~ name) }} as subject,
    true as is_warning,
    1 as affected_count,
    null as affected_dollars,
    null as share_of_rows,
    null as share_of_dollars,
    'The nearest is {{ nearest }}.' as detail
{%- endfor %}
{%- endfor %}
