"""A night and a season by astroplan at its own default resolutions, with astropy's bundled tables."""

import base64
import csv
import json
import warnings
from typing import Any

import numpy as np
from astroplan import AltitudeConstraint, AtNightConstraint, Observer, is_event_observable, observability_table
from astropy import units as u
from astropy.coordinates import EarthLocation, SkyCoord
from astropy.time import Time
from astropy.utils import data, iers
from aws_lambda_powertools import Logger

iers.conf.auto_download = False
iers.conf.auto_max_age = None
data.conf.allow_internet = False
warnings.simplefilter("ignore")  # of each target that never rises or never sets
logger = Logger(service="astroplan")

LIMIT = 30 * u.deg
STEP_HOURS = 0.5


def _observer(sent: dict[str, str]) -> Any:
    return Observer(EarthLocation.from_geodetic(float(sent["longitude"]), float(sent["latitude"])))


def _constraints() -> list[Any]:
    return [AltitudeConstraint(LIMIT), AtNightConstraint.twilight_astronomical()]


def _answer(found: dict[str, object]) -> dict[str, object]:
    logger.info("request")
    return {"statusCode": 200, "body": json.dumps({"data": found})}


def night(event: dict[str, Any], context: object) -> dict[str, object]:
    """Dusk and dawn, and for all targets at once their rising, setting and hours over the limit in the dark."""
    sent, body = event["queryStringParameters"], event["body"]
    rows = list(csv.DictReader((base64.b64decode(body).decode() if event["isBase64Encoded"] else body).splitlines()))
    targets = SkyCoord([float(row["ra_deg"]) for row in rows], [float(row["dec_deg"]) for row in rows], unit="deg")
    observer, noon = _observer(sent), Time(f"{sent['date']}T12:00") - float(sent["longitude"]) / 15 * u.hour
    dusk = observer.twilight_evening_astronomical(noon, which="next")
    dawn = observer.twilight_morning_astronomical(noon, which="next")
    rises = observer.target_rise_time(noon, targets, which="next", horizon=LIMIT)
    sets = observer.target_set_time(noon, targets, which="next", horizon=LIMIT)
    table = observability_table(
        _constraints(), observer, targets, time_range=Time([dusk, dawn]), time_grid_resolution=STEP_HOURS * u.hour
    )
    return _answer(
        {
            "dusk": dusk.unix,
            "dawn": dawn.unix,
            "rises": np.ma.filled(rises.unix, 0).tolist(),
            "sets": np.ma.filled(sets.unix, 0).tolist(),
            "hours": (table["fraction of time observable"] * (dawn - dusk).to_value("hour")).tolist(),
        }
    )


def season(event: dict[str, Any], context: object) -> dict[str, object]:
    """The hours on each night, from one grid through the whole year. The Moon's phase is left out."""
    sent = event["queryStringParameters"]
    target = SkyCoord(15 * float(sent["right_ascension"]), float(sent["declination"]), unit="deg")
    noon = Time(f"{sent['year']}-01-01T12:00") - float(sent["longitude"]) / 15 * u.hour
    times = noon + np.arange(0, 365 * 24, STEP_HOURS) * u.hour
    is_observable = is_event_observable(_constraints(), _observer(sent), target, times)
    return _answer({"hours": (is_observable.reshape(365, -1).sum(axis=1) * STEP_HOURS).tolist()})
