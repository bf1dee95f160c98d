{{ config(enabled=is_enabled()) }}

-- What can be said about the inputs before any measure is built. `episodes check` shows these.
with found as (
    select * from {{ ref('episode_measures', 'int_quality__table_findings') }}
    union all
    select * from {{ ref('episode_measures', 'int_quality__field_findings') }}
    union all
    select * from {{ ref('episode_measures', 'int_quality__volume_findings') }}
    union all
    select * from {{ ref('episode_measures', 'int_quality__run_out_findings') }}
    union all
    select * from {{ ref('episode_measures', 'int_quality__unknown_codes') }}
    union all
    select * from {{ ref('episode_measures', 'int_quality__drug_findings') }}
    union all
    select * from {{ ref('episode_measures', 'int_quality__left_out_findings') }}
    union all
    select * from {{ ref('episode_measures', 'int_quality__feed_findings') }}
    union all
    select * from {{ ref('episode_measures', 'int_quality__feed_hints') }}
    union all
    select * from {{ ref('episode_measures', 'int_quality__payment_findings') }}
    union all
    select * from {{ ref('episode_measures', 'int_quality__code_set_findings') }}
),

worded as (
    {{ worded('found') }}
    union all
    select
        finding,
        subject,
        severity,
        cast(affected_count as bigint) as affected_count,
        {{ to_double('affected_dollars') }} as affected_dollars,
        null as share_of_rows,
        null as share_of_dollars,
        description,
        effect,
        remedy
    from ({{ read_input('load_finding') }}) as load_findings
),

-- A finding about what no measure of this run reads is no warning.
judged as (
    select
        worded.*,
        case
            when
                worded.subject like 'pharmacy_claim%' or worded.subject like 'drug.%'
                or worded.finding in ('ten_digit_ndcs', 'drug_costs_understated')
                then needs.reads_fills
            when worded.subject = 'medical_claim.rendering_npi' then needs.rates_physicians
            else true
        end as is_relevant
    from worded
    cross join {{ ref('episode_measures', 'int_quality__needs') }} as needs
)

select
    finding,
    subject,
    case when is_relevant then severity else 'info' end as severity,
    affected_count,
    affected_dollars,
    share_of_rows,
    share_of_dollars,
    description,
    case when is_relevant then effect else 'It changes no episode of this run.' end as effect,
    remedy
from judged
