macros:
  - name: payment
    description: >-
      C3: the amount that the var payment_basis names, or 0. It reads paid_amount and
      allowed_amount.

  - name: own_payment
    description: >-
      C3: a line's payment or, if that is 0, its allowed amount.

  - name: payment_columns
    description: >-
      C3: the columns payment, own_payment and is_paid.

  - name: to_money
    description: A number as an amount of money.

  - name: counts_as_paid
    description: >-
      C3: whether a line, stay or fill is paid for a published measure. As printed, that takes a
      payment above 0.
