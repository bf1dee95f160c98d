-- Each cancellation (adjustment type 1) removes itself and one other claim of its group: the earliest
-- with the same payment, else the earliest. All others stand. The latest claim does not simply win,
-- since a cancellation can trail its adjustment by months.
with sent as (
    select
        *,
        {%- if is_part_a %}
        -- The billing CCN was appended in 2022. An older record takes that of its later versions.
        coalesce(
            clm_blg_prvdr_oscar_num,
            min(clm_blg_prvdr_oscar_num) over (
                partition by coalesce(ids.current_id, bene_mbi_id), prvdr_oscar_num, clm_from_dt, clm_thru_dt
            ),
            prvdr_oscar_num
        ) as ccn,
        {%- endif %}
        coalesce(ids.current_id, bene_mbi_id) as current_person
    from {{ rows }}
    left join {{ ids }} as ids on bene_mbi_id = ids.previous_id
),

claims as (
    select
        cur_clm_uniq_id,
        min(current_person) as person_id,
        {%- if is_part_a %}
        min(concat_ws('|', coalesce(ccn, ''), clm_from_dt, clm_thru_dt)) as natural_key,
        coalesce(sum(clm_pmt_amt), 0) as paid,
        {%- else %}
        coalesce(min(clm_cntl_num) filter (trim(clm_cntl_num, '0-?') != ''), 'claim ' || cur_clm_uniq_id) as natural_key,
        coalesce(sum(clm_line_cvrd_pd_amt), 0) as paid,
        {%- endif %}
        coalesce(bool_or(clm_adjsmt_type_cd = 1), false) as is_cancellation,
        (min(clm_efctv_dt), min(delivered), coalesce(min(clm_adjsmt_type_cd), 0), length(cur_clm_uniq_id), cur_clm_uniq_id) as age
    from sent
    group by cur_clm_uniq_id
),

touched as (
    select person_id, natural_key from claims where is_cancellation
),

-- The nth cancellation of a payment meets the nth claim of that payment. Its amount is unsigned.
by_payment as (
    select
        *,
        row_number() over (partition by person_id, natural_key, abs(paid), is_cancellation order by age)
        <= count(*) over (partition by person_id, natural_key, abs(paid))
        - count(*) over (partition by person_id, natural_key, abs(paid), is_cancellation) as is_met
    from claims
    semi join touched using (person_id, natural_key)
),

-- Of those that are left, the nth cancellation meets the nth claim.
by_age as (
    select
        cur_clm_uniq_id,
        is_met
        or row_number() over (partition by person_id, natural_key, is_met, is_cancellation order by age)
        <= count(*) over (partition by person_id, natural_key, is_met)
        - count(*) over (partition by person_id, natural_key, is_met, is_cancellation) as is_paired
    from by_payment
)

select
    cur_clm_uniq_id,
    person_id,
    paid,
    case
        when is_paired then if(is_cancellation, 'cancellations', 'cancelled_claims')
        else if(is_cancellation, 'cancellations_of_nothing', 'stands')
    end as fate
from claims
left join by_age using (cur_clm_uniq_id)
