"""Readers for public reference files, as their publishers ship them."""
