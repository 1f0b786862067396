"""Documents as PDF and PNG, through Typst."""

import re
from dataclasses import replace
from functools import cache
from typing import Literal, cast

import typst

from qbank.documents import fonts, typst_source
from qbank.documents.content import LAYOUTS, Document
from qbank.documents.maths.typst import quoted
from qbank.errors import QbankError


def typeset(document: Document, format: Literal["pdf", "png"] = "pdf") -> tuple[bytes, list[str]]:
    """The file, and a warning for each script that no font could print."""
    scripts: set[str] = set()
    if document.student and (missing := fonts.cover(document.student.name).missing):
        # Half a name is worse than a line to write it on.
        document = replace(document, student=replace(document.student, name=""))
        scripts.update(missing.values())
    data = typst_source.to_json(document)
    cover = fonts.cover(data)
    scripts.update(cover.missing.values())
    for script in set(cover.missing.values()):
        chars = re.escape("".join(c for c, its in cover.missing.items() if its == script))
        data = re.sub(f"[{chars}](?:[ \u200c\u200d]*[{chars}])*", f"[{script} text]", data)
    source = typst_source.source(data, cover.families)
    return _compile(source, cover.families, format), list(map(fonts.advice, sorted(scripts)))


def svg_to_png(svg: str, ppi: float = 192, width: float | None = None) -> bytes:
    """A figure on a white ground, for systems that will not show SVG."""
    page = "#set page(width: auto, height: auto, margin: 0pt)"
    size = f"{width}pt" if width else "auto"
    source = f'{page}\n#image(bytes({quoted(svg)}), format: "svg", width: {size})'
    return _compile(source, fonts.cover(svg).families, "png", ppi)


@cache
def _wider_compiler(folder: str) -> typst.Compiler:
    return typst.Compiler(root=LAYOUTS, font_paths=fonts.installed(folder))


def _compile(
    source: str, families: tuple[str, ...], format: Literal["pdf", "png"], ppi: float = 120
) -> bytes:
    compiler = _wider_compiler(fonts.font_folder()) if families else fonts.own_compiler()
    try:
        made = compiler.compile(
            source.encode(), format=format, ppi=ppi, timestamp=0, pdf_tags=False
        )
    except typst.TypstError as error:
        cure = "simplify its formulas and images, or use HTML"
        raise QbankError(f"the page cannot be typeset: {error.message} ({cure})") from None
    return cast(bytes, made)
