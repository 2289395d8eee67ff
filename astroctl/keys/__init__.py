"""Customers' keys, plans and usage."""
