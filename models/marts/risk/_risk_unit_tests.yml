unit_tests:
  - name: r5_each_source_and_the_floor
    description: >-
      A cost at the floor is not floored, an expected cost of 0 has no ratio, and 65 is the first age
      that is extrapolated (R2).
    model: episodes
    given:
      - input: ref('episode_measures', 'int_episodes__costs')
        format: csv
        rows: |
          episode_id,measure_id,risk_group,age,winsorized_cost
          at_floor,asthma,fitted,64,200
          under_floor,asthma,fitted,65,200
          published,asthma,published,30,200
          scaled,asthma,scaled,30,200
          free,asthma,free,30,0
      - input: ref('episode_measures', 'int_risk__published')
        format: csv
        rows: |
          episode_id,published_equation_cost,expected_cost_published
          at_floor,200,400
          under_floor,200,400
          published,200,400
          scaled,200,400
          free,200,400
      - input: ref('episode_measures', 'int_risk__choices')
        format: csv
        rows: |
          measure_id,risk_group,risk_model_source,equation_scale,expected_cost_floor
          asthma,fitted,fitted,4,100
          asthma,published,published,4,100
          asthma,scaled,published_scaled,4,100
          asthma,free,published_scaled,0,0
      - input: ref('episode_measures', 'int_risk__fits')
        format: csv
        rows: |
          part,item,number
          episode,at_floor,100
          episode,under_floor,99
          episode,published,300
          episode,scaled,300
    expect:
      format: csv
      rows: |
        episode_id,expected_cost,is_floored,is_extrapolated,oe_ratio
        at_floor,100,false,false,2
        under_floor,100,true,true,2
        published,400,false,false,0.5
        scaled,800,false,false,0.25
        free,0,false,false,
