"""Mean and apparent sidereal time by Skyfield, with its built-in tables."""

import json
from datetime import datetime
from typing import Any

from aws_lambda_powertools import Logger
from skyfield.api import load

logger = Logger(service="skyfield")
timescale = load.timescale(builtin=True)


def handler(event: dict[str, Any], context: object) -> dict[str, object]:
    sent = event["queryStringParameters"]
    time = timescale.from_datetime(datetime.fromisoformat(f"{sent['date']}T{sent['time']}Z"))
    east_hours = float(sent["longitude"]) / 15
    data = {"lst_hours": (time.gmst + east_hours) % 24, "last_hours": (time.gast + east_hours) % 24}
    logger.info("request")
    return {"statusCode": 200, "body": json.dumps({"data": data})}


def table(event: dict[str, Any], context: object) -> dict[str, object]:
    """The apparent times alone: no rows, and no JSON but the first value."""
    sent = event["queryStringParameters"]
    start = datetime.fromisoformat(sent["date"])
    times = timescale.utc(start.year, start.month, start.day, 0, range(int(sent["count"])))
    return {"statusCode": 200, "body": json.dumps({"data": {"gast_hours": times.gast[0]}})}
