"""Numbers: a decimal point or comma, an exponent, and the parameter's own unit."""

import math
import re

from astroapi.errors import Ambiguous, Unreadable
from astroapi.readers.text import tidy

DECIMAL = r"(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)"
# A raw + in a URL arrives as a space.
_NUMBER = re.compile(rf"([+-]?) ?({DECIMAL})(?:e([-+ ]?[0-9]+))?")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2},[0-9]{3}")
_GROUPED = re.compile(r"[+-]?[0-9]{1,3}([,.' _])[0-9]{3}(?:\1[0-9]{3})*(?:[.,][0-9]+)?")
_UNIT_WORDS = {
    "pc": ("parsecs", "parsec"),
    "ly": ("light-years", "light years"),
    "arcsec": ('"', "''"),
    "seconds": ("sec", "s"),
    "minutes": ("min",),
    "°C": ("c",),
    "µm": ("μm", "um"),
}


def read_decimal(digits: str, *, could_be_thousands: bool = True) -> float:
    """The value of text that matches DECIMAL."""
    if could_be_thousands and _THOUSANDS.fullmatch(digits):
        raise Ambiguous(
            "is ambiguous: its comma could mark decimals or thousands. "
            f"Write {digits.replace(',', '.')} or {digits.replace(',', '')}."
        )
    return float(digits.replace(",", "."))


def match_number(text: str) -> float | None:
    """The value of tidy, lower-case text, or None if it is not a number."""
    if not (found := _NUMBER.fullmatch(text)):
        return None
    sign, digits, exponent = found.groups()
    mantissa = read_decimal(digits, could_be_thousands=exponent is None)
    value = float(f"{sign}{digits.replace(',', '.')}e{(exponent or '0').strip()}")
    if math.isinf(value) or (mantissa and not value):
        raise Unreadable("is too large or too small to compute with: give an exponent within ±300.")
    return value


def read_number(text: str, unit: str = "") -> float:
    text = tidy(text).lower()
    for word in (unit.lower(), *_UNIT_WORDS.get(unit, ())):
        if word and text.endswith(word):
            text = text.removesuffix(word).rstrip()
            break
    if (value := match_number(text)) is not None:
        return value
    if grouped := _GROUPED.fullmatch(text):
        plain = text.replace(grouped[1], "").replace(",", ".")
        raise Unreadable(f"has its digits in groups: if you mean {plain}, write that.")
    raise Unreadable(f"is not a number{unit and ' in ' + unit}: write it like 12.5, -3 or 1.2e-4.")
