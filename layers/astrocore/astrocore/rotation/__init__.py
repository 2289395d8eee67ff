"""Sidereal time: by the linear formula, by IAU 2006, and in series."""
