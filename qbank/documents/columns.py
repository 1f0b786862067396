"""Tables in plain text."""

import re
from collections.abc import Collection, Iterable, Sequence

from rich.cells import cell_len

_NUMERIC = re.compile(r"\$?[-+−]?[\d.]+(?:[\s\\/].{0,24})?\$?|[-–—]?")
_PROSE = re.compile(r"(?:[A-Za-z]{2,},? ){4}")


def has_prose(cells: Iterable[str]) -> bool:
    """Whether a table that is too wide can wrap its words, rather than be set smaller."""
    return any(map(_PROSE.search, cells))


def numeric_columns(rows: Sequence[Sequence[str]]) -> list[bool]:
    """Whether each column holds numbers, and so lines up on the right."""
    return [all(map(_NUMERIC.fullmatch, column)) for column in zip(*rows, strict=True)]


def aligned(table: Sequence[Sequence[str]], rules: Collection[int] = ()) -> str:
    """A heading and its rows, with a line above the first row and each of ``rules``."""
    head, *rows = table
    widths = [max(map(cell_len, column)) for column in zip(*table, strict=True)]
    numeric = numeric_columns(rows) or [False] * len(head)

    def line(cells: Sequence[str]) -> str:
        padded = (
            " " * (width - cell_len(cell)) + cell
            if right
            else cell + " " * (width - cell_len(cell))
            for cell, width, right in zip(cells, widths, numeric, strict=True)
        )
        return "  ".join(padded).rstrip()

    lines = [line(head)]
    for n, row in enumerate(rows):
        if n == 0 or n in rules:
            lines.append("  ".join("─" * width for width in widths))
        lines.append(line(row))
    return "\n".join(lines)
