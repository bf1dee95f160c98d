macros:
  - name: exact_sum
    description: >-
      Floating-point sums depend on row order. Summing as decimals makes every run identical.

  - name: exact_mean
    description: A mean that does not depend on the order of the rows.

  - name: percentile
    description: Linear interpolation between ranks (P8).

  - name: ratio
    description: >-
      A ratio of two exact numbers, as a double; null when there is nothing to divide by.

  - name: wilson_limit
    description: One 95% limit (side -1 or 1) of a share, by Wilson's method.

  - name: clustered_rate_limit
    description: >-
      One 95% limit (side -1 or 1) of visits per child-month, with children as clusters (E8). It
      reads these sums over a stratum's children: children, ed_visits, child_months, visits_squared,
      visits_by_months and months_squared. The variance is never taken below the Poisson variance,
      and the limits are symmetric on the log scale. Null with no visit or one child.

  - name: min_episodes_to_pool
    description: >-
      D7: the fewest episodes with which a measure by definition is adjusted for illness.
