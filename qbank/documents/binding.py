"""Joining finished documents into one file."""

from io import BytesIO
from pathlib import Path
from typing import Protocol

from qbank.files import replacing


class Binder(Protocol):
    def add(self, document: bytes, bookmark: str) -> None: ...

    def save(self, path: Path) -> None: ...


def binder(format: str, two_sided: bool = False) -> Binder:
    return _Pages() if format == "html" else _Pdf(two_sided)


class _Pdf:
    def __init__(self, two_sided: bool) -> None:
        from pypdf import PdfWriter

        self._writer, self._two_sided = PdfWriter(), two_sided

    def add(self, document: bytes, bookmark: str) -> None:
        from pypdf import PdfReader

        reader = PdfReader(BytesIO(document))
        pages = [self._writer.add_page(page) for page in reader.pages]
        self._writer.add_outline_item(bookmark, pages[0])
        if self._two_sided and len(pages) % 2:
            self._writer.add_blank_page()

    def save(self, path: Path) -> None:
        with replacing(path) as draft:
            self._writer.write(draft)


class _Pages:
    """Web pages from one layout differ only in their bodies."""

    def __init__(self) -> None:
        self._pieces: list[bytes] = []

    def add(self, document: bytes, bookmark: str) -> None:
        head, opening, rest = document.partition(b"<body>")
        if not self._pieces:
            self._pieces.append(head + opening)
        self._pieces.append(rest.rpartition(b"</body>")[0])

    def save(self, path: Path) -> None:
        with replacing(path) as draft, draft.open("wb") as file:
            file.writelines([*self._pieces, b"</body>\n</html>\n"])
