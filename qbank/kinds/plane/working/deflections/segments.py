"""A beam as simple spans and cantilevers, in an order in which each rests on earlier ones."""

from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from qbank.kinds.plane.working.displacements.spans import UniformSpan
from qbank.kinds.plane.working.exact_structure import ExactStructure
from qbank.working.exact import Exact


class BeamSegment(NamedTuple):
    """A cantilever from ``root``; or, without one, a span whose ends' deflections are known."""

    span: UniformSpan
    root: str | None = None

    @property
    def start(self) -> Exact:
        return self.span.model.points[self.span.ends[0]].x

    @property
    def end(self) -> Exact:
        return self.span.model.points[self.span.ends[1]].x

    def side_at(self, point: str) -> str:
        """The side of one of its ends on which it lies."""
        return "right" if point == self.span.ends[0] else "left"


def hinges(model: ExactStructure) -> list[str]:
    """The hinges between the ends of a beam."""
    pairs = pairwise(model.bars)
    return [after.start for before, after in pairs if before.hinged[1] or after.hinged[0]]


def walls(model: ExactStructure) -> list[str]:
    """The points that cannot turn."""
    return [restraint.point for restraint in model.restraints if restraint.direction.rotation]


def segments(model: ExactStructure) -> list[BeamSegment]:
    """The segments of a stable beam. The pieces that stand alone come first."""
    known = {restraint.point for restraint in model.restraints if restraint.direction.y}
    fixed, waiting = set(walls(model)), _parted(list(model.points), hinges(model))
    found: list[BeamSegment] = []
    while ready := [
        piece for piece in waiting if len(known.intersection(piece)) > 1 or fixed & set(piece)
    ]:
        found += [segment for piece in ready for segment in _of_piece(model, piece, known)]
        known.update(end for piece in ready for end in (piece[0], piece[-1]))
        waiting = [piece for piece in waiting if piece not in ready]
    return found


def _parted(points: Sequence[str], cuts: Collection[str]) -> list[Sequence[str]]:
    """The runs of points between the cuts. Neighbours share the point at which they are cut."""
    edges = [n for n, point in enumerate(points) if point in cuts or n in (0, len(points) - 1)]
    return [points[first : last + 1] for first, last in pairwise(edges)]


def _of_piece(
    model: ExactStructure, piece: Sequence[str], known: Collection[str]
) -> Iterator[BeamSegment]:
    runs = _parted(piece, known)
    for run in runs:
        if run[0] in known and run[-1] in known:
            yield BeamSegment(_span(model, run))
    # Where the section of an overhang changes, one cantilever starts from the tip of another.
    steps = [after.start for before, after in pairwise(model.bars) if before.EI != after.EI]
    if piece[0] not in known:
        for run in reversed(_parted(runs[0], steps)):
            yield BeamSegment(_span(model, run), run[-1])
    if piece[-1] not in known:
        for run in _parted(runs[-1], steps):
            yield BeamSegment(_span(model, run), run[0])


def _span(model: ExactStructure, run: Sequence[str]) -> UniformSpan:
    return UniformSpan(model, tuple(run), tuple(bar for bar in model.bars if bar.start in run[:-1]))
