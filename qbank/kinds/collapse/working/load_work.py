"""The work that the loads do as a mechanism moves."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from qbank.kinds.collapse.model import StraightPiece
from qbank.kinds.plane.working.exact_structure import ExactStructure


class LoadWork(NamedTuple):
    """A load, or the resultant of a part of one, and how far it moves in its own direction."""

    where: str | tuple[str, str]  # a point, or the ends of a member
    size: float
    movement: float
    is_couple: bool = False
    stretch: tuple[float, float] | None = None  # of the member, under a distributed load

    @classmethod
    def of(
        cls,
        where: str | tuple[str, str],
        size: float,
        movement: float,
        is_couple: bool = False,
        stretch: tuple[float, float] | None = None,
    ) -> "LoadWork":
        """The same, from a size that may be negative."""
        return cls(where, abs(size), movement if size > 0 else -movement, is_couple, stretch)

    @property
    def work(self) -> float:
        return self.size * self.movement


def distributed_work(model: ExactStructure, pieces: Sequence[StraightPiece]) -> Iterator[LoadWork]:
    """The resultant of each distributed load on each straight piece, at its centroid."""
    for patch in model.patches:
        way = complex(float(patch.direction.x), float(patch.direction.y))
        for piece in pieces:
            bar = model.bars[piece.member]
            if not (part := patch.on([bar])):
                continue
            length, reach = float(bar.length), piece.end - piece.start
            first, last = (
                (float(part.first) + float(part.last - part.first) * s / length)
                * (float(part.reach) / length)
                for s in (piece.start, piece.end)
            )
            # A load that changes sign may have no resultant, so it is taken as two triangles.
            for near, far in [(first, 0), (0, last)] if first * last < 0 else [(first, last)]:
                if near + far:
                    centroid = piece.start + reach * (near + 2 * far) / (3 * (near + far))
                    movement = (piece.movement(centroid) / way).real
                    stretch = piece.start, piece.end
                    yield LoadWork.of(bar.ends, (near + far) * reach / 2, movement, False, stretch)
