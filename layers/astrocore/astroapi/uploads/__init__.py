"""From the bytes of an uploaded file to a table, with one module for each format."""
