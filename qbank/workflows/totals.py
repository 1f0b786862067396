"""A class's scores without its answers and feedback, which take far longer to unpack."""

from collections.abc import Iterator
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from qbank.marking.marks import total
from qbank.numerals import marks_text
from qbank.papers.counting import tally
from qbank.people import Student
from qbank.store.responses import Outcome
from qbank.workflows.scripts import Scripts


class Subtotal(NamedTuple):
    """What one question earned."""

    parts: tuple[Fraction, ...]
    score: Fraction
    to_review: int
    text: str  # the score as it is printed


class Totals(NamedTuple):
    """One student's score, by question and in all.

    An absent student has no questions, and no score.
    """

    student: Student
    questions: list[Subtotal]
    score: Fraction | None
    to_review: int
    not_counted: frozenset[str] = frozenset()  # the labels of the questions left out of the score
    unchosen: frozenset[str] = frozenset()


def class_totals(scripts: Scripts) -> Iterator[Totals]:
    sizes = (len(question.slots) for question in scripts.paper.questions)
    spans = list(pairwise(accumulate(sizes, initial=0)))
    for student in scripts.students:
        if student.id not in scripts.handed_in:
            yield Totals(student, [], None, 0)
            continue
        outcomes = _outcomes(scripts, student)
        questions = [_subtotal(outcomes[start:end]) for start, end in spans]
        _, scores, to_review, _ = zip(*questions, strict=True)
        if scripts.paper.requires_all:
            yield Totals(student, questions, total(scores), sum(to_review))
        else:
            score, not_counted, unchosen = tally(scripts.paper, outcomes)
            yield Totals(student, questions, score, sum(to_review), not_counted, unchosen)


def _outcomes(scripts: Scripts, student: Student) -> tuple[Outcome, ...]:
    if student.id not in scripts.overrides:
        return scripts.markings[student.id].outcomes()
    marks = (part.mark for part in scripts.of(student).parts)
    return tuple(Outcome(mark.status, str(mark.score)) for mark in marks)


@lru_cache(maxsize=16384)
def _subtotal(outcomes: tuple[Outcome, ...]) -> Subtotal:
    """What a question with these outcomes earned.

    However large the class, a question goes in few ways, so the result is cached.
    """
    scores = tuple(each.score for each in outcomes)
    score, to_review = total(scores), sum(each.status == "review" for each in outcomes)
    return Subtotal(scores, score, to_review, marks_text(score))
