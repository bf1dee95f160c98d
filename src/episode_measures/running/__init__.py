"""Running dbt in a private folder, and publishing what it built."""
