"""Recursive-descent parsers in Python and C."""
