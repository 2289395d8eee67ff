from astroapi.catalogue import Meta, catalogue
from astroapi.endpoint import endpoint
from astroapi.query import Query


@endpoint("Meta", examples=[""])
def handler(query: Query) -> Meta:
    """Describe this service: its formulae, routes and plans."""
    return {
        **catalogue("sidereal-api"),
        "description": "Sidereal time, and where a star stands in the sky.",
        "formulae": {
            "gmst": "GMST(h) = 18.697374558 + 24.06570982441908·(JD − 2451545)",
            "lst": "LST = GMST + longitude/15",
            "hour_angle": "HA = LST − RA",
        },
        "notes": "Longitude is positive east and latitude north. Azimuth runs from north through east.",
    }
