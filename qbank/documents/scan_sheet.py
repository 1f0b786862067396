"""A student's scan sheet as PDF."""

import json
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import Any, NamedTuple

from qbank.documents.binding import binding
from qbank.documents.content import Document, Format
from qbank.documents.markdown import printable
from qbank.documents.typst_source import Data, uncaptioned
from qbank.documents.views import blank_parts
from qbank.drawing.axes_figures import ruler_figure
from qbank.errors import QbankError
from qbank.papers.paper import Copy, Paper
from qbank.papers.scan_codes import CornerCode, copy_tag, paper_tag
from qbank.papers.scan_layout import ANSWERS, CODES, PAGE_SIZES, AnswerRow, Area, scan_layout

_POINTS_A_MILLIMETRE = 72 / 25.4
_HEADINGS = {"minus": "minus", "exponent-minus": "minus", "exponent": "power of ten"}


class FirstIssue(NamedTuple):
    """A paper and its copies before any regrade, which fix the sheets for good."""

    paper: Paper
    copies: Sequence[Copy]


def check_scannable(format: Format) -> None:
    if format == "html":
        raise QbankError(
            "a scan sheet must be a PDF, since a browser does not print boxes at exact places "
            "(leave out --format html, or --scan)"
        )


def sheet_pages(paper: Paper, copy: Copy) -> tuple[list[bytes], list[str]]:
    """A PDF for each page of the sheet of a copy as first issued, and any warnings."""
    from qbank.documents import pdf

    layout = scan_layout(paper, copy)
    tags = paper_tag(paper), copy_tag(paper, copy, layout)
    named, scripts = pdf.with_printable_students(Document(paper.title, (), student=copy.student))
    student = named.student or copy.student
    pages: list[bytes] = []
    warnings: list[str] = []
    for page in range(1, layout.pages + 1):
        rows = layout.on_page(page)
        codes = [CornerCode(*tags, page, corner).text for corner in range(len(CODES))]
        data = {
            "title": _line(paper.title),
            "name": _line(student.name),
            "id": _line(student.id),
            "size": PAGE_SIZES[layout.page_size],
            "origin": layout.origin,
            "decimal": layout.decimal,
            "page": page,
            "pages": layout.pages,
            "has-choice": any(section.optional for section in paper.sections),
            "codes": list(zip(CODES, map(_symbol, codes), strict=True)),
            "headings": list(_headings(rows)),
            "rows": list(map(_row, rows)),
            "figures": [_above_axes(paper, copy, r.label, r.figure) for r in rows if r.figure],
        }
        text = json.dumps(data, ensure_ascii=False)
        made, warnings = pdf.typeset_data(text, scripts, "sheet", "scan-sheet.typ")
        pages.append(made)
    return pages, warnings


def write_bound(path: Path, documents: Sequence[bytes], two_sided: bool) -> None:
    """Join documents into one PDF, which keeps any tags that the first has."""
    with binding(path, two_sided, tagged=True) as binder:
        for document in documents:
            binder.add(document, "")


def _line(text: str) -> str:
    return " ".join(printable(text).split())


def _row(row: AnswerRow) -> dict[str, Any]:
    areas = [box.area for box in row.boxes]
    if row.correction:
        areas.append(row.correction)
    return {"label": row.label, "at": row.label_area, "boxes": areas, "legends": row.legends}


def _above_axes(paper: Paper, copy: Copy, label: str, area: Area) -> tuple[Area, list[Data]]:
    """A student's beam and the ruler under it, at one scale that fits them into ``area``."""
    views = (
        view
        for question, posed in zip(paper.questions, copy.posed, strict=True)
        if any(slot.label == label for slot in question.slots)
        for view in blank_parts(question.variant(posed), question.slots)
    )
    part = next(view for view in views if view.label == label)
    figures = [each for each in (part.beam, part.axes and ruler_figure(part.axes)) if each]
    height = sum(figure.height for figure in figures)
    scale = min(1.0, area.height * _POINTS_A_MILLIMETRE / height)
    return area, [uncaptioned(figure, scale) for figure in figures]


def _headings(rows: Sequence[AnswerRow]) -> Iterator[tuple[str, Area]]:
    first = rows[0]
    top, height = ANSWERS.y - 3.5, 3
    for role, group in groupby(first.boxes, lambda box: box.role):
        areas = [box.area for box in group]
        if role in _HEADINGS:
            yield _HEADINGS[role], Area(areas[0].x, top, sum(a.width for a in areas), height)
    if correction := next((row.correction for row in rows if row.correction), None):
        yield "correction", Area(correction.x, top, correction.width, height)


def _symbol(text: str) -> str:
    """A QR code as SVG. It is one filled path, so that no seams show between its squares."""
    import segno

    matrix = segno.make_qr(text, version=1, error="m").matrix
    squares = (
        f"M{x} {y}h1v1h-1z" for y, row in enumerate(matrix) for x, dark in enumerate(row) if dark
    )
    view = f'viewBox="0 0 {len(matrix)} {len(matrix)}"'
    return f'<svg xmlns="http://www.w3.org/2000/svg" {view}><path d="{"".join(squares)}"/></svg>'
