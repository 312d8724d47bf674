"""NACO comparison keys: two headings are the same heading when their keys are equal."""

from __future__ import annotations

import re
import unicodedata

from catalog_rules.core import DataField

DELIMITER = "\x1f"

_SPECIAL_LETTERS = {"Æ": "AE", "Œ": "OE", "Þ": "TH", "Ø": "O", "Đ": "D", "Ð": "D", "Ł": "L"}
_DELETED_CATEGORIES = {"Mn", "Mc", "Me", "Lm", "Cc", "Cf", "Co", "Cs"}
# The curly apostrophe is strictly a space, but it is what word processors make of a straight one.
_DELETED = "'’[]"
_KEPT = "&@+#♭♯,"
_CODING = re.compile(f"{DELIMITER}.|,")
_NONFILING = re.compile("\x98[^\x9c]*\x9c")


class _Table(dict[int, str]):
    """A `str.translate` table that works each character out when it first meets it."""

    def __missing__(self, point: int) -> str:
        self[point] = _compared_as(chr(point))
        return self[point]


def _compared_as(character: str) -> str:
    category = unicodedata.category(character)
    if character in _DELETED or category in _DELETED_CATEGORIES:
        return ""
    if category == "Nd":
        return str(unicodedata.decimal(character))
    if category[0] == "L":
        return _SPECIAL_LETTERS.get(character.upper(), character.upper())
    if character in _KEPT or category[0] == "N" or category == "Sc":
        return character
    return " "


_TABLE = _Table()
# The same table for `bytes.translate`, which is many times quicker.
_ASCII_TABLE = "".join(_TABLE[point] or " " for point in range(128)).encode().ljust(256)
_ASCII_DELETED = bytes(point for point in range(128) if not _TABLE[point])


def normalize(text: str, *, keep_first_comma: bool = False) -> str:
    """Normalize one subfield's text. Text with nothing comparable in it stands as it is."""
    upper = text.strip().upper()
    if upper.isascii():
        plain = upper.encode().translate(_ASCII_TABLE, _ASCII_DELETED).decode()
    else:
        plain = unicodedata.normalize("NFKD", upper).translate(_TABLE)
    if "," not in plain:
        return " ".join(plain.split() or upper.split())
    before, _, after = plain.partition(",")
    after = after.replace(",", " ")
    comma = "," if keep_first_comma and after.strip() else " "
    return " ".join(f"{before}{comma}{after}".split() or upper.split())


def comparison_key(field: DataField, *, bibliographic: bool = False) -> str:
    """The key of a heading. Tag and indicators are not part of it; subfield codes are."""
    ignored = "wij" if field.tag.endswith("11") else "wie"
    nonfiling = _nonfiling_count(field, bibliographic)
    key = []
    for code, value in field.subfields:
        if code in ignored or code.isdigit():
            continue
        if "\x98" in value:
            value = _NONFILING.sub("", value)
        elif code == "a" and nonfiling:
            value = value[nonfiling:]
        if text := normalize(value, keep_first_comma=code == "a"):
            key.append(f"{DELIMITER}{code}{text}")
    return "".join(key)


def without_codes(key: str) -> str:
    """The key as older guidance made it, with delimiters but no subfield codes."""
    return re.sub(f"{DELIMITER}.", DELIMITER, key)


def words_of(key: str) -> str:
    """The key as plain words, without its subfield codes and its comma."""
    return " ".join(_CODING.sub(" ", key).split())


def readable(key: str) -> str:
    """The key as catalogers write it: `SMITH, JOHN$d1850`."""
    return key.removeprefix(f"{DELIMITER}a").replace(DELIMITER, "$")


def _nonfiling_count(field: DataField, bibliographic: bool) -> int:
    if not field.tag.endswith("30"):
        return 0
    indicator = field.indicators[0 if bibliographic and field.tag != "830" else 1]
    return int(indicator) if indicator in "123456789" else 0
