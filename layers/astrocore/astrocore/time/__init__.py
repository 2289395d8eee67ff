"""Calendars, instants, zones, leap seconds, the IERS tables and time scales."""
