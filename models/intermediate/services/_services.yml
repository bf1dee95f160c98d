models:
  - name: int_services__category_costs
    description: One row per episode and service category, and one for its total.

  - name: int_services__coded_events
    description: One row per event in an episode's window and code that reports name it by.

  - name: int_services__codes
    description: >-
      One row per measure, category and code, related or not, with its use, cost and title.

  - name: int_services__category_drivers
    description: A provider's gap to the peers in each category.

  - name: int_services__code_drivers
    description: The codes behind most of a provider's gap to the peers.

  - name: int_services__distributions
    description: The spread of cost per episode in each category.

  - name: int_services__top_codes
    description: The most common and the most costly codes.

  - name: int_services__categories
    description: One row per category of the service reports.
