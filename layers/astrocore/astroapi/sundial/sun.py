"""The Sun at a request's instant."""

from astroapi.query import Query
from astrocore.astrometry.sun import Sun, sun_at
from astrocore.dials.plane import Plane, Vector, direction
from astrocore.time.calendars import mjd_from_date
from astrocore.time.instants import Instant

_FITTED_MJDS = range(mjd_from_date(1900, 1, 1), mjd_from_date(2101, 1, 1))


def sun_for(query: Query, instant: Instant) -> Sun:
    if instant.mjd not in _FITTED_MJDS:
        query.warn("The Sun's series is fitted to the years 1900 to 2100, and loses accuracy outside them.")
    return sun_at(instant)


def seen_from(plane: Plane, longitude_deg: float, sun: Sun) -> Vector:
    geocentric = direction(sun.greenwich_hour_angle_deg + longitude_deg, sun.declination_deg)
    return plane.from_surface(geocentric, sun.parallax_rad)
