"""A curve as an examiner sees it: corners, the stretches between them, and their peaks."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

from qbank.marking.reading.drawings import DIP, HUMP, STRAIGHT, Drawing, Vertex
from qbank.numerics.piecewise import Piece, Piecewise, derivative, evaluate, zero_crossings
from qbank.questions.diagram_key import DiagramKey

_NOISE = 1e-7  # as a share of the greatest ordinate
_SHARES = (0.0, 0.2, 0.4, 0.6, 0.8, 1.0)


class Lobe(NamedTuple):
    """A length of a curve that bows one way, or is straight."""

    start: float
    end: float
    bow: int


class TurningPoint(NamedTuple):
    """A turning point: the top of a hump, or the bottom of a dip."""

    x: float
    value: float
    bow: int
    prominence: float  # how far it stands out from the nearer of its neighbours


class CurveStretch(NamedTuple):
    """The curve from one corner to the next."""

    start: float
    end: float
    degree: int
    lobes: tuple[Lobe, ...]
    crests: tuple[TurningPoint, ...]

    @property
    def is_straight(self) -> bool:
        return self.degree < 2


class CurveOutline:
    """A curve on the axes of a key: the key's own, or one that follows from a student's answers."""

    def __init__(self, key: DiagramKey, curve: Piecewise) -> None:
        self.key, self.curve = key, curve
        self.length = key.end - key.start
        self.greatest = curve.greatest().value
        self.size = self.greatest or key.scale or 1.0  # what a zero is judged against
        self.noise = _NOISE * self.size
        self.stretches = [self._stretch(pieces) for pieces in self._between_corners()]
        self.corners = [self.stretches[0].start, *(each.end for each in self.stretches)]

    def ends(self, stretch: CurveStretch) -> tuple[float, float]:
        """The ordinates just inside a stretch's two ends."""
        return self.curve.at(stretch.start, "right"), self.curve.at(stretch.end, "left")

    def jump(self, x: float) -> float:
        """The rise at ``x``, which is nil at an end."""
        rise = self.curve.at(x, "right") - self.curve.at(x, "left")
        return rise if abs(rise) > self.noise else 0.0

    def drawing(self) -> Drawing:
        """The curve as a student would draw it, without the jumps from and to zero at its ends."""
        vertices: list[Vertex] = []
        for stretch in self.stretches:
            if not vertices or self.jump(stretch.start):
                vertices.append(Vertex(stretch.start, self.ends(stretch)[0]))
            for start, end, bow in stretch.lobes:
                crests = [crest.x for crest in stretch.crests if start < crest.x < end]
                vertices += [Vertex(x, self.curve.at(x, "left"), bow) for x in (*crests, end)]
        return tuple(v if abs(v.value) > self.noise else v._replace(value=0.0) for v in vertices)

    def _between_corners(self) -> Iterator[list[Piece]]:
        run = [self.curve.pieces[0]]
        for before, piece in pairwise(self.curve.pieces):
            if self._is_corner(before, piece):
                yield run
                run = []
            run.append(piece)
        yield run

    def _is_corner(self, before: Piece, after: Piece) -> bool:
        if self.key.plotted == "deflection":  # which runs smoothly under every load
            is_held = {"support", "hinge"}.intersection(self.key.station_at(after.start).features)
            return bool(is_held or self.jump(after.start))
        places = (before.start + (after.end - before.start) * share for share in _SHARES)
        return any(abs(before.at(x) - after.at(x)) > self.noise for x in places)

    def _stretch(self, pieces: Sequence[Piece]) -> CurveStretch:
        start, end = pieces[0].start, pieces[-1].end
        degree = max(
            (
                power
                for piece in pieces
                for power, coefficient in enumerate(piece.polynomial)
                if abs(coefficient) * (end - start) ** power > self.noise
            ),
            default=0,
        )
        lobes = []
        parts = (lobe for piece in pieces for lobe in self._lobes(piece, end - start))
        for bow, group in groupby(parts, lambda lobe: lobe.bow):
            alike = list(group)
            lobes.append(Lobe(alike[0].start, alike[-1].end, bow))
        return CurveStretch(start, end, degree, tuple(lobes), tuple(self._crests(pieces)))

    def _lobes(self, piece: Piece, span: float) -> Iterator[Lobe]:
        bending, length = derivative(derivative(piece.polynomial)), piece.end - piece.start
        inside = [s for s in zero_crossings(bending, length) if 1e-4 < s / length < 1 - 1e-4]
        places = [piece.start, *(piece.start + s for s in inside), piece.end]
        for start, end in pairwise(places):
            curvature = evaluate(bending, (start + end) / 2 - piece.start)
            if abs(curvature) * span**2 <= self.noise:
                yield Lobe(start, end, STRAIGHT)
            else:
                yield Lobe(start, end, HUMP if curvature < 0 else DIP)

    def _crests(self, pieces: Sequence[Piece]) -> Iterator[TurningPoint]:
        turns: list[tuple[float, float]] = []
        for x, value in Piecewise(pieces, self.curve.scale).stations():
            if turns and abs(value - turns[-1][1]) <= self.noise:
                continue
            if len(turns) > 1 and (value > turns[-1][1]) == (turns[-1][1] > turns[-2][1]):
                turns.pop()
            turns.append((x, value))
        for (_, before), (x, value), (_, after) in zip(turns, turns[1:], turns[2:], strict=False):
            prominence = min(abs(value - before), abs(value - after))
            yield TurningPoint(x, value, HUMP if value > before else DIP, prominence)


@lru_cache(maxsize=256)
def key_outline(key: DiagramKey) -> CurveOutline:
    return CurveOutline(key, key.curve)
