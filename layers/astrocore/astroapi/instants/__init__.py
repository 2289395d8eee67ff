"""The parameters for a date, a time and a zone, and how they combine."""
