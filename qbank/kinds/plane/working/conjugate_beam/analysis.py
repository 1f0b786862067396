"""The conjugate beam: loaded with M/EI, its shear is the slope and its moment the deflection."""

from dataclasses import dataclass
from functools import cached_property

from qbank.kinds.plane.working.deflections.analysis import BeamDeflections
from qbank.kinds.plane.working.deflections.areas import DiagramArea, areas_between
from qbank.kinds.plane.working.deflections.segments import hinges
from qbank.units import NUMBER
from qbank.working.exact import Exact
from qbank.working.linear import Relation, Stage, Term, Unknown, Values, gathered, plan

FORCE, COUPLE = "R'", "M'"  # the letters of the conjugate beam's reactions


@dataclass(frozen=True, eq=False)
class ConjugateCondition(Relation):
    """The conjugate beam has no moment at a real support, and no shear at a real fixed end."""

    point: str
    is_shear: bool


@dataclass(frozen=True, eq=False)
class ConjugateBeam(BeamDeflections):
    """A sagging moment loads it upward. Every cut keeps the part on the left."""

    def slope(self, x: Exact, side: str) -> Exact:
        return Relation(self.terms(x, True, side)).rest(self.values)

    def deflection(self, x: Exact) -> Exact:
        return Relation(self.terms(x, False)).rest(self.values)

    @cached_property
    def reactions(self) -> list[Unknown]:
        """Its upward forces and its clockwise couple, but for those at the right-hand end."""
        first, start = self.forces.beam.names[0]
        points = [] if self.is_wall(start) else [first]
        found = [Unknown(FORCE, (p,), NUMBER) for p in (*points, *hinges(self.forces.model))]
        return found if self.support_at(start) else [Unknown(COUPLE, (first,), NUMBER), *found]

    def areas(self, x: Exact) -> list[DiagramArea]:
        """The elastic load to the left of ``x``."""
        return areas_between(self.curvature, self.forces.beam.stations[0], x)

    def terms(self, x: Exact, is_shear: bool, side: str = "right") -> tuple[Term, ...]:
        """Its shear or its moment at ``x``: the reactions, and then the load."""
        terms = []
        for key in self.reactions:
            at = self.x_of(key.points[0])
            if key.letter == COUPLE:
                terms += [] if is_shear else [Term((), key)]
            elif at < x or (at == x and is_shear and side == "right"):
                terms.append(Term(() if is_shear else (x - at,), key))
        for area in self.areas(x):
            terms.append(Term((area.size.exact,) if is_shear else (area.size.exact, area.arm(x))))
        return tuple(terms)

    @cached_property
    def stages(self) -> list[Stage]:
        conditions = []
        for point, x in self.forces.beam.names[1:]:
            for is_shear, holds in ((True, self.is_wall(x)), (False, self.support_at(x))):
                if holds:
                    conditions.append(ConjugateCondition(self.terms(x, is_shear), point, is_shear))
        return plan(conditions, {})

    @cached_property
    def values(self) -> Values:
        return gathered(self.stages, {})
