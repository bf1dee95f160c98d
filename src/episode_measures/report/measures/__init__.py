"""The page of each measure."""
