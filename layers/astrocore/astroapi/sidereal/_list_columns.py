"""Which columns of an uploaded list hold the names and the coordinates."""

import re
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from astroapi.errors import BadInput
from astroapi.uploads import _roles
from astroapi.uploads._cells import is_missing
from astroapi.uploads._roles import Role, shown
from astroapi.uploads._table import Column, Table

_OWNER = "(?:obj|object|target|targ|s|field|center|centre)?"
_RA = f"{_OWNER}(?:ra|rightascension|rightasc|alpha|α|ar|rektaszension|ascensiondroite|ascensionrecta)"
_DEC = f"{_OWNER}(?:de|dec|decl|declination|delta|δ|dek|dekl|deklination|declinaison|declinacion)"
_HOURS, _DEGREES = "(?:h|hh|hrs?|hours?)", "(?:d|dd|degs?|degrees?)"
_FORM = f"(?:decimal)?(?:{_HOURS}|{_DEGREES}|hms|dms|hhmmss+|ddmmss+|hhmm|ddmm|hm|dm|sex|sexagesimal|str|text)?"
_OLD = "(?:fk4)?(?:b?1950(?:0|1950)?|fk4|b?1900|b1875|b1855)"
_OF_DATE = "(?:jnow|now|ofdate|ondate|date|apparent|app|current)"
_FRAMES = ("icrs(?:j?2000)*", "(?:fk5|epoch|equinox)?(?:j?2000(?:0|2000)?|fk5)", "", _OLD, _OF_DATE)
"""As a heading names them, the best first."""
_ANY_FRAME = f"(?:{'|'.join(_FRAMES)})"


def _coordinate_role(parameter: str, what: str, word: str, ucd: str) -> Role:
    named = [f"{word}{_FORM}{frame}{_FORM}|{frame}{word}{_FORM}" for frame in _FRAMES]
    return Role(parameter, what, [*named[:3], rf"ucd:pos\.eq\.{ucd}(?:;meta\.main)?|pos_eq_{ucd}_main", *named[3:]])


RA = _coordinate_role("right_ascension_column", "right ascension", _RA, "ra")
DEC = _coordinate_role("declination_column", "declination", _DEC, "dec")
_BOTH = Role(
    RA.parameter,
    "coordinates",
    [
        *_coordinate_role("", "", f"(?:{_RA}(?:and)?{_DEC}|(?:eq|equatorial|sky)?coord(?:s|inates?|[0-9])?)", "")[2][
            :3
        ],
        f"(?:position|pos){_ANY_FRAME}|icrs|j2000",
        f"(?:{_RA}{_DEC}|coord(?:s|inates?|[0-9])?)(?:{_OLD}|{_OF_DATE})",
    ],
)
_CATALOGUES = {
    "messier": "M", "m": "M", "ngc": "NGC", "ngcic": "NGC", "ic": "IC", "caldwell": "C", "hip": "HIP", "hd": "HD",
}  # fmt: skip
_NUMBER = "(?:no|nr|num|number|id)?"
NAME = Role(
    "name_column",
    "name",
    [
        "name",
        "(?:object|obj|target|star|source|dso)name",
        "catalog(?:ue)?entry|mainid",
        "objects?|objekt|objet|objeto|oggetto",
        "targets?",
        "designation|identifier|(?:object|obj|target)id|primaryid|bezeichnung",
        "names|nom|nombre|nome|naam|dso|star|obj",
        r"ucd:meta\.id;meta\.main",
        *(f"{word}{_NUMBER}" for word in _CATALOGUES),
        "(?:common|familiar|proper|popular)names?|proper",
        "(?:alt|alternate|alternative|other)(?:names?|entries|ids?)|other|alias(?:es)?|aka",
        "id|sourceid|source|typedident|label|pane|field|catalog(?:ue)?(?:number|id|name)",
    ],
)
_EQUINOX = Role("frame", "equinox", ["equinox|equin|equ|eq", "epoch"])
ROLES = (RA, DEC, _BOTH, NAME)

_MOST_NAME_COLUMNS = 8
_SIGNS = {"+": "", "-": "-", "−": "-", "–": "-", "'-": "-", "'+": "", "N": "", "S": "-", "": ""}
_SIGN_HEADING = f"(?:{_DEC})?(?:sign|sgn|ns|err|hemisphere)?{_ANY_FRAME}"  # +/- has the key "err"
_PART_WORDS = ("m|mm|mins?|minutes?|arcmins?|arcminutes?|am", "s|ss+|secs?|seconds?|arcsecs?|arcseconds?|as")


class Coordinate(NamedTuple):
    """A right ascension or a declination: in one column, or with its minutes and seconds in the next ones."""

    parts: list[Column]
    sign: Column | None = None

    @property
    def name(self) -> str:
        return ", ".join(column.name for column in [self.sign, *self.parts] if column and column.name)

    @property
    def _key(self) -> str:
        return self.parts[0].key or (self.sign.key if self.sign else "")

    @property
    def unit(self) -> str:
        """`h`, `deg` or `rad`, where the heading says."""
        if (unit := self.parts[0].unit) in ("h", "deg", "rad"):
            return unit
        if re.fullmatch(f"{_ANY_FRAME}{_RA}{_ANY_FRAME}(?:decimal)?{_HOURS}{_ANY_FRAME}", self._key):
            return "h"
        is_degrees = unit == "d" or re.fullmatch(f".*{_RA}{_ANY_FRAME}(?:decimal)?{_DEGREES}{_ANY_FRAME}", self._key)
        return "deg" if is_degrees and self.parts[0].name.lower() != "rad" else ""

    @property
    def equinox(self) -> str:
        """As a starlist would write it, where the heading names one other than 2000."""
        if found := re.search("1950|1900|1875|1855|fk4", self._key):
            return "FK4" if found[0] == "fk4" else f"B{found[0]}"
        return "APP" if re.search(f"^{_OF_DATE}|{_OF_DATE}{_FORM}$", self._key) else ""

    def joined(self, cells: Sequence[Sequence[str]]) -> list[str]:
        """From the cells of its parts. A minus on any part is the whole value's, since a spreadsheet has no −0."""
        signs = list(self.sign) if self.sign else [""] * len(cells[0])
        if len(cells) == 1 and not self.sign:
            return list(cells[0])
        texts = []
        for sign, *parts in zip(signs, *cells, strict=True):
            while parts and is_missing(parts[-1]):
                parts.pop()
            is_negative = _SIGNS.get(sign.upper(), sign == "-1") or any(part[:1] in ("-", "−") for part in parts)
            digits = (re.sub(r"^[-+−]|[.,]0+$", "", part) or "?" for part in parts)
            texts.append("-" * bool(is_negative and parts) + " ".join(digits))
        return texts


class ListColumns(NamedTuple):
    names: list[Column]
    """The one to show comes first."""
    ra: Coordinate | None
    dec: Coordinate | None
    """The same as `ra` where one cell holds both."""
    equinox: Column | None


def fits(table: Table) -> bool:
    return any(_roles.candidates(table, role) for role in ROLES)


def list_columns(table: Table, name: str | None, ra_name: str | None, dec_name: str | None) -> ListColumns:
    """The arguments are the caller's choices."""
    ra, dec = _coordinate(table, RA, _RA, ra_name), _coordinate(table, DEC, _DEC, dec_name)
    if not ra and not dec and (both := _roles.find(table, _BOTH)):
        ra = dec = Coordinate([both])
    elif ra and not dec and ra_name:
        dec = ra
    elif ra or dec:
        ra, dec = ra or Coordinate([_roles.need(table, RA)]), dec or Coordinate([_roles.need(table, DEC)])
        if ra.equinox != dec.equinox and dec.equinox:
            message = f"{shown(ra.name)} and {shown(dec.name)} are in two frames. Choose a pair that go together."
            raise BadInput(DEC.parameter, message, "conflicting_parameters")
    taken = [column for each in (ra, dec) if each for column in each.parts]
    names = [_roles.need(table, NAME, name)] if name else _name_columns(table, taken)
    if not names and not ra:
        _roles.need(table, Role(NAME.parameter, "name or coordinates", ()))
    return ListColumns(names, ra, dec, next(iter(_roles.candidates(table, _EQUINOX)), None))


def _name_columns(table: Table, taken: list[Column]) -> list[Column]:
    _roles.find(table, NAME._replace(patterns=NAME.patterns[:1]))  # refuses two that are both called "name"
    ranked = (_roles.candidates(table, NAME._replace(patterns=[pattern])) for pattern in NAME.patterns)
    found = dict.fromkeys(column for columns in ranked for column in columns if column not in taken)
    return list(found)[:_MOST_NAME_COLUMNS]


def catalogue_of(column: Column) -> str:
    """What a bare number in it is a number of, as in a column headed NGC."""
    return _CATALOGUES.get(re.sub(f"{_NUMBER}$", "", column.key), "")


def _coordinate(table: Table, role: Role, word: str, chosen: str | None) -> Coordinate | None:
    found = _roles.candidates(table, role, chosen)
    spread = [each for column in found if (each := _spread(table, column, word)).parts[1:] or each.sign]
    if spread and all(column in (spread[0].sign, *spread[0].parts) for column in found):
        return spread[0]
    # One place is often given twice: as a decimal and in parts, or by VizieR as it computed it and as it was published.
    units = [Coordinate([column]).unit for column in found]
    computed = [column for column in found if column.name.startswith("_")]
    if len(found) > 1 and not chosen and len(computed) == 1:
        return Coordinate(computed)
    if (
        len(found) > 1
        and not chosen
        and len({*zip(units, (column.unit for column in found), strict=True)}) == len(found)
    ):
        return Coordinate([found[units.index(max(units, key=bool))]])
    column = _roles.find(table, role, chosen)
    return Coordinate([column]) if column else None


def is_spread(table: Table, ra: Column) -> bool:
    return len(_spread(table, ra, _RA).parts) > 1


def _spread(table: Table, first: Column, word: str) -> Coordinate:
    at = table.columns.index(first)
    sign, following = None, table.columns[at + 1 : at + 5]
    if word == _DEC and following and _holds_signs(first):
        sign, (first, *following) = first, following
    parts = [first]
    for column, words in zip(following, _PART_WORDS, strict=False):
        is_named = re.fullmatch(f"(?:{word})?{_ANY_FRAME}(?:{words}){_ANY_FRAME}", column.key)
        is_bare = re.fullmatch(f"(?:{word}{_ANY_FRAME})?|unnamed[0-9]+", column.key)
        has_unit = re.fullmatch(words, column.unit) or not column.key or column.key.startswith("unnamed")
        if not (is_named or (is_bare and has_unit)) or not _holds_whole_numbers(parts[-1]):
            break
        parts.append(column)
    if word == _DEC and not sign:
        beside = [*table.columns[max(at - 1, 0) : at], *following[len(parts) - 1 : len(parts)]]
        sign = next((each for each in beside if re.fullmatch(_SIGN_HEADING, each.key) and _holds_signs(each)), None)
    return Coordinate(parts, sign)


def _holds_signs(column: Column) -> bool:
    cells = set(column)
    is_called_so = "sign" in column.key or "sgn" in column.key
    return all(cell.upper() in _SIGNS or (is_called_so and cell in ("1", "+1", "-1")) for cell in cells) and (
        any(cells) or is_called_so or column.name.endswith("-")
    )


def _holds_whole_numbers(column: Column) -> bool:
    """For the most part: one bad row does not decide."""
    cells = [cell for cell in islice(column, 50) if not is_missing(cell)]
    return 2 * sum(bool(re.fullmatch(r"[-+−]?[0-9]{1,3}(?:[.,]0+)?[hmd°º'′]?", cell)) for cell in cells) > len(cells)
