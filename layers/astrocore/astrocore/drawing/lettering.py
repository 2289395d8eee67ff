"""The size of text, without loading a font."""

import unicodedata

CAP_HEIGHT_EM = 0.662
# Times Roman's advances in thousandths of an em, from Adobe's metrics. Every format asks for Times or its twins.
_CHARACTERS_BY_ADVANCE = {
    180: "'",
    200: "|",
    250: " ,.·",
    278: "/:;\\ijlt",
    333: "!()-I[]`fr’",
    389: "Js",
    400: "°",
    408: '"',
    444: "?acez",
    469: "^",
    480: "{}",
    500: "#$*0123456789_bdghknopquvxy–",
    541: "~",
    556: "FPS",
    564: "+<=>",
    611: "ELTZ",
    667: "BCR",
    722: "ADGHKNOQUVXYw",
    778: "&m",
    833: "%",
    889: "M",
    921: "@",
    944: "W",
}
_ADVANCES = {each: advance for advance, characters in _CHARACTERS_BY_ADVANCE.items() for each in characters}
_ROMAN = ("XII", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI")


def width_em(text: str) -> float:
    """A character that is not listed counts as its base letter, or else as a whole em."""
    return sum(_ADVANCES.get(unicodedata.normalize("NFD", each)[0], 1000) for each in text) / 1000


def roman_hour(hour: int) -> str:
    return _ROMAN[hour % 12]
