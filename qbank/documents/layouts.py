"""The Jinja layouts in ``templates/layouts``, which escape all that they are given."""

from functools import cache
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template
from markupsafe import Markup

from qbank.documents import markup
from qbank.documents.columns import numeric_columns
from qbank.documents.markdown import printable
from qbank.documents.maths.typst import quoted
from qbank.resources import shipped

FOLDER = shipped("templates", "layouts")


class _Typst(str):
    """Typst source, as against text."""


def _typst_value(value: Any) -> str:
    match value:
        case _Typst():
            return value
        case str():
            return quoted(value)
        case None:
            return "none"
        case bool() | int() | float():
            return str(value).lower()
    return f"({''.join(f'{_typst_value(each)},' for each in value)})"


def _environment(**settings: Any) -> Environment:
    environment = Environment(
        loader=FileSystemLoader(FOLDER),
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        **settings,
    )
    environment.filters["kind"] = lambda item: type(item).__name__
    environment.filters["numeric_columns"] = numeric_columns
    return environment


@cache
def typst_layout() -> Template:
    """Each value is written as a Typst literal, and each ``markup`` as Typst content."""

    def content(text: str, inline: bool = False) -> _Typst:
        return _Typst(f"[{markup.to_typst(text, inline)}]" if text else "none")

    environment = _environment(finalize=_typst_value)
    environment.filters |= {"markup": content, "source": _Typst}
    return environment.get_template("document.typ.jinja")


@cache
def html_layout(name: str) -> Template:
    def plain(value: Any) -> Any:
        return printable(value) if type(value) is str else value

    environment = _environment(autoescape=True, finalize=plain)
    environment.filters["markup"] = lambda *arguments: Markup(markup.to_html(*arguments))
    return environment.get_template(f"{name}.html.jinja")
