models:
  - name: int_pricing__line_rates
    description: Price per unit by procedure code and modifier, or revenue code.

  - name: int_pricing__fill_rates
    description: Price per day by NDC.

  - name: int_pricing__given_prices
    description: The price tables' prices in the reference year's dollars.

  - name: int_pricing__grouped_stays
    description: Paid stays with their DRG, ADSC, LOS group and major surgery flag.

  - name: int_pricing__stay_rates
    description: The data's own per diems.

  - name: int_pricing__case_prices
    description: The price of a whole stay, for each DRG with enough stays and no given case rate.

  - name: int_pricing__priced_lines
    description: Paid outpatient lines with their price and category.

  - name: int_pricing__priced_fills
    description: Paid fills with their price.

  - name: int_pricing__priced_stays
    description: Paid stays with their price per day, once for each way of pricing.

  - name: int_pricing__prices
    description: The prices of lines, fills and stays that can apply, whether the data's, given or an earlier run's.

  - name: int_pricing__line_units
    description: >-
      One row per line rate and number of billed units in the measurement year, with the units that
      such a line counts as.

  - name: int_pricing__packaged_lines
    description: >-
      The facility lines that give their money to another line or take it (F9), with their payment
      before and after.

  - name: int_pricing__paid_lines
    description: >-
      The kept outpatient lines that are paid, with their payment after packaging and their setting.

  - name: int_pricing__ways
    description: One row per way of pricing that a measure of this build asks for.
