"""A table of cells, the same whichever kind of file it came from."""

import re
from dataclasses import dataclass, field
from decimal import Decimal

from qbank.errors import QbankError
from qbank.files import MEGABYTE

MAX_ROWS = 2_000_000
MAX_CELLS = 10_000_000
MAX_CELL_LENGTH = 32_767
MAX_UNPACKED_BYTES = 256 * MEGABYTE


class Typed(str):
    """The text of a cell that held something other than text. Any other cell is a plain str."""

    __slots__ = ()
    kind: str


class Number(Typed):
    __slots__ = ()
    kind = "number"


class Date(Typed):
    __slots__ = ()
    kind = "date"


class Error(Typed):
    __slots__ = ()
    kind = "error"


@dataclass
class Table:
    """``rows[0]`` is row 1 as a spreadsheet shows it. Cells have no spaces around them."""

    rows: list[list[str]]
    file: str = ""
    worksheet: str = ""
    separator: str = ""
    hidden: bool = False
    notices: list[str] = field(default_factory=list)

    @property
    def place(self) -> str:
        return f'{self.file}, sheet "{self.worksheet}"' if self.worksheet else self.file

    def at(self, index: int) -> str:
        """Where ``rows[index]`` is, for a message."""
        return f"{self.place}, row {index + 1}"


class Allowance:
    """Counts a file's cells as they are found, so that it is refused before it fills memory."""

    def __init__(self) -> None:
        self._left = MAX_CELLS
        self._unpacked = 0

    def unpack(self, size: int) -> None:
        self._unpacked += size
        if self._unpacked > MAX_UNPACKED_BYTES:
            raise QbankError(
                f"unpacks to more than the limit of {MAX_UNPACKED_BYTES // MEGABYTE} MB "
                "(save the sheet that you need as CSV)"
            )

    def check(self, rows: int, columns: int) -> None:
        """Refuse a table of this size if there is no room for it."""
        if rows > MAX_ROWS or rows * columns > self._left:
            raise QbankError(
                f"reaches row {rows:,} and column {column_name(columns - 1)}, past the limit of "
                f"{MAX_ROWS:,} rows or {MAX_CELLS:,} cells in a file "
                "(delete any stray cell far from the table, or split the file)"
            )

    def spend(self, rows: int, columns: int) -> None:
        self.check(rows, columns)
        self._left -= rows * columns


def column_name(index: int) -> str:
    """A, B, …, Z, AA, … for 0, 1, …."""
    before, letter = divmod(max(index, 0), 26)
    return (column_name(before - 1) if before else "") + chr(ord("A") + letter)


def alters_number(number_format: str) -> bool:
    """Whether a format shows a percentage or leading zeros, which the bare number has lost."""
    symbols = re.sub(r'"[^"]*"|[\\_*].', "", number_format)
    return "%" in symbols or re.fullmatch("0{2,40}", number_format) is not None


def number_cell(value: float, number_format: str = "") -> str:
    """A numeric cell. 12.5% is stored as 0.125, and comes back as the text that was typed."""
    text = repr(float(value)).removesuffix(".0")
    if not number_format or not alters_number(number_format):
        return Number(text)
    if "%" in number_format:
        return f"{Decimal(f'{value:.15g}').scaleb(2):f}%"
    return Number(text.zfill(len(number_format)) if text.isdigit() else text)
