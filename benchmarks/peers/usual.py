"""The usual Powertools function for /v1/lst: the REST resolver, with validation."""

from datetime import UTC, date, datetime, time
from typing import Annotated, Any

from aws_lambda_powertools import Logger
from aws_lambda_powertools.event_handler import APIGatewayRestResolver
from aws_lambda_powertools.event_handler.openapi.params import Query

logger = Logger(service="usual")
app = APIGatewayRestResolver(enable_validation=True)


@app.get("/v1/lst")
def lst(date: date, time: time, longitude: Annotated[float, Query(ge=-360, le=360)]) -> dict[str, Any]:
    days = datetime.combine(date, time, UTC).timestamp() / 86400 - 10957.5
    gmst_hours = (18.697374558 + 24.06570982441908 * days) % 24
    lst_hours = (gmst_hours + longitude / 15) % 24
    logger.info("request")
    data = {
        "gmst_hours": round(gmst_hours, 8),
        "lst_hours": round(lst_hours, 8),
        "lst_degrees": round(15 * lst_hours, 6),
    }
    return {"data": data, "status": "ok", "success": True}


def handler(event: dict[str, Any], context: Any) -> dict[str, Any]:
    return app.resolve(event, context)
