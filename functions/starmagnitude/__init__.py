"""The routes of starmagnitude-api."""
