"""Which of a paper's questions count for a student, their total, and what it is out of."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, NamedTuple, Protocol

if TYPE_CHECKING:
    from qbank.papers.paper import Paper, Question


class Scored(Protocol):
    """What counting needs of one part's mark."""

    @property
    def status(self) -> str: ...

    @property
    def score(self) -> Fraction: ...


@dataclass(frozen=True)
class PaperSection:
    """One section of a paper: its questions, and how many of them count."""

    index: int  # in the blueprint
    questions: tuple[Question, ...]
    answer_any: int | None

    @cached_property
    def required(self) -> list[Question]:
        """The questions that count for everyone."""
        ordinary = [question for question in self.questions if not question.placed.bonus]
        if self.answer_any is None or self.answer_any >= len(ordinary):
            return ordinary
        return [question for question in ordinary if question.placed.compulsory]

    @cached_property
    def optional(self) -> list[Question]:
        """The questions that a student chooses among."""
        required = {question.label for question in self.required}
        return [q for q in self.questions if not q.placed.bonus and q.label not in required]

    @cached_property
    def bonus(self) -> list[Question]:
        return [question for question in self.questions if question.placed.bonus]

    @property
    def to_choose(self) -> int:
        """How many of the optional questions count."""
        return (self.answer_any or 0) - len(self.required) if self.optional else 0

    @cached_property
    def out_of(self) -> Fraction:
        """The most that can be earned, bonus questions aside."""
        dearest = sorted((question.out_of for question in self.optional), reverse=True)
        return _sum(each.out_of for each in self.required) + _sum(dearest[: self.to_choose])


class Tally(NamedTuple):
    """One student's total, and the labels of the questions that are not in it."""

    score: Fraction
    not_counted: frozenset[str]
    unchosen: frozenset[str]  # optional or bonus, and left blank: these may count, as nothing


class _Standing(NamedTuple):
    """How one question went. The greater of two is the one that counts."""

    score: Fraction
    awaits_review: bool
    is_attempted: bool


def tally(paper: Paper, marks: Iterable[Scored]) -> Tally:
    """Count one student's marks, which are in the order of ``paper.slots``.

    The required questions count, then the best of the optional ones, and a bonus unless it would
    lower the total. Between equal scores, a question that awaits review comes first, then one
    that was attempted, then the earlier.
    """
    remaining = iter(marks)
    standings = {
        question.label: _standing(question, list(islice(remaining, len(question.slots))))
        for question in paper.questions
    }
    not_counted: set[str] = set()
    unchosen: set[str] = set()
    for section in paper.sections:
        # A question that is wholly dropped takes no one's place.
        offered = [question.label for question in section.optional if question.out_of]
        best = sorted(offered, key=standings.__getitem__, reverse=True)[: section.to_choose]
        not_counted.update(each.label for each in section.optional if each.label not in best)
        not_counted.update(each.label for each in section.bonus if standings[each.label].score < 0)
        free = (question.label for question in (*section.optional, *section.bonus))
        unchosen.update(label for label in free if not standings[label].is_attempted)
    score = _sum(each.score for label, each in standings.items() if label not in not_counted)
    return Tally(score, frozenset(not_counted), frozenset(unchosen))


def _standing(question: Question, marks: Sequence[Scored]) -> _Standing:
    pairs = zip(question.slots, marks, strict=True)
    statuses = {mark.status for slot, mark in pairs if not slot.full_marks}
    return _Standing(
        _sum(mark.score for mark in marks), "review" in statuses, statuses != {"blank"}
    )


def _sum(scores: Iterable[Fraction]) -> Fraction:
    return sum(filter(None, scores), Fraction())
