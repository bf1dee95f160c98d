"""The report card of each physician, practice and hospital."""
