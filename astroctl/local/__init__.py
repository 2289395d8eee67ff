"""API Gateway and Lambda, as far as the template uses them, on this machine."""
