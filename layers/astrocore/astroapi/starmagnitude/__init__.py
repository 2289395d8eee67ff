"""What the routes of starmagnitude-api share."""
