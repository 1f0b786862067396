"""A marked class as arrays: a row for each student on the roster, a column for each part."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qbank.marking.answer_types.base import marked_type_of
from qbank.marking.marks import MarkedPart, Script
from qbank.papers.paper import Copy, Paper, Question, Slot
from qbank.people import Student
from qbank.questions.key import Key

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]
Rows = NDArray[np.intp]


class CountedPart(NamedTuple):
    """A part that counts, and its place in a copy."""

    slot: Slot
    question: Question
    number: int  # of the question, from 0
    place: int  # of the part within it

    def key(self, copy: Copy) -> Key:
        return copy.posed[self.number].keys[self.place]


def comparable(value: float | str | None, key: Key) -> float:
    """A key or an answer as one number, or NaN if its type has none."""
    return math.nan if value is None else marked_type_of(key).comparable(value)


class Cohort:
    """A class's answers, keys and marks as arrays.

    A part has no column if it is dropped, carries no marks, or has full marks for everyone.
    """

    def __init__(self, paper: Paper, copies: Sequence[Copy], scripts: Iterable[Script]) -> None:
        self.paper, self.copies = paper, copies
        self.columns = [
            CountedPart(slot, question, number, place)
            for number, question in enumerate(paper.questions)
            for place, slot in enumerate(question.slots)
            if slot.marks and slot.is_judged
        ]
        shape = len(copies), len(self.columns)
        self.students: list[Student] = []
        self.totals: list[Fraction] = []  # of those present
        self.present: Flags = np.zeros(len(copies), bool)
        self.keys: Floats = np.empty(shape)
        self.scores: Floats = np.zeros(shape)
        self.statuses = np.full(shape, "absent", "U8")  # or a mark's status, or "unchosen"
        self.counted: Flags = np.ones(shape, bool)  # in the student's total
        self.right: Flags = np.zeros(shape, bool)  # by the key itself, or by an override
        self.wrong: Floats = np.full(shape, math.nan)  # what was answered instead
        # For each part: how often each mistake was made, and the first row that made it.
        self.mistakes: list[Counter[str]] = [Counter() for _ in self.columns]
        self.made_by: list[dict[str, int]] = [{} for _ in self.columns]

        counted = [n for n, slot in enumerate(paper.slots) if slot.marks and slot.is_judged]
        for row, (copy, script) in enumerate(zip(copies, scripts, strict=True)):
            keys = [column.key(copy) for column in self.columns]
            self.students.append(copy.student)
            self.keys[row] = [comparable(key.value, key) for key in keys]
            if script.score is not None:
                self.totals.append(script.score)
                self._enter(row, [script.parts[n] for n in counted], keys)

    def by_question(self) -> list[list[int]]:
        """The columns of each question that has any."""
        groups: dict[int, list[int]] = {}
        for n, column in enumerate(self.columns):
            groups.setdefault(column.number, []).append(n)
        return list(groups.values())

    def by_item(self) -> list[list[int]]:
        """The columns of each question, with the optional questions of a section taken as one."""
        optional = {q.label: each.index for each in self.paper.sections for q in each.optional}
        groups: dict[int | str, list[int]] = {}
        for n, column in enumerate(self.columns):
            label = column.question.label
            groups.setdefault(optional.get(label, label), []).append(n)
        return list(groups.values())

    def _enter(self, row: int, parts: Sequence[MarkedPart], keys: Sequence[Key]) -> None:
        marks = [part.mark for part in parts]
        right = [mark.status == "correct" and not mark.slip for mark in marks]
        self.present[row], self.right[row] = True, right
        self.scores[row] = [mark.score.numerator / mark.score.denominator for mark in marks]
        self.statuses[row] = [part.mark.status if part.chosen else "unchosen" for part in parts]
        self.counted[row] = [part.counted for part in parts]
        for n, (mark, key) in enumerate(zip(marks, keys, strict=True)):
            if not right[n] and mark.status not in ("blank", "review"):
                self.wrong[row, n] = comparable(mark.read, key)
                for name in marked_type_of(key).mistakes_made(mark, key):
                    self.mistakes[n][name] += 1
                    self.made_by[n].setdefault(name, row)
