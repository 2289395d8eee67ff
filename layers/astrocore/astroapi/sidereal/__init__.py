"""What the routes of sidereal-api share."""
