"""Documents as self-contained web pages, and their pieces as fragments for other pages.

A fragment has no script and no style attribute. Its rules are in ``stylesheet()``.
"""

from collections.abc import Iterable

from qbank.documents.content import Document, Item
from qbank.documents.layouts import FOLDER, html_layout
from qbank.documents.views import question_view
from qbank.papers.paper import Question
from qbank.questions.variant import Variant
from qbank.working.steps import Working


def to_html(document: Document) -> bytes:
    return html_layout("document").render(document=document).encode()


def fragment(items: Iterable[Item]) -> str:
    """Questions, headings, steps, or a step's text, equations, tables and figures."""
    return html_layout("items").render(items=items)


def question_html(
    variant: Variant, question: Question | None = None, with_key: bool = False
) -> str:
    """``question`` gives the labels and marks that the variant has on a paper."""
    return fragment([question_view(variant, question, with_key)])


def working_html(working: Working) -> str:
    return fragment(working.steps)


def stylesheet() -> str:
    return (FOLDER / "items.css").read_text(encoding="utf-8")
