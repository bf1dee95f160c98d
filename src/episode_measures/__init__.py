"""The `episodes` command: loads files, calls dbt and writes reports. It holds no measure logic."""

from episode_measures.moved import keep_old_paths

__version__ = "0.4.0"

keep_old_paths()
