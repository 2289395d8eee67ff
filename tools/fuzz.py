"""Fuzz every kind of parameter with atheris: `python -m tools.fuzz -max_total_time=600`."""

import contextlib
import sys
from typing import Any

import atheris

with atheris.instrument_imports(include=["astroapi", "astrocore"]):
    import astroapi.readers.angles
    import astroapi.readers.dates
    import astroapi.readers.lists
    import astroapi.readers.zones  # noqa: F401
    from astroapi import envelope
    from astroapi.errors import BadInput
    from astroapi.instants.queries import InstantQuery
    from astroapi.parameters import ListOf, Number, Text, latitude, longitude, sidereal_hours
    from astroapi.sundial.whole_dial import DialDate


class EveryKind(InstantQuery):
    number = Number("", unit="pc", within=(-1e300, 1e300), example="")
    numbers = ListOf(Number("", unit="", within=(-9, 9), example=""), count=(1, 9), example="")
    north = latitude("", example="")
    east = longitude("", example="")
    hours = sidereal_hours("", example="")
    words = Text("", max_chars=60, example="")
    days = ListOf(DialDate("", example=""), count=(1, 9), example="")


NAMES = list(EveryKind.parameters)


def read(raw: bytes) -> None:
    """Each line is one byte that picks a parameter, and then its value."""
    sent: dict[str, Any] = {
        NAMES[line[0] % len(NAMES)]: [line[1:].decode(errors="replace")] for line in raw.split(b"\n") if line
    }
    with contextlib.suppress(BadInput):
        envelope.encode(EveryKind(sent).echo())


if __name__ == "__main__":
    atheris.enabled_hooks.add("RegEx")
    atheris.Setup(sys.argv, read)
    atheris.Fuzz()
