"""The `episodes` command: loads files, calls dbt and writes reports. It holds no measure logic."""

__version__ = "0.1.0"
