"""Documents as PDF and PNG, through Typst."""

from dataclasses import replace
from functools import cache
from typing import Literal, cast

import typst

from qbank.documents import fonts, typst_source
from qbank.documents.content import LAYOUTS, Document, ValueTable
from qbank.drawing.figure import Figure
from qbank.errors import QbankError


def typeset(document: Document, format: Literal["pdf", "png"] = "pdf") -> tuple[bytes, list[str]]:
    """The file, and a warning for each script that no font could print."""
    document, scripts = with_printable_students(document)
    return typeset_data(
        typst_source.to_json(document), scripts, format=format, tagged=document.tagged
    )


def typeset_data(
    data: str,
    scripts: set[str],
    layout: str = "typeset",
    file: str = "document.typ",
    format: Literal["pdf", "png"] = "pdf",
    tagged: bool = False,
) -> tuple[bytes, list[str]]:
    """JSON set by a layout, with warnings for ``scripts`` and any others that have no font."""
    data, cover = fonts.covered(data)
    scripts = scripts | set(cover.missing.values())
    source = typst_source.source(data, cover.families, layout, file)
    made = _compile(source, cover.families, format, tagged=tagged)
    return made, list(map(fonts.advice, sorted(scripts)))


def with_printable_students(document: Document) -> tuple[Document, set[str]]:
    """The document with names and ids that can be printed, and the scripts that could not be."""
    scripts: set[str] = set()

    def printable(id: str) -> str:
        missing = fonts.cover(id).missing
        scripts.update(missing.values())
        return fonts.spelt(id, missing)

    if student := document.student:
        missing = fonts.cover(student.name).missing
        scripts.update(missing.values())
        # Half a name is worse than a line to write it on.
        student = replace(student, id=printable(student.id), name="" if missing else student.name)
    items = [
        replace(item, rows=tuple((printable(id), *keys) for id, *keys in item.rows))
        if isinstance(item, ValueTable)
        else item
        for item in document.items
    ]
    return replace(document, student=student, items=items), scripts


def figure_png(figure: Figure, ppi: float = 192) -> bytes:
    """A figure with no caption on a white ground, for systems that will not show SVG."""
    data, cover = fonts.covered(typst_source.figure_json(figure))
    return _compile(typst_source.source(data, cover.families, "alone"), cover.families, "png", ppi)


@cache
def _wider_compiler(folder: str) -> typst.Compiler:
    return typst.Compiler(root=LAYOUTS, font_paths=fonts.installed(folder))


def _compile(
    source: str,
    families: tuple[str, ...],
    format: Literal["pdf", "png"],
    ppi: float = 120,
    tagged: bool = False,
) -> bytes:
    compiler = _wider_compiler(fonts.font_folder()) if families else fonts.own_compiler()
    try:
        made = compiler.compile(
            source.encode(), format=format, ppi=ppi, timestamp=0, pdf_tags=tagged
        )
    except typst.TypstError as error:
        cure = "simplify its formulas and images, or use HTML"
        raise QbankError(f"the page cannot be typeset: {error.message} ({cure})") from None
    return cast(bytes, made)
