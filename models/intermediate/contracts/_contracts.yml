models:
  - name: int_contracts__parties
    description: One row per measure and party that has episodes and a contract, with its terms.

  - name: int_contracts__episodes
    description: One row per episode and party with a contract, with its target and actual (G1).

  - name: int_contracts__gates
    description: Whether each party passed its quality gate (G2). Null with nothing to compare with.

  - name: int_contracts__settlements
    description: One row per party with a priced episode, with its savings and payment (G2, G3).
