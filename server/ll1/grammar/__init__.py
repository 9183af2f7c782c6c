"""The immutable model: symbols, rules by name, and numbered productions."""
