"""What several pages use: the small-cell rule, providers, charts and words."""
