macros:
  - name: priced_side
    description: >-
      P2: the claim type whose prices a line takes. A physician's fee on a facility's bill is
      professional.

  - name: line_price_key
    description: >-
      P2: the key of a line's rate, by the way of pricing; null where it can have none.

  - name: drg_price_key
    description: What a per diem by DRG is looked up by.

  - name: adsc_price_key
    description: What a per diem by ADSC is looked up by.

  - name: stay_price_columns
    description: The five columns that say which stays a price is for. Those that are not in `filled` are null.

  - name: service_categories
    description: The eleven cost categories, in the order of the seed service_categories.

  - name: priced_days
    description: The days of a stay or fill that an episode pays for (P3, P4). It reads `episodes`.

  - name: billed_units
    description: >-
      P2: a line's units as billed. Missing or non-positive units are 1, or a nursing room's nights.
      Anesthesia's are 1.

  - name: is_unlisted
    description: >-
      P2: whether a line's code stands for anything not otherwise named, as a CPT code that ends in
      99 does. Such a code has no rate.
