"""Where a star or the Sun stands in the sky, and when it rises and sets."""
