"""Facts about a grammar, one to a file, each computed on first use and kept."""
