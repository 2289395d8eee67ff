"""The routes of sundial-api."""
