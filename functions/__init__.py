"""One file is one endpoint is one Lambda function."""
