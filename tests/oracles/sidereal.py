"""sidereal-api's worst errors on seeded random cases, against ERFA, astropy and Skyfield."""

import math
import random
import warnings
from datetime import datetime, time, timedelta
from zoneinfo import ZoneInfo

import erfa
import numpy as np
from astropy import units as u
from astropy.coordinates import TETE, AltAz, Distance, EarthLocation, HADec, SkyCoord
from astropy.time import Time
from skyfield import almanac
from skyfield.api import Star, wgs84

from astrocore.rotation.series import Series, iau2006_hours
from astrocore.time import iers
from astrocore.time.calendars import iso_date
from astrocore.time.instants import Instant
from tests.oracles.programs import apart, de421, random_moment, timescale
from tests.support.calls import data

MS_PER_HOUR = 3.6e6
ZONES = ["UTC", "Europe/Berlin", "America/Santiago", "Pacific/Kiritimati", "Pacific/Pago_Pago", "Australia/Lord_Howe"]


def random_latitude(rng):
    return math.degrees(math.asin(rng.uniform(-1, 1)))


def random_target(rng):
    return {
        "right_ascension": rng.uniform(0, 24),
        "declination": random_latitude(rng),
        "latitude": random_latitude(rng),
        "longitude": rng.uniform(-180, 180),
    }


def measured_times(rng, count):
    """From 1995 to the tables' last measurement. A fifth are within a day of a leap second."""
    leaps = [50083, 50630, 51179, 53736, 54832, 56109, 57204, 57754]
    mjds = [
        rng.choice(leaps) + rng.uniform(-1, 1)
        if case % 5 == 0
        else rng.uniform(49718, iers.coverage().last_measured_mjd)
        for case in range(count)
    ]
    return Time(Time(mjds, format="mjd").isot)


def given_ut1_ms(count):
    rng, errors = random.Random(1), []
    for _ in range(count):
        moment = random_moment(rng, 1800, 2200)
        ours = data("/sidereal-api/v1/gmst", date=moment.isoformat(), model="iau2006", dut1=0)
        ut1 = timescale.ut1(*moment.timetuple()[:6])
        # Skyfield's ΔT for the past. For the future, TT − UTC stays at its present value.
        delta_t_s = ut1.delta_t if moment.year < 2020 else 69.184
        day, fraction = sum(erfa.cal2jd(*moment.timetuple()[:3])), moment.timestamp() % 86400 / 86400
        dates = day, fraction, day, fraction + delta_t_s / 86400
        errors += [
            apart(ours["gmst_hours"], math.degrees(erfa.gmst06(*dates)) / 15, 24),
            apart(ours["gast_hours"], math.degrees(erfa.gst06a(*dates)) / 15, 24),
        ]
    return max(errors) * MS_PER_HOUR


def from_utc_ms(count):
    rng = random.Random(2)
    times, longitudes = measured_times(rng, count), [rng.uniform(-180, 180) for _ in range(count)]
    ours = [
        data("/sidereal-api/v1/lst", date=date, longitude=longitude, model="iau2006")
        for date, longitude in zip(times.isot, longitudes, strict=True)
    ]
    return MS_PER_HOUR * max(
        apart(np.array([each[name] for each in ours]), times.sidereal_time(kind, longitudes * u.deg).hour, 24).max()
        for name, kind in (("lst_hours", "mean"), ("last_hours", "apparent"))
    )


def position_arcsec(count):
    """Half of the stars move and have a parallax, and half of those that are high enough are refracted."""
    rng, errors = random.Random(3), []
    for when in measured_times(rng, count):
        target = random_target(rng) | {"height_m": rng.uniform(0, 4000)}
        place = target["right_ascension"] * u.hourangle, target["declination"] * u.deg
        star, weather = SkyCoord(*place), {}
        if rng.random() < 0.5:
            east, north, parallax = rng.uniform(-2000, 2000), rng.uniform(-2000, 2000), rng.uniform(20, 700)
            target |= {"proper_motion_ra_mas_yr": east, "proper_motion_dec_mas_yr": north}
            target |= {"parallax_mas": parallax, "epoch": 2016}
            motion = {"pm_ra_cosdec": east * u.mas / u.yr, "pm_dec": north * u.mas / u.yr}
            moving = SkyCoord(*place, Distance(parallax=parallax * u.mas), **motion, obstime=Time("J2016", scale="tt"))
            with warnings.catch_warnings(action="ignore"):
                moved = moving.apply_space_motion(when)
            star = SkyCoord(moved.ra, moved.dec, moved.distance)
        ours = data("/sidereal-api/v1/position", date=when.isot, **target)
        if ours["altitude_degrees"] > 5 and rng.random() < 0.5:
            target |= {"pressure_hpa": 900, "temperature_c": 0, "humidity_percent": 40}
            weather = {
                "pressure": 900 * u.hPa,
                "temperature": 0 * u.deg_C,
                "relative_humidity": 0.4,
                "obswl": 0.55 * u.um,
            }
            ours = data("/sidereal-api/v1/position", date=when.isot, **target)
        site = EarthLocation.from_geodetic(target["longitude"], target["latitude"], target["height_m"])
        sky, mount = (star.transform_to(frame(obstime=when, location=site, **weather)) for frame in (AltAz, HADec))
        apparent = star.transform_to(TETE(obstime=when))
        errors += [
            abs(ours["altitude_degrees"] - sky.alt.deg),
            apart(ours["azimuth_degrees"], sky.az.deg, 360) * math.cos(sky.alt.rad),
            apart(ours["hour_angle_signed_hours"] * 15, mount.ha.deg, 360) * math.cos(mount.dec.rad),
            apart(ours["apparent_right_ascension_hours"] * 15, apparent.ra.deg, 360) * math.cos(apparent.dec.rad),
            abs(ours["apparent_declination_degrees"] - apparent.dec.deg),
        ]
    return max(errors) * 3600


def event_errors_s(target, day, zone):
    ours = data("/sidereal-api/v1/transit", date=day, timezone=zone, **target)
    observer = de421()["earth"] + wgs84.latlon(target["latitude"], target["longitude"])
    star = Star(ra_hours=target["right_ascension"], dec_degrees=target["declination"])
    span = [timescale.from_datetime(datetime.combine(day + timedelta(n), time(), ZoneInfo(zone))) for n in (0, 1)]
    theirs = {"transits": list(almanac.find_transits(observer, star, *span))}
    for name, find in (("rises", almanac.find_risings), ("sets", almanac.find_settings)):
        theirs[name] = [when for when, crosses in zip(*find(observer, star, *span, -34 / 60), strict=True) if crosses]
    return [
        abs((datetime.fromisoformat(text) - when.utc_datetime()).total_seconds())
        for name, times in theirs.items()
        for text, when in zip(ours[name], times, strict=True)
    ]


def events_s(count):
    rng = random.Random(4)
    return max(
        error
        for _ in range(count)
        for error in event_errors_s(random_target(rng), random_moment(rng, 1996, 2024).date(), rng.choice(ZONES))
    )


def interpolation_ms(count):
    """The table's equation of the equinoxes against ERFA's at every row, before rounding."""
    rng, errors = random.Random(5), []
    for _ in range(count):
        series = Series.every(Instant(rng.randrange(57755, 120000)), 2400, 500)
        mean, apparent = iau2006_hours(series, 0)
        exact = erfa.ee06a(series.mjd + 2400000.5, (series.seconds + 69.184) / 86400)
        errors.append(np.abs(apparent - mean - np.degrees(exact) / 15).max())
    return max(errors) * MS_PER_HOUR


def long_term_gmst_hours(mjd):
    """GMST at 0h from ERFA's long-term precession, with the origin of right ascension carried by integration."""
    matrices = erfa.ltpb(np.linspace(2000, erfa.epj(2400000.5, mjd), 5001))
    x, y, z = matrices[:, 2].T
    locator = -np.sum((x[:-1] * y[1:] - y[:-1] * x[1:]) / (1 + (z[1:] + z[:-1]) / 2))
    return math.degrees(erfa.era00(2400000.5, mjd) - erfa.eors(matrices[-1], locator)) / 15


def share_of_stated_accuracy(count):
    """How much of `accuracy_seconds` the model's own drift takes, from −4712 to 9999."""
    shares = []
    for mjd in np.linspace(-2399900, 2973400, count).astype(int).tolist():
        ours = data("/sidereal-api/v1/gmst", date=iso_date(mjd), model="iau2006", dut1=0)
        shares.append(apart(ours["gmst_hours"], long_term_gmst_hours(mjd), 24) * 3600 / ours["accuracy_seconds"])
    return max(shares)


def worst_errors(count):
    return {
        "sidereal time given UT1, ms": given_ut1_ms(count),
        "sidereal time from UTC, ms": from_utc_ms(count),
        "position, arcsec": position_arcsec(count),
        "rise, transit and set, s": events_s(count),
        "table interpolation, ms": interpolation_ms(count // 10),
        "model drift, share of accuracy_seconds": share_of_stated_accuracy(count // 10),
    }
