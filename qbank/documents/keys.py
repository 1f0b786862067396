"""The instructor's key, and each student's booklet of solutions."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal

from qbank.documents.content import Document, Heading, Item, ValueTable
from qbank.documents.exam import PrintableCopy, in_sections, titled, total_marks
from qbank.documents.markdown import literal
from qbank.documents.views import question_view, solution_steps
from qbank.papers.paper import Copy, Paper, Question, Slot
from qbank.questions.key import Key
from qbank.questions.variant import Variant
from qbank.working.steps import Text

KEY = "Instructor's key"
# So many characters of keys fit across a page, beside the students' ids.
_TABLE_WIDTH = 126
TABLE_ROWS = 40  # students to a table, so that it fits on one page
# Whose questions the key repeats, with their diagrams, after its tables.
Detail = Literal["everyone", "first"]
_PREFACE = (
    "**Keep this from students.** It gives every student's keys, then {} questions with the "
    "signs, the accepted ranges, the diagrams and the written parts' model answers, then the "
    "worked solutions."
)
_PREFACES = {
    "everyone": _PREFACE.format("each student's"),
    "first": _PREFACE.format("the first student's")
    + "\n\nFor every student's questions, render the paper with `--full-key`.",
}


def key_tables(paper: Paper, copies: Sequence[Copy], opens: Detail | None) -> Document:
    """A row of keys for each student, in as many tables as the page's width needs.

    The first of a key's tables ``opens`` it, saying what follows.
    """
    ids = [copy.student.id for copy in copies]
    rows = (copy.all_keys for copy in copies)
    columns = [
        _column(slot, keys)
        for slot, keys in zip(paper.slots, zip(*rows, strict=True), strict=True)
        if not slot.part.answer_type.is_marked_by_hand
    ]
    items: list[Item] = [Text(_PREFACES[opens])] if opens else []
    for group in _fitting(columns, _TABLE_WIDTH - min(max(map(len, ids)), 30)):
        labels, units, *cells = zip(["Student", "", *ids], *group, strict=True)
        items.append(ValueTable(labels, units, tuple(cells)))
    # Each table's pages are numbered by themselves, so their footers say which they are.
    whose = f"{ids[0][:20]} to {ids[-1][:20]}" if ids[1:] else ids[0][:20]
    document = titled(paper, items, KEY if opens else f"{KEY}: {whose}", facts=[total_marks(paper)])
    return replace(document, masthead=bool(opens), compact=True)


def _column(slot: Slot, keys: Sequence[Key]) -> list[str]:
    """A part's label, the unit that its keys share, and the keys."""
    if any(isinstance(key.value, str) for key in keys):
        return [slot.label, "", *(key.shown(slot.tolerance) for key in keys)]
    return [slot.label, keys[0].box_unit, *(key.number(slot.tolerance) for key in keys)]


def student_key(printable: PrintableCopy) -> Document:
    def shown(question: Question, variant: Variant) -> list[Item]:
        view = question_view(variant, question, with_key=True)
        # The diagrams may go over the page, so they say whose they are.
        named = [replace(each, caption=f"{view.label}. {each.caption}") for each in view.results]
        return [replace(view, results=tuple(named))]

    items = [item for item in in_sections(printable, shown) if not isinstance(item, Heading)]
    return replace(
        titled(printable.paper, items, KEY, printable.student), masthead=False, compact=True
    )


def key_solutions(first: PrintableCopy) -> Document:
    lead = (
        f"These use the numbers of student {literal(first.student.id)}. For a booklet with each "
        "student's own numbers, render the paper with its solutions."
    )
    items = [Heading("Worked solutions", lead=lead), *in_sections(first, solved)]
    return replace(titled(first.paper, items, f"{KEY}: worked solutions"), masthead=False)


def booklet(printable: PrintableCopy) -> Document:
    items = list(in_sections(printable, solved))
    document = titled(printable.paper, items, "Worked solutions", printable.student)
    return replace(document, tagged=True)


def solved(question: Question, variant: Variant) -> list[Item]:
    """A question with its keys, and then its working."""
    # The working draws its own diagrams.
    view = question_view(variant, question, with_key=True, with_results=False)
    return [view, *solution_steps(variant)]


def _fitting(columns: list[list[str]], room: int) -> list[list[list[str]]]:
    """The columns in the fewest tables that fit, shared evenly between them."""
    for count in range(1, len(columns) + 1):
        size = -(-len(columns) // count)
        groups = [columns[start : start + size] for start in range(0, len(columns), size)]
        widths = (sum(max(map(len, column)) + 3 for column in group) for group in groups)
        if size == 1 or max(widths) <= room:
            return groups
    return []
