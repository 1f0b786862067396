"""The list that a person ticks to mark an answer by eye, and the mark that the ticks give."""

import math
from collections.abc import Collection, Sequence
from fractions import Fraction
from typing import NamedTuple, Protocol

from qbank.drawing.figure import Figure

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


class HandChecklist(NamedTuple):
    """A checklist, with the figures to hold the answer against."""

    lines: tuple[ChecklistLine, ...]
    figures: tuple[Figure, ...]

    @property
    def points(self) -> int:
        return points_available(self.lines)

    def reason(self, met: Collection[int]) -> str:
        """What the student is told, given the index of each line that is ``met``."""
        missed = [f"{line.wanted}." for n, line in enumerate(self.lines) if n not in met]
        return " ".join(["Your drawing does not show the following.", *missed]) if missed else ""


def share_earned(lines: Sequence[Weighted], met: Collection[int], most: int = 0) -> Fraction:
    """The share of the marks, rounded down, given the index of each line that is ``met``.

    It is out of the lines' points, or out of ``most`` if that is given and is fewer.
    """
    available = min(points_available(lines), most or points_available(lines))
    lost = sum(line.points for n, line in enumerate(lines) if n not in met)
    return Fraction(math.floor(STEPS * Fraction(max(available - lost, 0), available)), STEPS)


def points_available(lines: Sequence[Weighted]) -> int:
    return sum(line.points for line in lines if not line.is_forfeit)
