"""Sundial geometry."""
