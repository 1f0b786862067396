"""Documents as self-contained web pages, and their pieces as fragments for other pages.

A fragment has no script and no style attribute. Its rules are in ``stylesheet()``.
"""

from collections.abc import Iterable
from functools import cache

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template
from markupsafe import Markup

from qbank.documents import markup
from qbank.documents.columns import numeric_columns
from qbank.documents.content import LAYOUTS, Document, Item
from qbank.documents.markdown import printable


def to_html(document: Document) -> bytes:
    return _layout("document").render(document=document).encode()


def fragment(items: Iterable[Item]) -> str:
    """The items as HTML, for use inside another page.

    They may be questions, headings, steps, or a step's text, equations, tables and figures.
    """
    return _layout("items").render(items=items)


def stylesheet() -> str:
    return (LAYOUTS / "items.css").read_text(encoding="utf-8")


@cache
def _layout(name: str) -> Template:
    environment = Environment(
        loader=FileSystemLoader(LAYOUTS),
        undefined=StrictUndefined,
        autoescape=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters |= {
        "kind": lambda item: type(item).__name__,
        "markup": lambda *arguments: Markup(markup.to_html(*arguments)),
        "heading_cell": lambda *arguments: Markup(markup.heading_cell(*arguments)),
        "numeric_columns": numeric_columns,
    }
    return environment.get_template(f"{name}.html.jinja")
