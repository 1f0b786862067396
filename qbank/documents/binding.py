"""Joining finished documents into one file, as they arrive.

Only the PDFs that Typst writes are read here, so their objects can be renumbered without being
parsed. A general PDF library takes as long as the typesetting, and holds every page in memory.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, Protocol

from qbank.files import replacing

_REFERENCE = re.compile(rb"(\d+) 0 R\b")
_ENTRY = re.compile(rb"(\d{10}) \d{5} ([fn])")
# What a tagged PDF's catalogue says of itself, such as "/StructTreeRoot 12 0 R" or "/Lang(en-GB)".
_STRUCTURE = re.compile(
    rb"/(?:StructTreeRoot|Metadata) \d+ 0 R|/MarkInfo\s*<<.*?>>|/Lang\s*\(.*?\)", re.DOTALL
)
_PLACE_IN_STRUCTURE = re.compile(rb"/StructParents? \d+")
_CATALOGUE, _PAGES, _OUTLINE = 1, 2, 3


class Binder(Protocol):
    """A writer that joins finished documents into one file."""

    def add(self, document: bytes, bookmark: str) -> None: ...

    def finish(self) -> None: ...


@contextmanager
def binding(path: Path, two_sided: bool = False, tagged: bool = False) -> Iterator[Binder]:
    """A binder that writes to ``path``.

    The file appears only if the block succeeds. ``two_sided`` starts each document on a fresh
    sheet. A PDF loses its documents' tags, except that one which is ``tagged`` keeps the first's.
    """
    with replacing(path) as draft, draft.open("wb") as file:
        binder = _WebPages(file) if path.suffix == ".html" else _Pdf(file, two_sided, tagged)
        yield binder
        binder.finish()


class _WebPages:
    """A binder of web pages. Pages from one layout differ only in their titles and bodies."""

    def __init__(self, file: BinaryIO) -> None:
        self._file = file

    def add(self, document: bytes, bookmark: str) -> None:
        head, opening, rest = document.partition(b"<body>")
        if not self._file.tell():
            self._file.write(head + opening)
        self._file.write(rest.rpartition(b"</body>")[0])

    def finish(self) -> None:
        self._file.write(b"</body>\n</html>\n")


class _Pdf:
    """A binder of PDF files. Each document keeps its own page tree, as a branch of the new one."""

    def __init__(self, file: BinaryIO, two_sided: bool, tagged: bool) -> None:
        self._file, self._two_sided, self._tagged = file, two_sided, tagged
        self._structure = b""  # the catalogue's entries for the tags that are kept
        self._offsets = [0] * (_OUTLINE + 1)  # by object number
        self._branches: list[int] = []
        self._bookmarks: list[tuple[str, int]] = []
        self._pages = 0
        file.write(b"%PDF-1.7\n%\x80\x80\x80\x80\n")

    def add(self, document: bytes, bookmark: str) -> None:
        objects = _objects(document)
        catalogue = objects[int(_find(rb"/Root (\d+)", document[document.rindex(b"trailer") :]))]
        tree = int(_find(rb"/Pages (\d+)", catalogue))
        numbers, reached = {tree: self._reserve()}, [tree]

        def renumbered(reference: re.Match[bytes]) -> bytes:
            if (old := int(reference[1])) not in numbers:
                numbers[old] = self._reserve()
                reached.append(old)
            return b"%d 0 R" % numbers[old]

        keeps_tags = self._tagged and not self._branches
        if keeps_tags:
            self._structure = _REFERENCE.sub(renumbered, b"".join(_STRUCTURE.findall(catalogue)))
        for old in reached:  # grows as references are met
            head, keyword, stream = objects[old].partition(b"\nstream")
            head = _REFERENCE.sub(renumbered, head)
            if not keeps_tags:
                head = _PLACE_IN_STRUCTURE.sub(b"", head)
            if old == tree:
                head = head.replace(b"<<", b"<</Parent %d 0 R" % _PAGES, 1)
            self._write(numbers[old], head + keyword + stream)

        pages = [
            int(page) for page in _REFERENCE.findall(_find(rb"/Kids\s*\[(.*?)]", objects[tree]))
        ]
        self._branches.append(numbers[tree])
        self._pages += len(pages)
        if bookmark:
            self._bookmarks.append((bookmark, numbers[pages[0]]))
        if self._two_sided and len(pages) % 2:
            size = _find(rb"(/MediaBox\s*\[.*?])", objects[pages[-1]])
            self._branches.append(blank := self._reserve())
            self._write(blank, b"<</Type/Page/Parent %d 0 R/Resources<<>>%s>>" % (_PAGES, size))
            self._pages += 1

    def finish(self) -> None:
        kids = b" ".join(b"%d 0 R" % branch for branch in self._branches)
        self._write(_PAGES, b"<</Type/Pages/Count %d/Kids[%s]>>" % (self._pages, kids))
        self._write_outline()
        roots = (_PAGES, _OUTLINE, self._structure)
        self._write(_CATALOGUE, b"<</Type/Catalog/Pages %d 0 R/Outlines %d 0 R%s>>" % roots)
        start, size = self._file.tell(), len(self._offsets)
        self._file.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self._file.writelines(b"%010d 00000 n \n" % offset for offset in self._offsets[1:])
        self._file.write(b"trailer\n<</Size %d/Root %d 0 R>>\n" % (size, _CATALOGUE))
        self._file.write(b"startxref\n%d\n%%%%EOF\n" % start)

    def _write_outline(self) -> None:
        numbers = [self._reserve() for _ in self._bookmarks]
        for number, (title, page) in zip(numbers, self._bookmarks, strict=True):
            name = title.encode("utf-16-be", "replace").hex()
            entry = f"/Title<feff{name}>/Parent {_OUTLINE} 0 R/Dest[{page} 0 R/Fit]"
            entry += f"/Prev {number - 1} 0 R" if number > numbers[0] else ""
            entry += f"/Next {number + 1} 0 R" if number < numbers[-1] else ""
            self._write(number, f"<<{entry}>>".encode())
        ends = f"/First {numbers[0]} 0 R/Last {numbers[-1]} 0 R" if numbers else ""
        self._write(_OUTLINE, f"<</Type/Outlines/Count {len(numbers)}{ends}>>".encode())

    def _reserve(self) -> int:
        self._offsets.append(0)
        return len(self._offsets) - 1

    def _write(self, number: int, body: bytes) -> None:
        self._offsets[number] = self._file.tell()
        self._file.write(b"%d 0 obj\n%s\nendobj\n" % (number, body))


def _objects(pdf: bytes) -> dict[int, bytes]:
    """The body of each object, found through the cross-reference table."""
    table = int(pdf[pdf.rindex(b"startxref") :].split()[1])
    entries = enumerate(_ENTRY.findall(pdf, table))
    starts = sorted((int(offset), number) for number, (offset, use) in entries if use == b"n")
    ends = [start for start, _ in starts[1:]] + [table]
    return {
        number: pdf[pdf.index(b"obj", start) + 3 : pdf.rindex(b"endobj", start, end)].strip()
        for (start, number), end in zip(starts, ends, strict=True)
    }


def _find(pattern: bytes, source: bytes) -> bytes:
    found = re.search(pattern, source, re.DOTALL)
    if not found:
        raise ValueError(f"a PDF from Typst has nothing like {pattern!r}")
    return found[1]
