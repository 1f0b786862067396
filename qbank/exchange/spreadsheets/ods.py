"""OpenDocument spreadsheets.

These are read from their XML. Calamine gives an error as a blank, and expands a repeated cell
before its size can be checked.
"""

from collections.abc import Iterator
from xml.etree.ElementTree import Element, iterparse
from zipfile import ZipFile

from qbank.exchange.spreadsheets.table import Allowance, Date, Error, Table, number_cell

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("office", "style", "table", "text")
)
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_GAPS = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}


def read_ods(archive: ZipFile, allowance: Allowance) -> Iterator[Table]:
    hidden_styles = set()
    rows: list[list[str]] = []
    height = width = 0
    with archive.open("content.xml") as xml:
        for _, element in iterparse(xml):
            if element.tag == f"{_TABLE}table-row":
                repeats = _repeats(element, "rows")
                if cells := _row(element, allowance):
                    width = max(width, len(cells))
                    allowance.check(height + repeats, width)
                    rows += [[] for _ in range(height - len(rows))]
                    rows += [cells.copy() for _ in range(repeats)]
                height += repeats
                element.clear()
            elif element.tag == f"{_TABLE}table":
                allowance.spend(len(rows), width)
                hidden = element.get(f"{_TABLE}style-name") in hidden_styles
                yield Table(rows, worksheet=element.get(f"{_TABLE}name", ""), hidden=hidden)
                rows, height, width = [], 0, 0
            elif element.tag == f"{_STYLE}style" and _hides(element):
                hidden_styles.add(element.attrib[f"{_STYLE}name"])


def _hides(style: Element) -> bool:
    return any(each.get(f"{_TABLE}display") == "false" for each in style)


def _repeats(element: Element, what: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{what}-repeated", 1)), 1)


def _row(row: Element, allowance: Allowance) -> list[str]:
    """The cells up to the last full one: the empty ones after it run to the edge of the sheet."""
    cells: list[str] = []
    width = 0
    for element in row:
        repeats = _repeats(element, "columns")
        if cell := _cell(element):
            allowance.check(1, width + repeats)
            cells += [""] * (width - len(cells)) + [cell] * repeats
        width += repeats
    return cells


def _cell(cell: Element) -> str:
    shown = "\n".join(map(_text, cell.iterfind(f"{_TEXT}p"))).strip()
    if cell.get(f"{_CALC}value-type") == "error":
        return Error(shown or "#N/A")
    match cell.get(f"{_OFFICE}value-type"):
        case "float" | "currency":
            padding = "0" * len(shown) if shown.isdigit() else ""
            return number_cell(float(cell.attrib[f"{_OFFICE}value"]), padding)
        case "percentage":
            return number_cell(float(cell.attrib[f"{_OFFICE}value"]), "0%")
        case "date":
            return Date(cell.get(f"{_OFFICE}date-value", shown).replace("T", " "))
        case "time":
            return Date(shown or cell.get(f"{_OFFICE}time-value", ""))
        case "boolean":
            return cell.get(f"{_OFFICE}boolean-value", shown).upper()
        case None if formula := cell.get(f"{_TABLE}formula"):
            # An error as older programs save it, or a formula that was never calculated.
            return Error(shown or formula.removeprefix("of:")) if shown or not len(cell) else ""
    return shown or cell.get(f"{_OFFICE}string-value", "").strip()


def _text(element: Element) -> str:
    inner = "".join(_text(child) + (child.tail or "") for child in element)
    return _GAPS.get(element.tag, element.text or "") + inner
