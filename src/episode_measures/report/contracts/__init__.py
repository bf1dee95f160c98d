"""The plan's page of contracts, and a statement for each party."""
