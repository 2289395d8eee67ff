"""Where a star stands in an observer's sky, by ERFA's astrometry."""

import math
from typing import Any, NamedTuple

from erfa import ufunc

from astrocore.rotation.iau2006 import HOURS_PER_RAD, equation_of_equinoxes_hours
from astrocore.time.timescales import Epoch, JulianDate

_RAD_PER_ARCSEC = math.radians(1 / 3600)


class Star(NamedTuple):
    right_ascension_hours: float
    declination_deg: float
    is_apparent: bool = False
    """Geocentric, on the true equator and equinox of date. Otherwise ICRS, to which the rest applies."""
    proper_motion_ra_mas_yr: float = 0
    """Times cos δ, as catalogues give it."""
    proper_motion_dec_mas_yr: float = 0
    parallax_mas: float = 0
    epoch_year: float = 2000


class Site(NamedTuple):
    latitude_deg: float
    longitude_deg: float
    height_m: float = 0


class Air(NamedTuple):
    """With no pressure there is no refraction."""

    pressure_hpa: float = 0
    temperature_c: float = 10
    humidity_fraction: float = 0
    wavelength_um: float = 0.55


NO_AIR = Air()


class Place(NamedTuple):
    altitude_deg: float
    azimuth_deg: float
    """From north through east."""
    hour_angle_hours: float
    """As observed, −12 to 12."""
    parallactic_angle_deg: float
    apparent_ra_hours: float
    apparent_dec_deg: float
    geocentric_hour_angle_hours: float
    """Apparent sidereal time minus the apparent right ascension, not wrapped."""


def observe(star: Star, site: Site, epoch: Epoch, air: Air = NO_AIR) -> Place:
    # The equation of the origins is the rotation angle minus apparent sidereal time, at any UT1.
    origins_rad = ufunc.era00(*epoch.tt) - ufunc.gmst06(*epoch.tt, *epoch.tt)
    origins_rad -= equation_of_equinoxes_hours(epoch.tt) / HOURS_PER_RAD
    if star.is_apparent:
        ra_rad, dec_rad = star.right_ascension_hours / HOURS_PER_RAD + origins_rad, math.radians(star.declination_deg)
    else:
        ra_rad, dec_rad = _intermediate_place_rad(star, epoch.tt, origins_rad)

    era_rad, latitude_rad = ufunc.era00(*epoch.ut1), math.radians(site.latitude_deg)
    pole_rad = (each * _RAD_PER_ARCSEC for each in epoch.pole_arcsec)
    longitude_rad = math.radians(site.longitude_deg)
    local = ufunc.apio(
        ufunc.sp00(*epoch.tt), era_rad, longitude_rad, latitude_rad, site.height_m, *pole_rad, *ufunc.refco(*air)
    )
    azimuth_rad, zenith_rad, hour_angle_rad, observed_dec_rad, _ = ufunc.atioq(ra_rad, dec_rad, local)
    return Place(
        altitude_deg=90 - math.degrees(zenith_rad),
        azimuth_deg=math.degrees(azimuth_rad),
        hour_angle_hours=float(hour_angle_rad) * HOURS_PER_RAD,
        parallactic_angle_deg=math.degrees(ufunc.hd2pa(hour_angle_rad, observed_dec_rad, latitude_rad)),
        apparent_ra_hours=float(ra_rad - origins_rad) * HOURS_PER_RAD % 24,
        apparent_dec_deg=math.degrees(dec_rad),
        geocentric_hour_angle_hours=float(era_rad + longitude_rad - ra_rad) * HOURS_PER_RAD,
    )


def _intermediate_place_rad(star: Star, tt: JulianDate, origins_rad: float) -> Any:
    """ICRS to CIRS: space motion, parallax, light deflection, aberration, precession and nutation."""
    heliocentric, barycentric, _ = ufunc.epv00(*tt)
    to_date = ufunc.pnm06a(*tt)
    cio_locator_rad = origins_rad - ufunc.eors(to_date, 0.0)
    context = ufunc.apci(*tt, barycentric, heliocentric["p"], *ufunc.bpn2xy(to_date), cio_locator_rad)
    context["pmt"] -= star.epoch_year - 2000
    dec_rad = math.radians(star.declination_deg)
    return ufunc.atciq(
        star.right_ascension_hours / HOURS_PER_RAD,
        dec_rad,
        star.proper_motion_ra_mas_yr / 1000 * _RAD_PER_ARCSEC / math.cos(dec_rad),  # in floats, cos 90° is not 0
        star.proper_motion_dec_mas_yr / 1000 * _RAD_PER_ARCSEC,
        star.parallax_mas / 1000,
        0.0,
        context,
    )


def airmass(altitude_deg: float) -> float | None:
    """Kasten and Young (1989), which holds down to the horizon. None below it."""
    if altitude_deg < 0:
        return None
    fitted = 1 / (math.sin(math.radians(altitude_deg)) + 0.50572 * math.pow(altitude_deg + 6.07995, -1.6364))
    return max(fitted, 1)  # the fit gives 0.9997 at the zenith
