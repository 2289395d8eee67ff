"""The maths. Nothing here knows of AWS, HTTP, the clock, the environment or logging."""

__version__ = "1.0.0"
