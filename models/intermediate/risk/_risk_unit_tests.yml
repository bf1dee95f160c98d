unit_tests:
  - name: r2_terms_add_up_as_printed
    description: >-
      An age band holds both its ends and may be negative, unknown sex is not male, and an HCC counts
      only where the group's equation has it.
    model: int_risk__published
    given:
      - input: ref('episode_measures', 'int_episodes__costs')
        format: csv
        rows: |
          episode_id,measure_id,risk_group,age,sex
          below_band,colonoscopy,all,50,unknown
          band_start,colonoscopy,all,51,female
          band_end,colonoscopy,all,54,male
          above_band,colonoscopy,all,55,female
          older,asthma,51+,70,female
      - input: ref('episode_measures', 'int_risk__hccs')
        format: csv
        rows: |
          episode_id,hcc
          above_band,80
          above_band,1
          older,80
      - input: ref('episode_measures', 'published_equations')
        format: csv
        rows: |
          measure_id,risk_group,term,hcc,age_from,age_to,coefficient
          colonoscopy,all,intercept,,,,1131
          colonoscopy,all,male,,,,36
          colonoscopy,all,age_band,,51,54,-26
          colonoscopy,all,hcc,80,,,88
          asthma,13-50,intercept,,,,677
          asthma,51+,intercept,,,,358
          asthma,51+,age,,,,29
          asthma,51+,hcc,80,,,454
      - input: ref('episode_measures', 'int_episodes__measures')
        rows:
          - {measure_id: asthma, risk_method: twelve_models}
          - {measure_id: colonoscopy, risk_method: twelve_models}
      - input: ref('episode_measures', 'measures')
        rows: []
    expect:
      format: csv
      rows: |
        episode_id,published_equation_cost
        below_band,1131
        band_start,1105
        band_end,1141
        above_band,1219
        older,2842

  - name: r3_a_mean_of_2250_gives_1_415
    description: >-
      The factor is 2,250 / 1,590, unrounded and over all strata. The two people's MD5 digests start
      with b and c, the last digit that trains and the first that does not (R4).
    model: int_risk__published
    given:
      - input: ref('episode_measures', 'int_episodes__costs')
        format: csv
        rows: |
          episode_id,person_id,measure_id,risk_group,winsorized_cost,total_cost
          child,P3,asthma,5-12,1500,1500
          adult,P5,asthma,13-50,3000,9000
      - input: ref('episode_measures', 'int_risk__hccs')
        rows: []
      - input: ref('episode_measures', 'published_equations')
        format: csv
        rows: |
          measure_id,risk_group,term,coefficient
          asthma,5-12,intercept,1590
          asthma,13-50,intercept,3180
      - input: ref('episode_measures', 'int_episodes__measures')
        rows:
          - {measure_id: asthma, risk_method: twelve_models}
          - {measure_id: colonoscopy, risk_method: twelve_models}
      - input: ref('episode_measures', 'measures')
        rows:
          - {measure_id: asthma, reference_mean_cost: 1590}
    expect:
      format: csv
      rows: |
        episode_id,inflation_factor,expected_cost_published,is_training
        child,1.4150943396226414,2250,true
        adult,1.4150943396226414,4500,false

  - name: r5_auto_needs_500_episodes_and_a_sound_model
    model: int_risk__choices
    given:
      - input: ref('episode_measures', 'int_settings__run')
        rows:
          - {risk_model: auto}
      - input: ref('episode_measures', 'int_risk__published')
        format: sql
        rows: |
          select
              'asthma' as measure_id, risk_group, true as is_training,
              900 as winsorized_cost, 600 as published_equation_cost
          from range(500) as numbers (n)
          cross join (values ('500'), ('499'), ('unsound')) as names (risk_group)
          where n > 0 or risk_group != '499'
      - input: ref('episode_measures', 'int_risk__fits')
        format: csv
        rows: |
          measure_id,risk_group,model_number,part,name,number
          asthma,500,6,model,is_selected,1
          asthma,499,6,model,is_selected,1
          asthma,unsound,6,model,is_selected,0
          asthma,empty,6,model,is_selected,0
    expect:
      format: csv
      rows: |
        risk_group,episodes,risk_model_source,equation_scale,expected_cost_floor
        500,500,fitted,1.5,90
        499,499,published_scaled,1.5,90
        unsound,500,published_scaled,1.5,90
        empty,0,published_scaled,,

  - name: r5_the_slope_needs_100_episodes_and_lies_between_0_and_1
    description: >-
      The equation gives 400 and 600, or 800 and 1,200 when scaled. Costs of 950 and 1,050 then have
      a slope of 50 / 200.
    model: int_risk__choices
    given:
      - input: ref('episode_measures', 'int_settings__run')
        rows:
          - {risk_model: auto}
      - input: ref('episode_measures', 'int_risk__published')
        format: sql
        rows: |
          select
              'asthma' as measure_id, risk_group, true as is_training,
              1000 + side * cost_step as winsorized_cost, 500 + side * step as published_equation_cost
          from (values (0), (1), (2), (3), (4)) as tens (ten)
          cross join (values (0), (1), (2), (3), (4), (5), (6), (7), (8), (9)) as ones (one)
          cross join (values (-1), (1)) as sides (side)
          cross join (
              values ('100', 50, 100), ('99', 50, 100), ('steep', 300, 100), ('falling', -50, 100), ('flat', 50, 0)
          ) as names (risk_group, cost_step, step)
          where risk_group != '99' or ten + one + side > -1
      - input: ref('episode_measures', 'int_risk__fits')
        format: csv
        rows: |
          measure_id,risk_group,part,model_number
          asthma,100,model,1
          asthma,99,model,1
          asthma,steep,model,1
          asthma,falling,model,1
          asthma,flat,model,1
    expect:
      format: csv
      rows: |
        risk_group,episodes,equation_slope
        100,100,0.25
        99,99,1
        steep,100,1
        falling,100,0
        flat,100,1

  - name: r5_each_source_and_the_floor
    description: >-
      A cost at the floor is not floored, an expected cost of 0 has no ratio, and 65 is the first age
      that is extrapolated (R2).
    model: int_risk__episodes
    given:
      - input: ref('episode_measures', 'int_episodes__costs')
        format: csv
        rows: |
          episode_id,measure_id,risk_group,age,winsorized_cost
          at_floor,asthma,fitted,64,200
          under_floor,asthma,fitted,65,200
          published,asthma,published,30,200
          scaled,asthma,scaled,30,200
          drawn,asthma,drawn,30,200
          free,asthma,free,30,0
      - input: ref('episode_measures', 'int_risk__published')
        format: csv
        rows: |
          episode_id,published_equation_cost,expected_cost_published
          at_floor,200,400
          under_floor,200,400
          published,200,400
          scaled,200,400
          drawn,200,400
          free,200,400
      - input: ref('episode_measures', 'int_risk__choices')
        format: csv
        rows: |
          measure_id,risk_group,risk_model_source,equation_scale,equation_slope,mean_cost,expected_cost_floor
          asthma,fitted,fitted,4,,1000,100
          asthma,published,published,4,,1000,100
          asthma,scaled,published_scaled,4,1,1000,100
          asthma,drawn,published_scaled,2,0.25,1200,120
          asthma,free,published_scaled,0,1,0,0
      - input: ref('episode_measures', 'int_risk__fits')
        format: csv
        rows: |
          part,item,number
          episode,at_floor,100
          episode,under_floor,99
          episode,published,300
          episode,scaled,300
      - input: ref('episode_measures', 'int_risk__pooled')
        rows: []
    expect:
      format: csv
      rows: |
        episode_id,expected_cost,is_floored,is_extrapolated,oe_ratio
        at_floor,100,false,false,2
        under_floor,100,true,true,2
        published,400,false,false,0.5
        scaled,800,false,false,0.25
        drawn,1000,false,false,0.2
        free,0,false,false,

  - name: d7_the_terms_of_an_episode
    description: >-
      A term of 0 has no row, and the trigger code is a term only where the measure says so. The
      first episode's coverage starts one day too late.
    model: int_risk__terms
    overrides:
      macros: {min_episodes_to_pool: 1}
    given:
      - input: ref('episode_measures', 'int_episodes__costs')
        format: csv
        rows: |
          episode_id,person_id,measure_id,stratum,trigger_code,payer_type,age,sex,window_start
          old,P1,joint,hip,470,medicare,80,male,2023-06-01
          plain,P2,birth,all,788,medicaid,65,unknown,2023-06-01
          published,P2,asthma,51+,,medicaid,65,unknown,2023-01-01
      - input: ref('episode_measures', 'int_episodes__measures')
        format: csv
        rows: |
          measure_id,risk_method,adjusts_for_trigger
          joint,pooled,true
          birth,pooled,false
          asthma,twelve_models,false
      - input: ref('episode_measures', 'int_defined__candidates')
        rows: [{episode_id: old, gap_days: 25}, {episode_id: plain, gap_days: 0}]
      - input: ref('episode_measures', 'int_care__coverage')
        format: csv
        rows: |
          person_id,benefit,start_date,end_date
          P1,medical,2022-06-02,2023-12-31
          P1,pharmacy,2022-01-01,2023-12-31
          P2,medical,2022-06-01,2023-12-31
      - input: ref('episode_measures', 'int_defined__risk_factors')
        rows: [{episode_id: old, risk_factor: fracture}, {episode_id: excluded, risk_factor: fracture}]
      - input: ref('episode_measures', 'int_risk__hccs')
        rows: [{episode_id: old, hcc: 80}, {episode_id: old, hcc: 19}]
      - input: ref('episode_measures', 'stg_episode_stratum')
        rows: []
    expect:
      format: csv
      rows: |
        episode_id,term,amount,penalty
        old,intercept,1,0
        old,stratum_hip,1,0.5
        old,trigger_hip_470,1,0.5
        old,payer_medicare,1,0.5
        old,risk_fracture,1,0.5
        old,age_from_65,1.5,0.5
        old,age_above_65,1.5,0.5
        old,male,1,0.5
        old,comorbidities,2,0.5
        old,new_member,1,0.5
        old,gap_days,0.25,0.5
        old,hcc_19,1,50
        old,hcc_80,1,50
        plain,intercept,1,0
        plain,stratum_all,1,0.5
        plain,payer_medicaid,1,0.5
