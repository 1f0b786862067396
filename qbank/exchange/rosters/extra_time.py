"""A class list's column of extra time."""

import re

from qbank.exchange.headings import Fields, key_of
from qbank.people import ExtraTime

# Matched against a heading's key: "Extra time (%)", "extra_minutes", "Time extension".
_HEADING = re.compile(
    r"(exam)?((extra|additional|extended|added)(exam)?(time|min|percent|pct)"
    r"|time(extension|extra|accommodation|multiplier|factor)).*|extra"
)
_NONE = re.compile(r"no(ne)?|n/?a|n|false|-+|–|—|0*[.,]?0* ?%?", re.IGNORECASE)
_NUMBER = re.compile(r"\d{0,6}[.,]?\d{1,20}")
_MULTIPLE = re.compile(r"[x×] ?(\d(?:[.,]\d+)?)|(\d(?:[.,]\d+)?) ?[x×]", re.IGNORECASE)  # 1.5x


def extra_time_columns(fields: Fields) -> list[int]:
    return [at for at, heading in enumerate(fields.header) if _HEADING.fullmatch(key_of(heading))]


def extra_time_in(cell: str, heading: str) -> ExtraTime | None:
    """The extra time that a cell gives, or None if that is not clear.

    A bare number takes its unit from the heading.
    """
    cell, key = cell.strip(), key_of(heading)
    if _NONE.fullmatch(cell):
        return ExtraTime()
    if multiple := _MULTIPLE.fullmatch(cell):
        return _times(float((multiple[1] or multiple[2]).replace(",", ".")))
    if not _NUMBER.fullmatch(cell):
        return ExtraTime.read(cell)
    number = float(cell.replace(",", "."))
    if re.search("multiplier|factor", key):
        return _times(number)
    if "min" in key:
        return ExtraTime.read(cell)
    if number < 1:  # a spreadsheet holds 25% as 0.25
        return ExtraTime(percent=round(100 * number, 2))
    # Up to 2 may be a multiple, or a spreadsheet's 100%.
    if number > 2 and ("%" in heading or re.search("percent|pct", key)):
        return ExtraTime.read(f"{cell}%")
    return None


def _times(multiple: float) -> ExtraTime | None:
    return ExtraTime(percent=round(100 * (multiple - 1), 2)) if 1 <= multiple < 10 else None
