"""Mean and apparent sidereal time by astropy, with its bundled tables."""

import json
from typing import Any

from astropy.time import Time
from astropy.utils import iers
from aws_lambda_powertools import Logger

iers.conf.auto_download = False
iers.conf.auto_max_age = None
logger = Logger(service="astropy")


def handler(event: dict[str, Any], context: object) -> dict[str, object]:
    sent = event["queryStringParameters"]
    time, longitude = Time(f"{sent['date']}T{sent['time']}"), float(sent["longitude"])
    data = {
        "lst_hours": time.sidereal_time("mean", longitude).hour,
        "last_hours": time.sidereal_time("apparent", longitude).hour,
    }
    logger.info("request")
    return {"statusCode": 200, "body": json.dumps({"data": data})}


def position(event: dict[str, Any], context: object) -> dict[str, object]:
    from astropy.coordinates import AltAz, EarthLocation, SkyCoord

    sent = event["queryStringParameters"]
    site = EarthLocation.from_geodetic(float(sent["longitude"]), float(sent["latitude"]))
    star = SkyCoord(15 * float(sent["right_ascension"]), float(sent["declination"]), unit="deg")
    place = star.transform_to(AltAz(obstime=Time(f"{sent['date']}T{sent['time']}"), location=site))
    logger.info("request")
    data = {"altitude_degrees": place.alt.deg, "azimuth_degrees": place.az.deg}
    return {"statusCode": 200, "body": json.dumps({"data": data})}
