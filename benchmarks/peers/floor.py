"""The least that a function with a Powertools Logger can do."""

from aws_lambda_powertools import Logger

logger = Logger(service="floor")


def handler(event: object, context: object) -> dict[str, object]:
    logger.info("request")
    return {"statusCode": 200, "body": "{}"}
