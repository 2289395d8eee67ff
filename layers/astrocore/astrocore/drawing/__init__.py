"""Dials at true scale. One scene is composed, and each format renders it and imports its own library."""
