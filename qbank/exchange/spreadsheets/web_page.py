"""Tables in a web page, which is what many student-record systems save as ".xls"."""

from html.parser import HTMLParser

from qbank.exchange.spreadsheets.table import Allowance, Table


def read_web_page(text: str) -> Table:
    """Every row of the page's tables, in order."""
    page = _Page()
    page.feed(text)
    page.close()
    return Table([[" ".join("".join(cell).split()) for cell in row] for row in page.rows])


class _Page(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.rows: list[list[list[str]]] = []
        self._cell: list[str] | None = None
        self._width = 0
        self._covered_until: dict[int, int] = {}  # by column: the last row of a merged cell
        self._allowance = Allowance()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "tr":
            self.rows.append([])
        elif tag in ("td", "th") and self.rows:
            self._start_cell(dict(attrs))
        elif tag in ("br", "p", "div"):
            self.handle_data(" ")
        elif tag == "sup":  # 10<sup>3</sup> is not 103
            self.handle_data("^")
        self._allowance.check(len(self.rows), self._width)

    def _start_cell(self, attributes: dict[str, str | None]) -> None:
        row = self.rows[-1]
        while self._covered_until.get(len(row), 0) >= len(self.rows):
            row.append([])
        across, down = (_span(attributes.get(name) or "") for name in ("colspan", "rowspan"))
        for _ in range(across):
            self._covered_until[len(row)] = len(self.rows) + down - 1
            row.append([])
        self._cell = row[-across]
        self._width = max(self._width, len(row))

    def handle_endtag(self, tag: str) -> None:
        if tag in ("td", "th", "tr", "table"):
            self._cell = None

    def handle_data(self, data: str) -> None:
        if self._cell is not None:
            self._cell.append(data)


def _span(text: str) -> int:
    return max(int(text), 1) if text.isdecimal() and len(text) <= 3 else 1
