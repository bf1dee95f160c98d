"""A seeded, synthetic commercial and Medicaid plan, written as Parquet in the input layout."""

from episode_measures.synth.plan import write_plan

__all__ = ["write_plan"]
