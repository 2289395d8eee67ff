"""What the routes of sundial-api share."""
