models:
  - name: stg_contract
    description: The terms of each contract, with the defaults filled in, or why they cannot work.

  - name: stg_target_price
    description: The agreed prices, or why they cannot work.
