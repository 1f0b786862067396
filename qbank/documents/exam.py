"""A student's paper, and the other documents that follow its order of questions."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from qbank.documents.content import Document, HandIn, Heading, Item, Note
from qbank.documents.instructions import instructions
from qbank.documents.views import marks_number, marks_phrase, question_view
from qbank.drawing.figure import Figure
from qbank.errors import located
from qbank.papers.paper import Copy, Paper, Question
from qbank.people import Student
from qbank.phrasing import counted
from qbank.questions.variant import Variant

Link = tuple[str, str]  # where a student hands in, and their code
_QR_POINTS = 68.0
_QR_ALT = "QR code of the hand-in address"


class PrintableCopy(NamedTuple):
    """One student's copy for printing, with variants that all their documents can share."""

    paper: Paper
    student: Student
    variants: Sequence[Variant]

    @classmethod
    def of(cls, paper: Paper, copy: Copy) -> "PrintableCopy":
        posed = zip(paper.questions, copy.posed, strict=True)
        return cls(paper, copy.student, [question.variant(each) for question, each in posed])


def student_paper(printable: PrintableCopy, link: Link | None = None) -> Document:
    paper = printable.paper
    items: list[Item] = [instructions(paper)]
    if link:
        items.append(HandIn(*link, _qr_code(link[0])))
    items += in_sections(printable, lambda question, variant: [question_view(variant, question)])
    facts = [Note("Questions", str(len(paper.questions))), total_marks(paper)]
    if minutes := paper.blueprint.minutes:
        facts.insert(0, Note("Time allowed", time_allowed(minutes)))
    return titled(paper, items, "", printable.student, facts, closing="End of paper")


def titled(
    paper: Paper,
    items: Sequence[Item],
    purpose: str,
    student: Student | None = None,
    facts: Sequence[Note] = (),
    closing: str = "",
) -> Document:
    blueprint = paper.blueprint
    return Document(
        paper.title,
        items,
        blueprint.subtitle,
        purpose,
        student,
        tuple(facts),
        blueprint.page,
        closing=closing,
    )


def total_marks(paper: Paper) -> Note:
    return Note("Total marks", marks_number(paper.out_of))


def in_sections(
    printable: PrintableCopy, shown: Callable[[Question, Variant], Sequence[Item]]
) -> Iterator[Item]:
    """What is ``shown`` of each of a student's questions, under the sections' headings."""
    paper, student, variants = printable
    posed = zip(paper.questions, variants, strict=True)
    for index, group in groupby(posed, lambda each: each[0].placed.section):
        members, section = list(group), paper.blueprint.sections[index]
        if section.title or section.instructions:
            marks = sum((slot.out_of for each, _ in members for slot in each.slots), Fraction())
            title = section.title or f"Section {index + 1}"
            yield Heading(title, marks_phrase(marks), section.instructions)
        for question, variant in members:
            with located(f"{question.label} ({question.template.id}) for {student.id}"):
                items = shown(question, variant)
            yield from items


def time_allowed(minutes: int) -> str:
    """A length of time in words: ``90 minutes``, ``2 hours 30 minutes``, ``7 days``."""
    days, minutes = divmod(minutes, 24 * 60) if minutes >= 48 * 60 else (0, minutes)
    hours, rest = divmod(minutes, 60) if minutes > 90 or minutes == 60 else (0, minutes)
    spans = ((days, "day"), (hours, "hour"), (rest, "minute"))
    return " ".join(counted(count, unit) for count, unit in spans if count)


def _qr_code(url: str) -> Figure:
    import segno

    code = segno.make(url, error="m", micro=False)
    side = code.symbol_size()[0]
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{_QR_POINTS}pt" height="{_QR_POINTS}pt" '
        f'viewBox="0 0 {side} {side}" role="img" aria-label="{_QR_ALT}">'
    )
    drawing = code.svg_inline(omitsize=True, svgclass=None, lineclass=None).partition(">")[2]
    return Figure(opening + drawing, _QR_POINTS, _QR_POINTS, _QR_ALT)
