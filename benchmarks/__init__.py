"""`make bench`: the built functions beside their peers."""
