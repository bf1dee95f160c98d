macros:
  - name: share_from_text
    description: The number that 0.5, 0,5 or 50% stands for. Null for other text, and below 0.
  - name: named_party
    description: A party's id as it is compared, a tax id without its dashes. Null for every party.
