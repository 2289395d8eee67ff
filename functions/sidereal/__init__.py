"""The routes of sidereal-api."""
