"""Magnitudes, and distances from parallaxes."""
