"""Angles and hours: decimal or sexagesimal, with a sign or a compass letter."""

import re
from typing import NamedTuple

from astroapi.errors import Ambiguous, Unreadable
from astroapi.readers.numbers import DECIMAL, match_number, read_decimal
from astroapi.readers.text import tidy

_FLAGS = re.ASCII | re.IGNORECASE
_COMPASS = r"(north|south|east|west|[nsew])"
_LEADING_LETTER = re.compile(rf"{_COMPASS}(?![a-z]) ?", _FLAGS)
_TRAILING_LETTER = re.compile(rf" ?{_COMPASS}\.?$", _FLAGS)
_ENDS_IN_A_UNIT = re.compile(r"(?:degrees?|hours|hrs|minutes?|mins?|seconds|secs)$", _FLAGS)
_ENDS_IN_MINUTES = re.compile(r"[0-9]( ?)(min|m|') ?$", _FLAGS)
_DEGREES_E_MINUTES = re.compile(r"[0-9]{1,3}e[0-9]{2}", _FLAGS)
_RUN_TOGETHER = re.compile(r"0[0-9]{3}")  # -0030 is how some catalogues write -00°30′

# Each mark, with the place of the part that it ends: 0 for degrees or hours, 1 minutes, 2 seconds.
_HOUR_MARKS = ("hours", "hour", "hrs", "hr", "h")
_DEGREE_MARKS = ("degrees", "degree", "deg", "d", "°")
_PLACES = {
    **dict.fromkeys(_HOUR_MARKS + _DEGREE_MARKS, 0),
    **dict.fromkeys(("arcmin", "minutes", "minute", "mins", "min", "m", "'"), 1),
    **dict.fromkeys(("arcsec", "seconds", "second", "secs", "sec", "s", '"'), 2),
}
_MARK = "|".join(_PLACES)
_PART = re.compile(rf"({DECIMAL})(?: ?({_MARK}) ?| ?(:) ?| |$)")
# Catalogues put the mark over the decimal point: 42′58″.02.
_MARK_BEFORE_FRACTION = re.compile(r"""(?<=[0-9])([hdms°'"])([.,][0-9]+)$""")


class _Part(NamedTuple):
    digits: str
    mark: str | None
    place: int


def read_angle(text: str, unit: str, letters: str, *, takes_hours: bool) -> tuple[float, bool]:
    """The value in `unit` (degrees or hours), and whether a compass letter gave its sign."""
    text = tidy(text).replace("''", '"')
    if letters == "EW" and _DEGREES_E_MINUTES.fullmatch(text):
        degrees, minutes = text.lower().split("e")
        raise Ambiguous(f"is ambiguous: its E could be east or an exponent. Write {degrees}:{minutes}E.")
    text, letter = _split_letter(text, letters)
    text = text.lower()
    sign = text[0] if text.startswith(("+", "-")) else ""
    is_negative = sign == "-" or (bool(letter) and letter == letters[1])
    if letter and sign and is_negative:
        raise Ambiguous(
            f"is ambiguous: it has both a sign and a compass letter. Give one, as in -80 or 80{letters[1]}."
        )
    value = _unsigned_value(text.removeprefix(sign).lstrip(), unit, takes_hours=takes_hours)
    return -value if is_negative else value, bool(letter)


def _split_letter(text: str, letters: str) -> tuple[str, str]:
    found = _LEADING_LETTER.match(text)
    if not found and not _ENDS_IN_A_UNIT.search(text) and not _ends_in_seconds(text, letters):
        found = _TRAILING_LETTER.search(text)
    rest = text[: found.start()] + text[found.end() :] if found else text
    if not found or not any(map(str.isdigit, rest)):
        return text, ""
    letter = found[1][0].upper()
    if letter not in letters:
        right = f"give {letters[0]}, {letters[1]} or a sign" if letters else "give a number without one"
        raise Unreadable(f"has the compass letter {letter}, which does not belong here: {right}.")
    return rest, letter


def _ends_in_seconds(text: str, letters: str) -> bool:
    """Whether a final S marks seconds, and not south."""
    if not text.endswith(("s", "S")):
        return False
    if letters != "NS":
        return len(re.findall(DECIMAL, text)) > 1
    number = text[:-1].rstrip()
    before_number = number.rstrip("0123456789.,")
    if before_number == number or not (found := _ENDS_IN_MINUTES.search(before_number)):
        return False
    (gap_before_m, minute_mark), gap_before_s, s = found.groups(), text[len(number) : -1], text[-1]
    if minute_mark.isalpha():
        if minute_mark.islower() == s.islower() and gap_before_m == gap_before_s:
            return True
    elif not (minute_mark == "'" and s.islower() and not gap_before_s):
        return False
    raise Ambiguous("is ambiguous: its S could be seconds or south. Write it like -33:54:12 or 33:54:12 N.")


def _unsigned_value(text: str, unit: str, *, takes_hours: bool) -> float:
    if _RUN_TOGETHER.match(text):
        raise Ambiguous("is ambiguous: it could be parts run together. Write it like 00:30:15, or drop its zeros.")
    if not text.startswith(("+", "-")) and (number := match_number(text)) is not None:
        return number
    parts = _split_parts(_MARK_BEFORE_FRACTION.sub(r"\2\1", text), unit)
    first = parts[0]
    value = sum(_part_value(part, is_first=part is first) * 60 ** (2 - part.place) for part in parts) / 3600
    if first.mark in _HOUR_MARKS:
        if not takes_hours:
            raise Unreadable("is in hours, but this is an angle in degrees: write it like 12°30' or 12.5.")
        return value if unit == "hours" else value * 15
    if first.mark in _DEGREE_MARKS:
        return value / 15 if unit == "hours" else value
    arc_marks = any(part.mark and part.mark[0] in "'\"a" for part in parts)
    time_marks = any(part.mark and part.mark[0] in "ms" for part in parts)
    if (arc_marks and unit == "hours") or (time_marks and unit == "degrees" and (takes_hours or first.place)):
        raise Ambiguous(
            "is ambiguous: its minutes and seconds could be of time or of arc. "
            "Mark the first part, as in 0h30m or 0°30'."
        )
    return value


def _split_parts(text: str, unit: str) -> list[_Part]:
    parts: list[_Part] = []
    at = 0
    while found := _PART.match(text, at):
        digits, mark, colon = found.groups()
        next_place = parts[-1].place + 1 if parts else 0
        place = _PLACES[mark] if mark else next_place
        at = found.end()
        is_last = at == len(text)
        if is_last and parts and place == 0 and not any(part.mark for part in parts) and next_place <= 2:
            # The unit of the whole value, as in 12:30:00 h.
            return [parts[0]._replace(mark=mark), *parts[1:], _Part(digits, None, next_place)]
        if not next_place <= place <= 2 or (is_last and colon):
            break
        parts.append(_Part(digits, mark, place))
        if is_last:
            return parts
        if not digits.isdigit():
            raise Unreadable("has a fraction before its last part: write it like 12:30.5 or 12:30:30.")
    examples = "5.588, 5:35:17 or 5h35m17s" if unit == "hours" else "-33.9, -33:54:00 or -33°54'"
    raise Unreadable(f"is not an angle in {unit}: write it like {examples}.")


def _part_value(part: _Part, *, is_first: bool) -> float:
    value = read_decimal(part.digits, could_be_thousands=is_first)
    if not is_first and (value >= 60 or (part.digits[:3].isdigit() and len(part.digits) > 2)):
        name = "minutes" if part.place == 1 else "seconds"
        raise Unreadable(f"has {part.digits} {name}: give one or two digits, under 60.")
    return value
