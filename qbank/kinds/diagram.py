"""A whole diagram as the answer to a query: its exact curve, and what stands along it."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

from qbank.errors import QbankError
from qbank.kinds.senses import Senses
from qbank.numerics.piecewise import Piecewise
from qbank.units import Dimension

Plotted = Literal["shear", "moment", "axial", "influence", "deflection"]
Feature = Literal[
    "support",
    "hinge",
    "release",  # a sliding joint
    "point-load",
    "angled-load",  # a point load that acts both across the line and along it
    "couple",
    "load-starts",  # a distributed load
    "load-ends",
    "joint",  # where a frame's member meets another, or the deck rests on a truss
    "section",  # the one that an influence line is drawn for
]

# The queries that give a diagram, and what each plots.
DIAGRAM_QUERIES: dict[str, Plotted] = {
    "shear_diagram": "shear",
    "moment_diagram": "moment",
    "axial_diagram": "axial",
    "influence_line": "influence",
    "deflected_shape": "deflection",
}

_SHARES = (0.0, 0.17, 0.35, 0.5, 0.68, 0.86, 1.0)  # enough places to fix a sixth-degree curve


class DiagramStation(NamedTuple):
    """A place along a diagram at which something stands, or which has a name."""

    x: float
    name: str  # empty for a load inside a frame's member
    features: frozenset[Feature] = frozenset()
    support: str = ""  # its type, such as "pin" or "fixed"
    force: float = 0.0  # the rise in shear, as x grows, due to the loads here but not the reaction
    couple: float = 0.0  # and the rise in bending moment


@dataclass(frozen=True)
class DiagramLine:
    """The diagram along a whole beam or deck, by x; or along one member, from its end ``start``."""

    curve: Piecewise  # with a break at every station
    stations: tuple[DiagramStation, ...]  # in order, with both ends
    start: complex  # where its two ends are in the structure
    end: complex
    member: str = ""  # "A-B", on a frame
    is_mirrored: bool = False  # x runs to the left, so the moment's slope is minus the shear
    slides: tuple[float, float] = (0.0, 0.0)  # of a deflected shape: each end's movement along it


@dataclass(frozen=True)
class ModelDiagram:
    """A shear, moment or axial diagram, an influence line or a deflected shape, in working units.

    It has one line, unless it is of a whole frame. That has one for each member, seen with its
    start on the left.
    """

    plotted: Plotted
    title: str  # "shear force diagram", "influence line for the reaction at A"
    symbol: str  # the letter on its axis
    dimension: Dimension
    senses: Senses  # what a positive value means
    lines: tuple[DiagramLine, ...]
    is_whole_frame: bool = False

    def __repr__(self) -> str:
        return f"the {self.title}"

    @property
    def line(self) -> DiagramLine:
        """Its only line."""
        if self.is_whole_frame:
            cure = 'write type = "choice"'
            if self.plotted != "deflection":
                cure = f'name a member, as in {self.plotted}_diagram("A-B"), or {cure}'
            raise QbankError(f"the {self.title} of a whole frame has no one axis ({cure})")
        return self.lines[0]

    @property
    def curve(self) -> Piecewise:
        return self.line.curve

    @property
    def stations(self) -> tuple[DiagramStation, ...]:
        return self.line.stations

    @property
    def greatest(self) -> float:
        """The greatest size of any ordinate."""
        return max(max(line.curve.greatest().value, *map(abs, line.slides)) for line in self.lines)

    def gap_to(self, other: "ModelDiagram") -> float:
        """The greatest difference from another diagram of the same structure."""
        pairs = zip(self.lines, other.lines, strict=True)
        return max(gap for one, two in pairs for gap in _gaps(one, two))


def _gaps(one: DiagramLine, two: DiagramLine) -> Iterator[float]:
    yield from (abs(a - b) for a, b in zip(one.slides, two.slides, strict=True))
    breaks = sorted({x for line in (one, two) for piece in line.curve.pieces for x in piece[:2]})
    for start, end in pairwise(breaks):
        if end - start > 1e-7 * (breaks[-1] - breaks[0]):
            for share in _SHARES:
                x = start + (end - start) * share
                if share < 1:
                    yield abs(one.curve.at(x, "right") - two.curve.at(x, "right"))
                else:
                    yield abs(one.curve.at(x, "left") - two.curve.at(x, "left"))
