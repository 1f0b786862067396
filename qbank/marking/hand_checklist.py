"""The list that a person ticks to mark an answer by eye, and the mark that the ticks give."""

import math
from collections.abc import Collection, Sequence
from fractions import Fraction
from typing import NamedTuple, Protocol

from qbank.drawing.figure import Figure
from qbank.numerals import printed

STEPS = 20  # a mark is a whole number of twentieths of the part's


class Weighted(Protocol):
    """Something that carries points."""

    @property
    def points(self) -> int: ...

    @property
    def is_forfeit(self) -> bool: ...


class ChecklistLine(NamedTuple):
    """Something that an answer must show. A forfeit earns no points, but loses them if missed."""

    wanted: str  # plain text
    points: int
    is_forfeit: bool = False


class CarriedError(NamedTuple):
    """The student's wrong earlier answers, from which this one may have been worked."""

    labels: str  # "Q1a and Q1b"
    penalty: Fraction  # the share of the marks that is lost if it was

    @property
    def cost(self) -> str:
        if not self.penalty:
            return "nothing more is lost"
        return f"{printed(float(self.penalty) * 100)}% is taken off"


class HandChecklist(NamedTuple):
    """A checklist, with the figures to hold the answer against."""

    lines: tuple[ChecklistLine, ...]
    figures: tuple[Figure, ...]
    carried: CarriedError | None = None

    @property
    def points(self) -> int:
        return points_available(self.lines)

    def share(self, met: Collection[int], is_followed: bool) -> Fraction:
        """The share of the marks, given the index of each line that is ``met``.

        ``is_followed`` says that the lines were held against the carried error, not the key.
        """
        penalty = self.carried.penalty if self.carried and is_followed else 0
        return share_earned(self.lines, met) * (1 - penalty)

    def reason(self, met: Collection[int], is_followed: bool) -> str:
        """What the student is told, given the index of each line that is ``met``."""
        told = []
        if self.carried and is_followed:
            told.append(
                f"This is marked against what follows from your own {self.carried.labels}: "
                f"the error is carried forward, and {self.carried.cost}."
            )
        if missed := [f"{line.wanted}." for n, line in enumerate(self.lines) if n not in met]:
            told += ["Your drawing does not show the following.", *missed]
        return " ".join(told)


def share_earned(lines: Sequence[Weighted], met: Collection[int], most: int = 0) -> Fraction:
    """The share of the marks, rounded down, given the index of each line that is ``met``.

    It is out of the lines' points, or out of ``most`` if that is given and is fewer.
    """
    available = min(points_available(lines), most or points_available(lines))
    lost = sum(line.points for n, line in enumerate(lines) if n not in met)
    return Fraction(math.floor(STEPS * Fraction(max(available - lost, 0), available)), STEPS)


def points_available(lines: Sequence[Weighted]) -> int:
    return sum(line.points for line in lines if not line.is_forfeit)
