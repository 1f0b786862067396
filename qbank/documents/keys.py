"""The instructor's key, and each student's booklet of solutions."""

from collections.abc import Sequence
from dataclasses import replace

from qbank.documents.content import Document, Heading, Item
from qbank.documents.exam import Sitting, in_sections, titled, total_marks
from qbank.documents.markdown import literal
from qbank.documents.views import question_view, solution_steps
from qbank.papers.paper import Copy, Paper, Question
from qbank.questions.variant import Variant
from qbank.working.steps import Table, Text

KEY = "Instructor's key"
# So many characters of keys fit across a page, beside the students' ids.
_TABLE_WIDTH = 112
TABLE_ROWS = 40  # students to a table, so that it fits on one page
_PREFACE = (
    "**Keep this from students.** It gives every student's keys, then each student's questions "
    "with the accepted ranges and any model answers, then the worked solutions."
)


def key_tables(paper: Paper, copies: Sequence[Copy], first: bool) -> Document:
    """A row of keys for each student, in as many tables as the page's width needs."""
    ids = [copy.student.id for copy in copies]
    keys = [[key for posed in copy.posed for key in posed.keys] for copy in copies]
    columns = [
        [slot.label, *(row[n].shown(slot.tolerance) for row in keys)]
        for n, slot in enumerate(paper.slots)
        if slot.part.type != "written"
    ]
    items: list[Item] = [Text(_PREFACE)] if first else []
    for group in _fitting(columns, _TABLE_WIDTH - min(max(map(len, ids)), 30)):
        header, *rows = zip(["Student", *ids], *group, strict=True)
        items.append(Table(header, tuple(tuple(map(literal, row)) for row in rows)))
    return replace(
        titled(paper, items, KEY, facts=[total_marks(paper)]), masthead=first, compact=True
    )


def student_key(sitting: Sitting) -> Document:
    def shown(question: Question, variant: Variant) -> list[Item]:
        return [question_view(variant, question, with_key=True)]

    items = [item for item in in_sections(sitting, shown) if not isinstance(item, Heading)]
    return replace(titled(sitting.paper, items, KEY, sitting.student), masthead=False, compact=True)


def key_solutions(first: Sitting) -> Document:
    lead = (
        f"These use the numbers of student {literal(first.student.id)}. For a booklet with each "
        "student's own numbers, render the paper with its solutions."
    )
    items = [Heading("Worked solutions", lead=lead), *in_sections(first, _solved)]
    return replace(titled(first.paper, items, f"{KEY}: worked solutions"), masthead=False)


def booklet(sitting: Sitting) -> Document:
    items = list(in_sections(sitting, _solved))
    return titled(sitting.paper, items, "Worked solutions", sitting.student)


def _solved(question: Question, variant: Variant) -> list[Item]:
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
