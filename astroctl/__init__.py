"""The operator's command. Nothing that is deployed imports it."""
