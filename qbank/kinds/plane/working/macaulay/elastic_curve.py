"""The slope and deflection of a beam, by integrating its curvature twice."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from math import factorial

from qbank.kinds.plane.working.exact_structure import AppliedForce, Bar, Restraint
from qbank.kinds.plane.working.statics.forces import Forces
from qbank.units import NUMBER
from qbank.working.exact import ONE, ZERO, Exact, total
from qbank.working.linear import Relation, Stage, Term, Unknown, Values, gathered, plan
from qbank.working.piecewise import Bracket, DiagramPiece, from_brackets, piece_at
from qbank.working.polynomial import Polynomial

SLOPE, DEFLECTION = 1, 2  # how many times the curvature is integrated
SLIDE = Unknown("C", ("3",), NUMBER)  # EI times the left end's movement to the right


@dataclass(frozen=True, eq=False)
class Condition(Relation):
    restraint: Restraint
    movement: Exact  # of the support, in the restraint's direction


@dataclass(frozen=True, eq=False)
class ElasticCurve:
    """Everything is multiplied by ``EI``, a reference stiffness. Deflection is upward."""

    forces: Forces
    EI: Exact

    @property
    def uniform(self) -> bool:
        return all(bar.bending == self.EI for bar in self.forces.model.bars)

    @cached_property
    def curvature(self) -> list[Bracket]:
        return [*self.elastic, *self.thermal]

    @cached_property
    def thermal(self) -> list[Bracket]:
        """A step wherever the curvature from temperature changes."""
        model, brackets, before = self.forces.model, [], ZERO
        for bar in model.bars if model.curvatures else ():
            if step := model.curvature(bar) - before:
                brackets.append(Bracket(step * self.EI, model.points[bar.start].x, 0))
            before += step
        return brackets

    @cached_property
    def elastic(self) -> list[Bracket]:
        """At each change of section, brackets make up the difference from what went before."""
        beam = self.forces.beam
        if self.uniform:
            return beam.brackets
        brackets, before = [], Polynomial()
        for piece, bar in zip(beam.moment, beam.bars, strict=True):
            curve = Polynomial() if bar.is_rigid else piece.curve.times(self.EI / bar.EI)
            change = (curve + before.times(-ONE)).about(piece.start).coefficients
            brackets += [
                Bracket(c * factorial(n), piece.start, n) for n, c in enumerate(change) if c
            ]
            before = curve
        return brackets

    @cached_property
    def constants(self) -> dict[Unknown, Bracket]:
        """What each adds to the curvature. A hinge lets the slope jump, and a release y."""
        model = self.forces.model
        left = self.forces.beam.stations[0]
        constants = {
            Unknown("C", ("1",), NUMBER): Bracket(ONE, left, -1),
            Unknown("C", ("2",), NUMBER): Bracket(ONE, left, -2),
        }
        for bar in model.bars[1:]:
            if bar.hinged[0]:
                at = model.points[bar.start].x
                constants[Unknown("K", (bar.start,), NUMBER)] = Bracket(ONE, at, -1)
        for (point, _), release in model.slides.items():
            if release == "shear":
                constants[Unknown("J", (point,), NUMBER)] = Bracket(ONE, model.points[point].x, -2)
        return constants

    def terms(self, order: int, x: Exact, side: str = "right") -> list[Term]:
        """EI times the slope or deflection at ``x``, term by term."""
        terms, left = [], self.forces.beam.stations[0]
        for unknown, bracket in [(None, b) for b in self.curvature] + list(self.constants.items()):
            size, at, power = bracket.integrated(order)
            begun = at < x or (at == x and not power and (side == "right" or bracket.at == left))
            if begun and power >= 0:
                factors = (size, x - at) if power else (size,)
                terms.append(Term(factors, unknown, divisor=factorial(power), power=power or 1))
        return terms

    @cached_property
    def conditions(self) -> list[Condition]:
        restraints = self.forces.model.restraints
        sloping = any(r.direction.x and r.direction.y for r in restraints)
        return [self._condition(r) for r in restraints if sloping or not r.direction.x]

    def _condition(self, restraint: Restraint) -> Condition:
        model, way = self.forces.model, restraint.direction
        x = model.points[restraint.point].x
        moved = restraint.movement(self.forces.values[restraint.reaction]).exact
        order = SLOPE if way.rotation else DEFLECTION
        terms = self.terms(order, x) if way.y or way.rotation else []
        if way.x:
            grown = total(s.size for s in model.stretches if model.points[s.bar.end].x <= x)
            ratio = way.x / (way.y or ONE)
            terms += [Term((ratio,), SLIDE), Term((ratio, self.EI, grown))]
            passed = (p for (p, _), each in model.slides.items() if each == "axial")
            terms += [
                Term((ratio,), Unknown("S", (p,), NUMBER)) for p in passed if model.points[p].x < x
            ]
        terms.append(Term((self.EI, -moved / (way.y or ONE))))
        return Condition(tuple(term for term in terms if term.coefficient), restraint, moved)

    @cached_property
    def stages(self) -> Sequence[Stage]:
        return plan(self.conditions, {})

    @cached_property
    def values(self) -> Values:
        return gathered(self.stages, {})

    def brackets(self, order: int) -> Iterator[Bracket]:
        found = [b._replace(size=self.values[key]) for key, b in self.constants.items()]
        for bracket in (*self.curvature, *found):
            if bracket.size and bracket.power + order >= 0:
                yield bracket.integrated(order)

    @cached_property
    def deflection(self) -> list[DiagramPiece]:
        return from_brackets(self.brackets(DEFLECTION), self.forces.beam.stations)

    def at(self, action: AppliedForce) -> Exact:
        """EI times the upward or anticlockwise movement at the place of a unit action."""
        curve = piece_at(self.deflection, action.at.x, self.side(action)).curve
        return (curve.derivative() if action.direction.rotation else curve)(action.at.x)

    def side(self, action: AppliedForce) -> str:
        bar = action.host
        ends_here = isinstance(bar, Bar) and self.forces.model.points[bar.end].x == action.at.x
        return "left" if ends_here else "right"
