{{ config(enabled=is_enabled(), materialized='ephemeral') }}

-- The form of a finding. A model of findings starts with this, which has no rows and gives each
-- column its type, and adds a select for each finding.
select
    {{ no_text() }} as finding,  -- its row in the seed findings, which has the words
    {{ no_text() }} as subject,  -- the table, column, code or measure
    false as is_warning,
    cast(null as bigint) as affected_count,
    {{ to_double('null') }} as affected_dollars,
    {{ to_double('null') }} as share_of_rows,
    {{ to_double('null') }} as share_of_dollars,
    {{ no_text() }} as detail  -- follows the description; or is the effect, if the seed has none
where false
