"""sidereal-api's worst errors on seeded random cases, against ERFA, astropy and Skyfield."""

import math
import random
import warnings
from datetime import datetime, time, timedelta
from zoneinfo import ZoneInfo

import erfa
import numpy as np
from astropy import units as u
from astropy.coordinates import FK4, FK5, TETE, AltAz, Distance, EarthLocation, HADec, SkyCoord
from astropy.time import Time
from skyfield import almanac
from skyfield.api import Star, wgs84
from skyfield.earthlib import refract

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


def old_frame(rng):
    name, equinox = rng.choice(["fk4", "fk5"]), rng.choice([1855, 1900, 1950, 2000, rng.uniform(1800, 2100)])
    frame = FK4(equinox=Time(equinox, format="byear")) if name == "fk4" else FK5(equinox=Time(equinox, format="jyear"))
    return {"frame": name, "equinox": equinox}, frame


def site_of(sent):
    return EarthLocation.from_geodetic(sent["longitude"], sent["latitude"], sent.get("height_m", 0))


def old_frames_arcsec(count):
    rng, errors = random.Random(6), []
    for when in measured_times(rng, count):
        target, (named, frame) = random_target(rng), old_frame(rng)
        ours = data("/sidereal-api/v1/position", date=when.isot, **target, **named)
        star = SkyCoord(target["right_ascension"] * u.hourangle, target["declination"] * u.deg, frame=frame).icrs
        sky = star.transform_to(AltAz(obstime=when, location=site_of(target)))
        errors += [
            abs(ours["altitude_degrees"] - sky.alt.deg),
            apart(ours["azimuth_degrees"], sky.az.deg, 360) * math.cos(sky.alt.rad),
        ]
    return max(errors) * 3600


def equatorial_arcsec(count):
    """In each frame by turns. Half of those over 20° up are refracted: lower, astropy's own reverse is rough."""
    rng, errors = random.Random(7), []
    for case, when in enumerate(measured_times(rng, count)):
        sent = {"latitude": random_latitude(rng), "longitude": rng.uniform(-180, 180)}
        altitude, azimuth, weather = random_latitude(rng), rng.uniform(0, 360), {}
        if altitude > 20 and rng.random() < 0.5:
            sent["pressure_hpa"] = 1000
            weather = {"pressure": 1000 * u.hPa, "temperature": 10 * u.deg_C, "obswl": 0.55 * u.um}
        named, frame = [({}, "icrs"), ({"frame": "jnow"}, TETE(obstime=when)), old_frame(rng)][case % 3]
        sent |= named | {"altitude_degrees": altitude, "azimuth_degrees": azimuth}
        ours = data("/sidereal-api/v1/equatorial", date=when.isot, **sent)
        seen = SkyCoord(AltAz(azimuth * u.deg, altitude * u.deg, obstime=when, location=site_of(sent), **weather)).icrs
        theirs = SkyCoord(seen.ra, seen.dec).transform_to(frame)
        errors += [
            apart(ours["right_ascension_hours"] * 15, theirs.ra.deg, 360) * math.cos(theirs.dec.rad),
            abs(ours["declination_degrees"] - theirs.dec.deg),
        ]
    return max(errors) * 3600


def barycentric_ms(count):
    """Of all four fields. A fifth are from the Earth's centre."""
    rng, errors = random.Random(8), []
    for when in measured_times(rng, count):
        target = random_target(rng)
        site = site_of(target)
        if rng.random() < 0.2:
            del target["latitude"], target["longitude"]
            site = EarthLocation.from_geocentric(0, 0, 0, u.m)
        ours = data("/sidereal-api/v1/barycentric-time", date=when.isot, **target)
        star = SkyCoord(target["right_ascension"] * u.hourangle, target["declination"] * u.deg)
        to_sun, to_barycentre = (when.light_travel_time(star, kind, site) for kind in ("heliocentric", "barycentric"))
        # By the clock's 86,400 seconds: astropy stretches the Julian day that has a leap second.
        clock = when.ymdhms
        midnight_jd = sum(erfa.cal2jd(clock.year, clock.month, clock.day))
        clock_s = 3600 * clock.hour + 60 * clock.minute + clock.second
        barycentric = when.tdb + to_barycentre
        errors += [
            ours["light_time_seconds"] - to_barycentre.sec,
            (ours["bjd_tdb"] - barycentric.jd1 - barycentric.jd2) * 86400,
            (ours["jd_utc"] - midnight_jd) * 86400 - clock_s,
            (ours["hjd_utc"] - midnight_jd) * 86400 - clock_s - to_sun.sec,
        ]
    return max(map(abs, errors)) * 1000


def low_refraction_deg(count):
    """From 1° under the horizon to 10° over it, against the almanacs' formula as Skyfield has it."""
    rng, errors = random.Random(9), []
    # At the pole an apparent declination is the altitude.
    pole = "/sidereal-api/v1/position?date=2020-01-01&latitude=90&longitude=0&right_ascension=0&frame=apparent"
    for _ in range(count):
        declination, air = rng.uniform(-0.99, 10), (rng.uniform(-30, 40), rng.uniform(600, 1050))
        true = data(pole, declination=declination)["altitude_degrees"]
        ours = data(pole, declination=declination, temperature_c=air[0], pressure_hpa=air[1])["altitude_degrees"]
        errors.append(abs(ours - refract(np.array(true), *air)))
    return max(errors)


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
        series = Series.every(Instant(rng.randrange(57755, 120000)), rng.choice([2400, 86400, 300_000]), 500)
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
        "position from FK4 and FK5, arcsec": old_frames_arcsec(count),
        "equatorial, arcsec": equatorial_arcsec(count),
        "barycentric time, ms": barycentric_ms(count),
        "refraction under 10°, degrees": low_refraction_deg(count),
        "rise, transit and set, s": events_s(count),
        "table interpolation, ms": interpolation_ms(count // 10),
        "model drift, share of accuracy_seconds": share_of_stated_accuracy(count // 10),
    }
