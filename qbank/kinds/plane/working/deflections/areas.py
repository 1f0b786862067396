"""The area under a diagram, as shapes whose areas and centroids are tabulated."""

from collections.abc import Iterator
from typing import NamedTuple

from qbank.working.calculation import Calculation, number
from qbank.working.exact import Exact
from qbank.working.piecewise import Diagram, DiagramPiece, merged

_SPANDRELS = ("rectangle", "triangle", "parabolic spandrel", "cubic spandrel")


class DiagramArea(NamedTuple):
    """One shape. Its ``size`` is negative below the axis, and ``centroid`` is an x of the beam."""

    shape: str
    start: Exact
    end: Exact
    size: Calculation
    centroid: Calculation

    def arm(self, x: Exact) -> Exact:
        return abs(x - self.centroid.exact)


def areas_between(diagram: Diagram, one: Exact, other: Exact) -> list[DiagramArea]:
    """The shapes that make up the diagram between two places, from the left."""
    low, high = sorted((one, other))
    pieces = (DiagramPiece(max(a, low), min(b, high), curve) for a, b, curve in merged(diagram))
    return [area for piece in pieces if piece.start < piece.end for area in _shapes(piece)]


def _shapes(piece: DiagramPiece) -> Iterator[DiagramArea]:
    start, end, curve = piece
    base = end - start
    # About either end, each power of the distance is a spandrel that is tallest at the other.
    spandrels = min(
        (
            [
                _spandrel(piece, power, size * (tall - origin) ** power, tall)
                for power, size in enumerate(curve.about(origin).coefficients)
                if size
            ]
            for origin, tall in ((start, end), (end, start))
        ),
        key=len,
    )
    if len(spandrels) < 2 or curve.degree > 2:
        yield from spandrels
        return
    yield from (_spandrel(piece, 1, curve(tall), tall) for tall in (start, end) if curve(tall))
    if curve.degree == 2:
        rise = number(curve.coefficients[2] * -2) * number(base) ** 2 / 8
        middle = number(start) + number(base) / 2
        yield DiagramArea("parabolic segment", start, end, number(2) / 3 * base * rise, middle)


def _spandrel(piece: DiagramPiece, power: int, height: Exact, tall: Exact) -> DiagramArea:
    """The shape under a power of the distance, which has its full ``height`` at ``tall``."""
    start, end, _ = piece
    base = number(end - start)
    size = number(1) / (power + 1) * base * height if power else base * height
    inward = base / (power + 2)
    centroid = number(end) - inward if power and tall == end else number(start) + inward
    return DiagramArea(_SPANDRELS[power], start, end, size, centroid)
