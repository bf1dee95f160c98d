"""The static report site and a provider's episode list, made from the marts alone."""

from episode_measures.report.card.history import read_earlier
from episode_measures.report.episode_list import write_episode_list
from episode_measures.report.site import write_report

__all__ = ["read_earlier", "write_episode_list", "write_report"]
