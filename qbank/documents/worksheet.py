"""A practice worksheet: its questions, then their answers, then their worked solutions."""

from collections.abc import Sequence
from dataclasses import replace

from qbank.documents.content import Document, Heading, Item, Note, PageBreak
from qbank.documents.exam import PrintableCopy, in_sections, titled, total_marks
from qbank.documents.instructions import instructions
from qbank.documents.keys import solved
from qbank.documents.views import question_to_answer, question_view
from qbank.papers.paper import Question
from qbank.progress import Progress, unwatched
from qbank.questions.variant import Variant


def worksheet_document(copies: Sequence[PrintableCopy], progress: Progress = unwatched) -> Document:
    """One document for all the copies.

    Every copy's questions come before any answers, so that those pages can be handed out alone.
    """
    paper = copies[0].paper
    questions: list[Item] = []
    answers: list[Item] = []
    solutions: list[Item] = []
    for number, copy in enumerate(progress(copies, "Working the questions", len(copies)), 1):
        whose = f"Copy {number}" if len(copies) > 1 else ""
        if number > 1:  # it has no masthead
            title = ": ".join(filter(None, [paper.title, paper.blueprint.subtitle]))
            questions += [PageBreak(), Heading(title, whose)]
        questions += [instructions(paper), *in_sections(copy, _asked)]
        answers += [PageBreak(), Heading("Answers", whose), *in_sections(copy, _answered)]
        solutions += [PageBreak(), Heading("Worked solutions", whose), *in_sections(copy, solved)]
    facts = [Note("Questions", str(len(paper.questions))), total_marks(paper)]
    if len(copies) > 1:
        facts.insert(0, Note("Copy", "1"))
    document = titled(paper, [*questions, *answers, *solutions], "", facts=facts)
    return replace(document, tagged=True)


def _asked(question: Question, variant: Variant) -> list[Item]:
    return [question_to_answer(variant, question)]


def _answered(question: Question, variant: Variant) -> list[Item]:
    view = question_view(variant, question, with_key=True, with_results=False)
    return [replace(view, statement="", figures=())]
