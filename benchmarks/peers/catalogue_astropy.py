"""A table read by astropy, with only the inverse of each parallax worked out."""

import io
import json
from base64 import b64decode
from typing import Any

from astropy.table import Table
from aws_lambda_powertools import Logger

logger = Logger(service="astropy")


def handler(event: dict[str, Any], context: object) -> dict[str, object]:
    file = b64decode(event["body"])
    table = Table.read(io.BytesIO(file), format="votable" if file.startswith(b"<") else "ascii.csv")
    rows = [{"distance_pc": 1000 / parallax} for parallax in table["parallax"].tolist() if parallax > 0]
    logger.info("request")
    return {"statusCode": 200, "body": json.dumps({"data": {"rows": rows}})}
