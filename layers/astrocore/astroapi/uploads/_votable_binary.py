"""The rows of a VOTable's BINARY or BINARY2 stream: big-endian values end to end, in base64."""

import binascii
import math
import re
import struct
from collections.abc import Iterator, Mapping, Sequence

from astroapi.uploads import _limits as limits

_CODES = {
    "boolean": "c",
    "bit": "B",
    "unsignedByte": "B",
    "short": "h",
    "int": "i",
    "long": "q",
    "char": "c",
    "unicodeChar": "H",
    "float": "f",
    "double": "d",
    "floatComplex": "ff",
    "doubleComplex": "dd",
}
_SINGLE = struct.Struct(">f")
_TRUTHS = {b"T": "true", b"1": "true", b"F": "false", b"0": "false"}


class Field:
    def __init__(self, attributes: Mapping[str, str]) -> None:
        self.name = (attributes.get("name") or attributes.get("ID", ""))[:200]
        self.unit = attributes.get("unit", "")[:100]
        self.ucd = attributes.get("ucd", "")[:200]
        self.datatype = attributes.get("datatype", "char")[:20]
        self.shape = attributes.get("arraysize", "1")[:40] or "1"
        self.null = ""


class _Layout:
    def __init__(self, field: Field) -> None:
        if field.datatype not in _CODES or not re.fullmatch(r"(?:[0-9]+x)*(?:[0-9]+\*?|\*)", field.shape):
            raise limits.damaged("VOTable", f"the field {field.name!r} has no valid datatype and arraysize")
        self.datatype, self.code = field.datatype, _CODES[field.datatype]
        self.is_variable = field.shape.endswith("*")
        self.count = math.prod(int(size) for size in field.shape.split("x") if "*" not in size)
        self.item_bytes = struct.calcsize(">" + self.code)
        is_number = field.datatype in ("unsignedByte", "short", "int", "long", "float", "double")
        self.scalar = struct.Struct(">" + self.code) if is_number and field.shape == "1" else None

    def size_bytes(self, count: int) -> int:
        return (count + 7) // 8 if self.datatype == "bit" else count * self.item_bytes

    def text(self, raw: bytes) -> str:
        if self.datatype in ("char", "unicodeChar"):
            return raw.decode("utf-8" if self.datatype == "char" else "utf-16-be", "replace").partition("\0")[0]
        if self.datatype == "boolean":
            return " ".join(_TRUTHS.get(raw[at : at + 1].upper(), "") for at in range(len(raw)))
        if self.datatype == "bit":
            return str(int(any(raw))) if len(raw) == 1 and self.count == 1 else "".join(f"{byte:08b}" for byte in raw)
        code = self.code[0]
        return " ".join(
            map(_single if code == "f" else str, struct.unpack(f">{len(raw) // struct.calcsize(code)}{code}", raw))
        )


def _single(value: float) -> str:
    """The short decimal that a 32-bit float was made from: 12.11, not 12.109999656677246."""
    if abs(value) < 1e38:
        for digits in (".6g", ".7g", ".8g"):
            text = format(value, digits)
            if _SINGLE.unpack(_SINGLE.pack(float(text)))[0] == value:
                return text
    return f"{value:.9g}"


class BinaryRows:
    def __init__(self, fields: Sequence[Field], *, has_flags: bool) -> None:
        self._layouts = list(map(_Layout, fields))
        self._flag_bytes = (len(fields) + 7) // 8 if has_flags else 0
        self._text, self._bytes = "", b""

    def feed(self, text: str) -> Iterator[list[str]]:
        """The rows that this much more of the stream completes."""
        text = self._text + "".join(text.split())
        whole = len(text) - len(text) % 4
        try:
            # Some writers pad each piece that they encode.
            pieces = re.findall(r"[^=]+=*", text[:whole])
            data = self._bytes + b"".join(binascii.a2b_base64(piece, strict_mode=True) for piece in pieces)
        except ValueError:
            raise limits.damaged("VOTable", "its stream is not base64") from None
        self._text, at = text[whole:], 0
        while at < len(data) and (found := self._row(data, at)):
            row, at = found
            yield row
        self._bytes = data[at:]

    def close(self) -> None:
        if self._bytes or self._text:
            raise limits.damaged("VOTable", "its stream ends inside a row")

    def _row(self, data: bytes, start: int) -> tuple[list[str], int] | None:
        at = start + self._flag_bytes
        flags, flag = int.from_bytes(data[start:at]), 1 << 8 * self._flag_bytes
        row = []
        for layout in self._layouts:
            flag >>= 1
            if layout.scalar:
                if (end := at + layout.item_bytes) > len(data):
                    return None
                (value,) = layout.scalar.unpack_from(data, at)
                row.append(
                    "" if flags & flag or value != value else _single(value) if layout.code == "f" else str(value)
                )
            else:
                count = layout.count
                if layout.is_variable:
                    count, at = count * int.from_bytes(data[at : at + 4]), at + 4
                end = at + layout.size_bytes(count)
                if at <= len(data) and end - start > limits.MOST_ROW_CHARS:
                    raise limits.too_long_a_row()
                if end > len(data):
                    return None
                row.append("" if flags & flag else layout.text(data[at:end]))
            at = end
        if at == start:
            raise limits.damaged("VOTable", "its stream has no fields")
        return row, at
