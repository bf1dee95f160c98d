"""The pages about the data and the method."""
