-- The rows of file 8, each with its current person and the last day that it speaks for. A run-out file
-- comes from February to April, but speaks for the year before.
{% import 'medicare/macros.sql' as cms %}
select
    *,
    coalesce(ids.current_id, bene_mbi_id) as person_id,
    coalesce(delivered::date, {{ "date '%s'" % last_day if last_day else 'null' }}) as listed_on,
    strptime(bene_member_month, '%Y%m')::date as month,
    coalesce(last_day(month), least(listed_on, run_out_end)) as listed_through,
    {{ cms.has_parts_a_and_b('bene_entlmt_buyin_ind') }} as is_entitled,
    (coalesce(month, listed_on), file_number, ids.current_id is null) as recency,
    {state: bene_fips_state_cd, county: bene_fips_cnty_cd, zip: bene_zip_cd} as home
from {{ file_8 }}
left join {{ ids }} as ids on bene_mbi_id = ids.previous_id
