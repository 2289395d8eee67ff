"""Fuzz every kind of parameter with atheris: `python -m tools.fuzz -max_total_time=600`."""

import contextlib
import sys
from typing import Any

import atheris

with atheris.instrument_imports(include=["astroapi", "astrocore"]):
    import astroapi.instants._clocks
    import astroapi.readers._bearings
    import astroapi.readers._names
    import astroapi.readers._sky
    import astroapi.readers._zoned
    import astroapi.readers.lists
    import astroapi.readers.zones  # noqa: F401
    from astroapi import envelope
    from astroapi.errors import BadInput
    from astroapi.instants.queries import InstantQuery
    from astroapi.parameters import ListOf, Number, Text, WholeNumber, latitude, longitude, right_ascension
    from astroapi.sidereal._air import AirQuery
    from astroapi.sidereal.target import TargetQuery
    from astroapi.sundial.orientation import PlaneQuery
    from astroapi.sundial.whole_dial import DialDate


class EveryKind(InstantQuery, AirQuery):
    number = Number("", unit="pc", within=(-1e300, 1e300), example="")
    numbers = ListOf(Number("", unit="", within=(-9, 9), example=""), count=(1, 9), example="")
    north = latitude("", example="")
    east = longitude("", example="")
    hours = right_ascension("", example="")
    whole = WholeNumber("", unit="mm", within=(0, 10_000), example="")
    epoch = TargetQuery.parameters["epoch"]
    facing_deg = PlaneQuery.parameters["facing_deg"]
    words = Text("", max_chars=60, example="")
    days = ListOf(DialDate("", example=""), count=(1, 9), example="")


NAMES = [*EveryKind.parameters, "ra", "ra_deg", ""]


def read(raw: bytes) -> None:
    """Each line is one byte that picks a parameter, and then its value, or else a name of its own."""
    lines = ((NAMES[line[0] % len(NAMES)], line[1:].decode(errors="replace")) for line in raw.split(b"\n") if line)
    sent: dict[str, Any] = {name or text: [text] for name, text in lines}
    with contextlib.suppress(BadInput):
        envelope.encode(EveryKind(sent).echo())


if __name__ == "__main__":
    atheris.enabled_hooks.add("RegEx")
    atheris.Setup(sys.argv, read)
    atheris.Fuzz()
