"""The peaks of a diagram, and where it changes sign."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from qbank.errors import IllPosedError
from qbank.working.exact import ZERO, Exact
from qbank.working.piecewise import Diagram, DiagramPiece


class Station(NamedTuple):
    x: Exact
    value: Exact
    piece: DiagramPiece

    @property
    def turning(self) -> bool:
        return self.piece.start < self.x < self.piece.end


def stations(diagram: Diagram) -> Iterator[Station]:
    """Both ends of every piece and every turning point, from the left."""
    for piece in diagram:
        turns = piece.curve.derivative().crossings(piece.start, piece.end)
        for x in (piece.start, *turns, piece.end):
            yield Station(x, piece.curve(x), piece)


class ExactPeak(NamedTuple):
    size: Exact  # never negative
    at: list[Station]

    def only_place(self, what: str) -> Exact:
        if not self.at:
            raise IllPosedError(f"the beam has no {what}, so its peak has no place")
        if len(self.at) > 1:
            places = " and ".join(f"{float(station.x):.5g}" for station in self.at)
            raise IllPosedError(
                f"the greatest {what} is tied between x = {places}, so the question is not well "
                "posed (change the ranges, or rule such variants out in require)"
            )
        return self.at[0].x


def peak(diagram: Diagram, size: Callable[[Exact], Exact]) -> ExactPeak:
    """Where ``size`` of the diagram is greatest, if it is ever positive."""
    found = list(stations(diagram))
    top = max((size(station.value) for station in found), key=float)
    if top <= 0:
        return ExactPeak(ZERO, [])
    at: list[Station] = []
    for station in found:
        if size(station.value) == top and not (at and at[-1].x == station.x):
            at.append(station)
    return ExactPeak(top, at)


class Reversal(NamedTuple):
    """A change of sign. ``start`` and ``end`` differ only if the diagram is zero between them."""

    start: Exact
    end: Exact
    inside: DiagramPiece | None  # None at a station
    jumps: bool = False


def reversals(diagram: Diagram) -> list[Reversal]:
    found = []
    last: Station | None = None
    zeros: list[Station] = []
    for station in stations(diagram):
        if not station.value:
            zeros.append(station)
            continue
        if last and last.value.sign != station.value.sign:
            piece = station.piece
            if zeros:
                found.append(Reversal(zeros[0].x, zeros[-1].x, None))
            elif last.piece is piece:
                roots = piece.curve.crossings(piece.start, piece.end)
                x = next(root for root in roots if root > last.x)
                found.append(Reversal(x, x, piece))
            else:
                found.append(Reversal(station.x, station.x, None, jumps=True))
        last, zeros = station, []
    return found
