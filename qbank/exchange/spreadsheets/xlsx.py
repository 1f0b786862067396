"""Excel workbooks. Calamine reads the values; a pass over the XML finds what it would hide."""

import datetime
import io
import posixpath
from collections.abc import Iterator
from xml.etree import ElementTree
from xml.parsers import expat
from zipfile import ZipFile

from python_calamine import CalamineWorkbook

from qbank.exchange.spreadsheets.table import (
    Allowance,
    Date,
    Error,
    Number,
    Table,
    alters_number,
    number_cell,
)

_BUILT_IN_FORMATS = {"9": "0%", "10": "0.00%"}


def read_xlsx(data: bytes, archive: ZipFile, allowance: Allowance) -> Iterator[Table]:
    formats, long_strings = _number_formats(archive), _long_strings(archive)
    # Programs that cannot calculate set this, and save 0 as the value of every formula.
    uncalculated = b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")
    with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
        for name, member, hidden in _worksheets(archive):
            survey = _Survey(formats, long_strings, allowance)
            with archive.open(member) as xml:
                survey.parser.ParseFile(xml)
            allowance.spend(survey.height, survey.width)
            values = book.get_sheet_by_name(name).to_python(skip_empty_area=False)
            rows = [list(map(_cell, row)) for row in values]
            survey.correct(rows, uncalculated)
            yield Table(rows, worksheet=name, hidden=hidden)


def _cell(value: object) -> str:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return number_cell(value)
    if isinstance(value, datetime.datetime):
        return Date(value.isoformat(" ", "seconds"))
    return Date(value)


def _worksheets(archive: ZipFile) -> Iterator[tuple[str, str, bool]]:
    """Each worksheet's name, its file in the archive, and whether it is hidden."""
    members = {name.lower(): name for name in archive.namelist()}
    links = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {
        link.get("Id"): posixpath.join("xl", link.attrib["Target"]).lstrip("/").lower()
        for link in links
        if link.attrib["Type"].endswith("/worksheet")
    }
    for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet"):
        for key, link_id in sheet.items():
            if key.endswith("}id") and link_id in targets:
                hidden = sheet.get("state", "visible") != "visible"
                yield sheet.attrib["name"], members[targets[link_id]], hidden


def _number_formats(archive: ZipFile) -> dict[str, str]:
    """The formats that alter a number, by the index of the style that has them."""
    if "xl/styles.xml" not in archive.namelist():
        return {}
    styles = ElementTree.fromstring(archive.read("xl/styles.xml"))
    codes = _BUILT_IN_FORMATS | {
        each.attrib["numFmtId"]: each.get("formatCode", "")
        for each in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    used = (codes.get(xf.get("numFmtId", ""), "") for xf in styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(index): code for index, code in enumerate(used) if alters_number(code)}


def _long_strings(archive: ZipFile) -> dict[str, int]:
    """The length of each long shared string, by its index: every cell that uses it gets a copy."""
    if "xl/sharedStrings.xml" not in archive.namelist():
        return {}
    lengths = []
    with archive.open("xl/sharedStrings.xml") as xml:
        for _, element in ElementTree.iterparse(xml):
            if element.tag.endswith("}si"):
                lengths.append(sum(map(len, element.itertext())))
                element.clear()
    return {str(index): length for index, length in enumerate(lengths) if length > 64}


class _Survey:
    """A worksheet's extent, and its errors, formulas and altered numbers.

    Calamine gives an error, or a formula that was never calculated, as an empty cell, and
    sets aside memory for the whole rectangle that the cells span.
    """

    def __init__(
        self, formats: dict[str, str], long_strings: dict[str, int], allowance: Allowance
    ) -> None:
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self._start
        self._long_strings = long_strings
        self.height = self.width = 0
        self._formats = formats
        self._allowance = allowance
        self._row = self._column = 0
        self._cell: dict[str, str] = {}
        self._columns: dict[str, int] = {}
        self._altered: dict[tuple[int, int], str] = {}
        self._if_empty: dict[tuple[int, int], list[str]] = {}

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self.parser.CharacterDataHandler = None
        if ":" in tag:
            tag = tag.rpartition(":")[2]
        if tag == "c":
            self._cell = attributes
            self._move_to(attributes.get("r"))
        elif tag == "row":
            self._row, self._column = int(attributes.get("r", self._row + 1)), 0
        elif tag in ("v", "is", "f") and self._column:
            self._note_content(tag)
        elif tag == "extLst":  # its formulas belong to no cell
            self._column = 0

    def _move_to(self, reference: str | None) -> None:
        if not reference:
            self._column += 1
            return
        letters = reference.rstrip("0123456789")
        if letters not in self._columns:
            digits = (ord(letter) - ord("A") + 1 for letter in reversed(letters[:7].upper()))
            self._columns[letters] = sum(digit * 26**place for place, digit in enumerate(digits))
        self._row, self._column = int(reference[len(letters) :]), self._columns[letters]

    def _note_content(self, tag: str) -> None:
        if self._row > self.height or self._column > self.width:
            self.height, self.width = max(self.height, self._row), max(self.width, self._column)
            self._allowance.check(self.height, self.width)
        place, kind = (self._row - 1, self._column - 1), self._cell.get("t")
        if tag == "f" or (tag == "v" and kind == "e"):
            self._if_empty[place] = ["=" if tag == "f" else ""]
            self.parser.CharacterDataHandler = self._if_empty[place].append
        elif kind == "s" and self._long_strings:
            self.parser.CharacterDataHandler = self._count_copy
        elif kind == "str":  # a formula that was calculated, if only to ""
            self._if_empty.pop(place, None)
        elif self._formats and (style := self._cell.get("s")) in self._formats:
            self._altered[place] = self._formats[style]

    def _count_copy(self, index: str) -> None:
        self._allowance.unpack(self._long_strings.get(index.strip(), 0))

    def correct(self, rows: list[list[str]], uncalculated: bool) -> None:
        """Put back into calamine's ``rows`` what it left out."""
        rows += [[] for _ in range(self.height - len(rows))]
        for cells in rows:
            cells += [""] * (self.width - len(cells))
        for (row, column), number_format in self._altered.items():
            if isinstance(cell := rows[row][column], Number):
                rows[row][column] = number_cell(float(cell), number_format)
        for (row, column), pieces in self._if_empty.items():
            if not rows[row][column] or (uncalculated and rows[row][column] == "0"):
                rows[row][column] = Error("".join(pieces).strip() or "#N/A")
