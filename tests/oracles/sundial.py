"""sundial-api's worst errors on seeded random cases, against rays cast from Skyfield's Sun with JPL DE421."""

import math
import random
from datetime import UTC, datetime, timedelta

import numpy as np
from scipy.optimize import brentq
from shapely import MultiLineString, Point, box
from skyfield.api import wgs84

from tests.oracles.programs import apart, de421, random_moment, timescale
from tests.support.calls import data

SYSTEMS = ("apparent", "zone", "mean", "babylonian", "italian", "temporal")


def geocentric(time):
    """The Sun's Greenwich hour angle and declination, in degrees."""
    ra, dec, _ = de421()["earth"].at(time).observe(de421()["sun"]).apparent().radec("date")
    return 15 * (time.gast - ra.hours), dec.degrees


def sky_direction(latitude_deg, hour_angle_deg, declination_deg):
    """East, north and up."""
    lat, h, dec = np.radians([latitude_deg, hour_angle_deg, declination_deg])
    return np.array(
        [
            -np.cos(dec) * np.sin(h),
            np.cos(lat) * np.sin(dec) - np.sin(lat) * np.cos(dec) * np.cos(h),
            np.sin(lat) * np.sin(dec) + np.cos(lat) * np.cos(dec) * np.cos(h),
        ]
    )


def plate_axes(dial):
    """Right, up the slope and outward, each as east, north and up."""
    facing, tilt = np.radians([dial["facing_deg"], dial["tilt_deg"]])
    normal = np.array([np.sin(tilt) * np.sin(facing), np.sin(tilt) * np.cos(facing), np.cos(tilt)])
    right = np.cross([0, 0, 1], [np.sin(facing), np.cos(facing), 0])
    return right, np.cross(normal, right), normal


def cast(dial, sun):
    """Where the ray through the nodus meets the plate, or None."""
    right, up, normal = plate_axes(dial)
    if sun[2] <= 0 or sun @ normal <= 0:
        return None
    x, y, _ = np.linalg.solve(np.column_stack([right, up, sun]), dial["nodus_height_mm"] * normal)
    return Point(x, y)


def random_plate(rng):
    return {
        "latitude_deg": rng.uniform(-65, 65),
        "dial_type": "plane",
        "facing_deg": rng.uniform(0, 360),
        "tilt_deg": rng.choice([0, 90, rng.uniform(0, 130)]),
        "nodus_height_mm": rng.uniform(20, 100),
    }


def plate_of(layout):
    return box(*(layout["plate"][f"{edge}_mm"] for edge in ("left", "bottom", "right", "top")))


def sun_errors(count):
    rng, seconds, arcseconds = random.Random(1), [], []
    for _ in range(count):
        moment = random_moment(rng, 1900, 2049)
        # Before 1972 Skyfield's "UTC" is not what clocks kept, which was UT.
        time = timescale.from_datetime(moment) if moment.year >= 1972 else timescale.ut1(*moment.timetuple()[:6])
        hour_angle_deg, declination_deg = geocentric(time)
        ours = data("/sundial-api/v1/equation-of-time", date=moment.isoformat())
        seconds.append(apart(60 * ours["equation_of_time_minutes"], 240 * hour_angle_deg - 86400 * time.ut1, 86400))
        arcseconds.append(3600 * abs(ours["solar_declination_deg"] - declination_deg))
    return max(seconds), max(arcseconds)


def shadow_errors(count):
    """Of /v1/shadow in millimetres, within ten nodus heights, and of /v1/wall-declination in degrees."""
    rng, millimetres, degrees = random.Random(2), [], []
    while len(millimetres) < count:
        dial, moment = random_plate(rng), random_moment(rng, 1975, 2024)
        when = {"date": moment.isoformat(), "local_longitude_deg": rng.uniform(-180, 180)}
        site = de421()["earth"] + wgs84.latlon(dial["latitude_deg"], when["local_longitude_deg"])
        altitude, azimuth, _ = site.at(timescale.from_datetime(moment)).observe(de421()["sun"]).apparent().altaz()
        level = math.cos(altitude.radians)
        sun = np.array(
            [level * math.sin(azimuth.radians), level * math.cos(azimuth.radians), math.sin(altitude.radians)]
        )
        shadow, ours = cast(dial, sun), data("/sundial-api/v1/shadow", **dial, **when)
        assert ours["lit"] == (shadow is not None)
        if shadow and math.hypot(shadow.x, shadow.y) < 10 * dial["nodus_height_mm"]:
            millimetres.append(shadow.distance(Point(ours["x_mm"], ours["y_mm"])))
            if dial["tilt_deg"] == 90:
                pin = {name: dial[name] for name in ("latitude_deg", "nodus_height_mm")}
                wall = data("/sundial-api/v1/wall-declination", **pin, **when, x_mm=shadow.x)
                degrees.append(apart(wall["facing_deg"], dial["facing_deg"], 360))
    return max(millimetres), max(degrees)


def hour_shown(system, dial, moment):
    """The hour by its definition, and the Sun's direction. The clock is UT1, and the Sun is geocentric."""
    greenwich_deg, declination_deg = geocentric(
        timescale.ut1(*moment.timetuple()[:5], moment.second + moment.microsecond / 1e6)
    )
    hour_angle_deg = (greenwich_deg + dial["local_longitude_deg"] + 180) % 360 - 180
    sunset_deg = math.degrees(
        math.acos(-math.tan(math.radians(dial["latitude_deg"])) * math.tan(math.radians(declination_deg)))
    )
    hours = {
        "apparent": 12 + hour_angle_deg / 15,
        "zone": 12 + greenwich_deg / 15 + dial["timezone"],
        "mean": moment.timestamp() / 3600 + dial["timezone"],
        "babylonian": (hour_angle_deg + sunset_deg) / 15,
        "italian": (hour_angle_deg - sunset_deg) / 15,
        "temporal": 6 + 6 * hour_angle_deg / sunset_deg,
    }
    return hours[system] % 24, sky_direction(dial["latitude_deg"], hour_angle_deg, declination_deg)


def line_error_mm(system, count):
    """How far from its line the shadow falls at a whole hour, on `count` plates."""
    rng, errors = random.Random(SYSTEMS.index(system)), []
    while len(errors) < count:
        longitude_deg = rng.uniform(-180, 180)
        dial = random_plate(rng) | {"local_longitude_deg": longitude_deg, "timezone": round(longitude_deg / 15)}
        guess = datetime(2023, 1, 2, tzinfo=UTC) + timedelta(days=rng.uniform(0, 362))
        shown, sun = hour_shown(system, dial, guess)
        if sun[2] < 0.1 or not cast(dial, sun) or not 0 < (hour := round(shown)) < 24:
            continue

        def late_hours(seconds, dial=dial, guess=guess, hour=hour):
            return hour_shown(system, dial, guess + timedelta(seconds=seconds))[0] - hour

        if late_hours(-3500) * late_hours(3500) > 0 or late_hours(-3500) > 0:
            continue
        moment = guess + timedelta(seconds=brentq(late_hours, -3500, 3500, xtol=1e-3))
        shadow = cast(dial, hour_shown(system, dial, moment)[1])
        layout = data("/sundial-api/v1/layout", hours=system, year=2023, dates="none", **dial)
        if shadow and plate_of(layout).contains(shadow):
            [line] = [line for line in layout["hour_lines"] if line["hour"] == hour]
            errors.append(shadow.distance(MultiLineString(line["segments"])))
    return max(errors)


def worst_errors(count):
    seconds, arcseconds = sun_errors(count)
    millimetres, degrees = shadow_errors(count)
    return {
        "equation of time, s": seconds,
        "solar declination, arcsec": arcseconds,
        "shadow, mm": millimetres,
        "wall's bearing, degrees": degrees,
        **{f"{system} hour lines, mm": line_error_mm(system, count // 5) for system in SYSTEMS},
    }
