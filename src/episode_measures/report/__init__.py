"""The static report site and a provider's episode list, made from the marts alone."""

from episode_measures.report.episode_list import write_episode_list
from episode_measures.report.site import write_report

__all__ = ["write_episode_list", "write_report"]
