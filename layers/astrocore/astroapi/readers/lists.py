"""Lists: separated by commas, or by semicolons where the comma is a decimal mark."""

import re

from astroapi.errors import Ambiguous, Unreadable
from astroapi.readers.text import tidy

_TIGHT_COMMA = re.compile(r"[0-9],[0-9]")
_INNER_SPACE = re.compile(r"[0-9],? [-+0-9]")


def split_list(text: str, *, numeric: bool) -> list[str]:
    text = tidy(text)
    if text[:1] + text[-1:] in ("[]", "()"):
        text = text[1:-1].strip()
    if ";" in text:
        separator = ";"
    elif numeric and "." not in text and _TIGHT_COMMA.search(text) and _INNER_SPACE.search(text):
        raise Ambiguous("is ambiguous: its commas could mark decimals or part the values. Write 1.5,2.5 or 1,5;2,5.")
    else:
        separator = ","
    items = [item.strip() for item in text.removesuffix(separator).split(separator)]
    if "" in items:
        raise Unreadable(f"has nothing as item {items.index('') + 1}: put one value between separators.")
    return items
