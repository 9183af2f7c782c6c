"""One writer for each notation: a document to text."""
