"""astropy and Skyfield, set up to use only the data in their packages."""

from datetime import UTC, datetime, timedelta
from functools import cache
from importlib.resources import files

from astropy.utils import data as astropy_data
from astropy.utils import iers
from skyfield.api import load, load_file

iers.conf.auto_download = False
iers.conf.auto_max_age = None
astropy_data.conf.allow_internet = False

timescale = load.timescale(builtin=True)


@cache
def de421():
    return load_file(str(files("skyfield_data") / "data" / "de421.bsp"))


def random_moment(rng, first_year, last_year):
    """A whole second in UTC."""
    start, end = datetime(first_year, 1, 1, tzinfo=UTC), datetime(last_year, 12, 31, tzinfo=UTC)
    return start + timedelta(seconds=rng.randrange(int((end - start).total_seconds())))


def apart(first, second, period):
    """The size of the difference between two values on a circle."""
    return abs((first - second + period / 2) % period - period / 2)
