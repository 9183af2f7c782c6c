"""Text to rules with spans, and rules back to text."""
