macros:
  - name: finding
    description: >-
      The select list of one kind of finding. Each argument is SQL. The seed `findings` words it;
      `detail` is added to that description, and `effect` stands in for a blank one.

  - name: worded_findings
    description: The rows of the CTE `found`, in the words of the seed `findings`.

  - name: dollars_moved
    description: >-
      The dollars that a group of rows of `ledger` moved. Money that moves between lines is counted
      once: where it leaves, or else where it arrives. A centre's line moves whole.
