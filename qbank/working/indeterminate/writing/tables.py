"""Tables of numbers that may be too wide for one page."""

from collections.abc import Iterator, Sequence

from qbank.working.steps import Table

_COLUMNS = 8


def maths(*cells: str) -> tuple[str, ...]:
    return tuple(f"${cell}$" if cell else "" for cell in cells)


def banded(
    header: Sequence[str], rows: Sequence[Sequence[str]], rules: Sequence[int] = (), kept: int = 1
) -> Iterator[Table]:
    """The table in bands of about equal width, each repeating the first ``kept`` columns."""
    count = len(header) - kept
    bands = -(-count // _COLUMNS)
    size = -(-count // bands)
    for start in range(kept, len(header), size):
        top, *body = ((*row[:kept], *row[start : start + size]) for row in (header, *rows))
        yield Table(top, tuple(body), tuple(rules))
