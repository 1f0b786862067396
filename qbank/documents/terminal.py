"""Questions and worked solutions as plain text."""

from textwrap import indent

from qbank.documents.columns import aligned
from qbank.documents.content import PartView, QuestionView
from qbank.documents.markdown import printable
from qbank.documents.markup import to_text
from qbank.documents.views import question_view
from qbank.questions.variant import Variant
from qbank.working.steps import Block, Equation, Table, Text, Working

_AS_TEXT = (
    "Give x:value points from left to right, with hump or dip for a curve, as in "
    "0:0 hump 2:5 hump 7:-9 7:1 9:0"
)


def question_text(variant: Variant, with_key: bool) -> str:
    view = question_view(variant, with_key=with_key)
    return "\n\n".join(filter(None, [statement_text(view), *map(part_text, view.parts)]))


def statement_text(view: QuestionView) -> str:
    figures = (f"Figure: {printable(figure.alt)}" for figure in view.figures)
    return "\n\n".join(filter(None, [to_text(view.statement), *figures]))


def working_text(working: Working) -> str:
    steps = []
    for step in working.steps:
        if blocks := list(filter(None, map(block_text, step.blocks))):
            title = to_text(step.title, inline=True)
            steps.append(f"{title}\n{'─' * len(title)}\n" + "\n\n".join(blocks))
    return "\n\n".join(steps)


def block_text(block: Block) -> str:
    """One block of a worked solution as plain text. A figure gives nothing."""
    match block:
        case Text(markup):
            return to_text(markup)
        case Equation(latex):
            return to_text(f"$${latex}$$")
        case Table(header, rows, rules):
            cells = [[to_text(cell, inline=True) for cell in row] for row in (header, *rows)]
            return indent(aligned(cells, rules), "    ")
    return ""


def part_text(part: PartView) -> str:
    wanted = "" if part.notes else ", ".join(filter(None, [part.unit, part.hint]))
    ask = to_text(part.ask) + (f" ({wanted})" if wanted and not part.options else "")
    lines = [f"{ask} {part.hint}" if part.options else ask]
    lines[0] += f"  [{part.marks}]"
    lines += [f"{option.letter}. {to_text(option.markup, True)}" for option in part.options]
    if part.axes and not part.notes:
        lines += [part.axes.described, _AS_TEXT]
    lines += [f"{note.label}: {to_text(note.markup)}" for note in part.notes]
    return f"{part.label} " + indent("\n".join(lines), "    ").lstrip()
