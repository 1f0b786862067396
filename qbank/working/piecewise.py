"""Diagrams in exact numbers: a polynomial for each stretch, built up from Macaulay's brackets."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import factorial
from typing import Any, NamedTuple, TypeVar

from qbank.numerics.piecewise import Piece, Piecewise
from qbank.working.exact import Exact
from qbank.working.polynomial import Polynomial


class Bracket(NamedTuple):
    """``size × ⟨x − at⟩^power / power!``, which is nothing to the left of ``at``."""

    size: Exact
    at: Exact
    power: int

    def integrated(self, times: int = 1) -> "Bracket":
        return self._replace(power=self.power + times)

    def expanded(self) -> Polynomial:
        size = self.size / factorial(self.power) if self.power > 1 else self.size
        return Polynomial.power(size, self.at, self.power)


class DiagramPiece(NamedTuple):
    """A polynomial in x, the distance along the line, between two stations."""

    start: Exact
    end: Exact
    curve: Polynomial


Diagram = Sequence[DiagramPiece]
Stretch = TypeVar("Stretch", bound=Any)  # a named tuple with a start and an end


def from_brackets(brackets: Iterable[Bracket], stations: Sequence[Exact]) -> list[DiagramPiece]:
    """The sum of the brackets, with a piece between each two stations."""
    waiting = sorted(brackets, key=lambda bracket: bracket.at.value, reverse=True)
    curve, pieces = Polynomial(), []
    for start, end in pairwise(stations):
        while waiting and waiting[-1].at <= start:
            curve += waiting.pop().expanded()
        pieces.append(DiagramPiece(start, end, curve))
    return pieces


def piece_at(diagram: Diagram, x: Exact, side: str = "right") -> DiagramPiece:
    """The piece just to one side of ``x``; at an end, the piece just inside."""
    if side == "left":
        return next((piece for piece in diagram if x <= piece.end), diagram[-1])
    return next((piece for piece in diagram if x < piece.end), diagram[-1])


def merged(pieces: Iterable[Stretch]) -> list[Stretch]:
    """The pieces, with neighbours that are alike but for their ends joined into one."""
    found: list[Stretch] = []
    for piece in pieces:
        runs_on = found and piece == found[-1]._replace(start=found[-1].end, end=piece.end)
        found.append(piece._replace(start=found.pop().start) if runs_on else piece)
    return found


def drawable(diagram: Diagram, scale: float = 0.0) -> Piecewise:
    """The diagram in floats, for a figure. Values far below ``scale`` count as zero."""
    pieces = []
    for start, end, curve in diagram:
        local = tuple(map(float, curve.about(start).coefficients))
        pieces.append(Piece(float(start), float(end), local))
    return Piecewise(pieces, scale)
