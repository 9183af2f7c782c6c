"""Running a grammar on input."""
