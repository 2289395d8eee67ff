"""Programs for those who work on astrocore. None is installed or deployed."""
