"""When light that reached a site would have reached the Sun, or the barycentre of the solar system."""

import math
from typing import Any, NamedTuple

import erfa
import numpy as np
from erfa import ufunc

from astrocore.astrometry._earth import geocentre
from astrocore.astrometry._frames import to_icrs
from astrocore.astrometry.sky import Site, Star, _catalogue_entry
from astrocore.time.timescales import Epoch

_RAD_PER_ARCSEC = math.radians(1 / 3600)


class LightTimes(NamedTuple):
    """Seconds to add to the time at the site."""

    barycentric_s: float
    heliocentric_s: float
    tdb_minus_tt_s: float


def light_times(star: Star, site: Site | None, epoch: Epoch) -> LightTimes:
    """From the Earth's centre, without a site. The Shapiro delay, 0.1 ms at the Sun's limb, is left out."""
    context = geocentre(epoch.tt)[0]
    site_au = np.zeros(3)
    if site:
        site_rad = math.radians(site.longitude_deg), math.radians(site.latitude_deg)
        intermediate_m = ufunc.pvtob(*site_rad, site.height_m, 0, 0, 0, ufunc.era00(*epoch.ut1))["p"]
        site_au = ufunc.trxp(context["bpn"], intermediate_m) / erfa.DAU
    if star.is_apparent:
        star = Star(*to_icrs(star.right_ascension_hours, star.declination_deg, "apparent", tt=epoch.tt))
    # As seen from the barycentre.
    direction = ufunc.pmpx(*_catalogue_entry(star), context["pmt"] - (star.epoch_year - 2000), np.zeros(3))

    def lead_s(observer_au: Any) -> float:
        along_au = float(observer_au @ direction)
        # A near star's wavefront is curved: up to 1 ms.
        across_squared = float(observer_au @ observer_au) - along_au**2
        return (along_au - across_squared * star.parallax_mas / 1000 * _RAD_PER_ARCSEC / 2) * float(erfa.AULT)

    return LightTimes(
        lead_s(context["eb"] + site_au),
        lead_s(context["eh"] * context["em"] + site_au),
        float(ufunc.dtdb(*epoch.tt, 0, 0, 0, 0)),
    )
