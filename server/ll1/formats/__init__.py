"""Grammars in the notations of other tools."""
