"""Changes from rules to rules that keep the language."""
