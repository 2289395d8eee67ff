"""The parameters for a star and for the site that it is seen from."""

from astroapi.parameters import Angle, Choice, Number, latitude, longitude, sidereal_hours
from astroapi.sidereal.time_model import Dut1Query
from astrocore.astrometry.sky import Site, Star

_CATALOGUE_ONLY = ("proper_motion_ra_mas_yr", "proper_motion_dec_mas_yr", "parallax_mas", "epoch")


def _proper_motion(description: str, example: str) -> Number:
    return Number(description, unit="mas/yr", within=(-20_000, 20_000), example=example)


class TargetQuery(Dut1Query):
    right_ascension = sidereal_hours("The target's right ascension.", example="06 45 08.9").required()
    declination = Angle("The target's declination.", within=(-90, 90), letters="NS", example="-16 42 58").required()
    latitude = latitude("The site's geodetic latitude", example="48.15").required()
    longitude = longitude("The site's longitude", example="11.58").required()
    height_m = Number("The site's height above the ellipsoid.", unit="m", within=(-500, 50_000), example="520")
    frame = Choice(
        "`icrs` for a catalogue's place, or `apparent` for the true equator and equinox of date.",
        "icrs",
        "apparent",
        synonyms={"j2000": "icrs"},
    ).default("icrs")
    proper_motion_ra_mas_yr = _proper_motion("Proper motion in right ascension, times cos δ.", "-546.01")
    proper_motion_dec_mas_yr = _proper_motion("Proper motion in declination.", "-1223.07")
    parallax_mas = Number("The target's annual parallax.", unit="mas", within=(0, 10_000), example="379.21")
    epoch = Number(
        "The year from which proper motion counts: 2000 unless given, and 2016 for Gaia DR3.",
        unit="years",
        within=(1800, 2200),
        example="2016",
    )

    @property
    def star(self) -> Star:
        if self.frame == "apparent":
            self.refuse(_CATALOGUE_ONLY, "with frame=apparent, which includes it already: use frame=icrs")
        if self.epoch not in (None, 2000) and not self.among(*_CATALOGUE_ONLY[:2]):
            self.warn("epoch only dates the proper motion, and none was given. The place is still taken as ICRS.")
        return Star(
            self.right_ascension,
            self.declination,
            self.frame == "apparent",
            self.proper_motion_ra_mas_yr or 0,
            self.proper_motion_dec_mas_yr or 0,
            self.parallax_mas or 0,
            self.epoch or 2000,
        )

    @property
    def site(self) -> Site:
        return Site(self.latitude, self.longitude, self.height_m or 0)
