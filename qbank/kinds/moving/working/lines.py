"""Influence lines in exact numbers, drawn through the results for a few places of a unit load."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from qbank.kinds.moving.model import Effect, Track
from qbank.kinds.plane.working.conversion import model_of
from qbank.kinds.plane.working.method import Problem
from qbank.kinds.plane.working.methods import prove
from qbank.numerics.piecewise import Side
from qbank.query import Query
from qbank.working.exact import ONE, ZERO, Exact, distinct, exact, total
from qbank.working.piecewise import Diagram, DiagramPiece, merged, piece_at
from qbank.working.polynomial import Polynomial
from qbank.working.worksheet import once

Stretch = tuple[Exact, Exact]


class Loading(NamedTuple):
    """What is on the track. A point load that is on a jump of a line is just to ``side`` of it."""

    wheels: tuple[tuple[Exact, Exact], ...] = ()  # (x, size)
    covered: tuple[Stretch, ...] = ()
    udl: Exact = ZERO
    side: Side = "right"


@dataclass(frozen=True)
class ExactInfluenceLine:
    parts: Diagram

    @property
    def corners(self) -> list[Exact]:
        return [self.parts[0].start, *(part.end for part in self.parts)]

    @property
    def degree(self) -> int:
        return max(part.curve.degree for part in self.parts)

    def curve_at(self, x: Exact, side: Side = "right") -> Polynomial:
        return piece_at(self.parts, x, side).curve

    def at(self, x: Exact, side: Side = "right") -> Exact:
        return self.curve_at(x, side)(x)

    def within(self, low: Exact, high: Exact) -> list[DiagramPiece]:
        cut = (
            DiagramPiece(max(low, start), min(high, end), curve) for start, end, curve in self.parts
        )
        return [part for part in cut if part.start < part.end and part.curve]

    def area(self, low: Exact, high: Exact) -> Exact:
        return total(curve.integral(start, end) for start, end, curve in self.within(low, high))

    def signed(self) -> Iterator[tuple[int, Stretch]]:
        """Each stretch between the corners and the zeros, with its sign."""
        for start, end, curve in self.parts:
            for low, high in pairwise([start, *curve.crossings(start, end), end]):
                yield curve.integral(low, high).sign, (low, high)

    def regions(self, sign: int) -> tuple[Stretch, ...]:
        found: list[Stretch] = []
        for low, high in (stretch for own, stretch in self.signed() if own == sign):
            found.append((found.pop()[0] if found and found[-1][1] == low else low, high))
        return tuple(found)

    def zero(self) -> Exact:
        """The place at which the sign first changes."""
        signed = [each for each in self.signed() if each[0]]
        return next(after[1][0] for before, after in pairwise(signed) if before[0] != after[0])

    def under(self, loading: Loading) -> Exact:
        points = total(size * self.at(x, loading.side) for x, size in loading.wheels)
        return points + loading.udl * total(self.area(*stretch) for stretch in loading.covered)


def through(points: Sequence[tuple[Exact, Exact]]) -> Polynomial:
    """The polynomial of least degree through the points, by divided differences."""
    xs, row = [x for x, _ in points], [y for _, y in points]
    curve, basis = Polynomial(), Polynomial.of(ONE)
    for order, x in enumerate(xs, 1):
        curve += basis.times(row[0])
        basis *= Polynomial.of(-x, ONE)
        row = [(b - a) / (xs[n + order] - xs[n]) for n, (a, b) in enumerate(pairwise(row))]
    return curve


class Influence:
    def __init__(self, track: Track) -> None:
        self.track, self.model = track, model_of(track.structure)
        self.places = {name: self.model.points[name].x for name in track.points}
        self.start, *_, self.end = self.places.values()

    def number(self, value: float) -> Exact:
        return exact(value, self.model.in_symbols)

    def x(self, place: str | float) -> Exact:
        return self.places[place] if isinstance(place, str) else self.number(place)

    def section(self, effect: Effect) -> Exact:
        return self.x(effect.name or effect.x)

    @cached_property
    def is_curved(self) -> bool:
        return self.model.kind == "beam" and bool(Problem(self.model, ()).redundancy)

    @cached_property
    def reactions(self) -> dict[tuple[str, str], ExactInfluenceLine]:
        """A beam's, by support and sense, from left to right."""
        held = (r for r in self.model.restraints if r.direction.y or r.direction.rotation)
        keys = [(r.point, "up" if r.direction.y else "clockwise") for r in held]
        lines = self._solved([Query("reaction", key) for key in keys])
        return dict(zip(keys, lines, strict=True))

    def _solved(self, queries: Sequence[Query]) -> list[ExactInfluenceLine]:
        shares = (ZERO, ONE / 4, ONE * 3 / 4, ONE) if self.is_curved else (ZERO, ONE)
        spans = list(pairwise(self.places.values()))
        stations = [[start + (end - start) * share for share in shares] for start, end in spans]
        places = {float(x): x.plain() for row in stations for x in row}
        found = {key: prove(self.track.under_unit_load(x), queries) for key, x in places.items()}

        def part(query: Query, row: list[Exact]) -> DiagramPiece:
            points = [(x, self.number(found[float(x)][query])) for x in row]
            return DiagramPiece(row[0], row[-1], through(points))

        return [ExactInfluenceLine(merged(part(q, row) for row in stations)) for q in queries]

    @once
    def line(self, effect: Effect) -> ExactInfluenceLine:
        if self.model.kind == "truss":
            return self._solved([query_for(effect)])[0]
        if effect.action != "reaction":
            return self._at_section(effect)
        nothing = ExactInfluenceLine((DiagramPiece(self.start, self.end, Polynomial()),))
        return self.reactions.get((effect.name, "up"), nothing)

    def levers(self, action: str, x: Exact, side: Side) -> dict[tuple[str, str], Exact]:
        """What each reaction to the left of a section is multiplied by, for the action there."""
        found = {}
        for point, sense in self.reactions:
            at = self.places[point]
            if at < x or (at == x and side == "right"):
                if action == "moment":
                    found[point, sense] = x - at if sense == "up" else ONE
                elif sense == "up":
                    found[point, sense] = ONE
        return {key: lever for key, lever in found.items() if lever}

    def _at_section(self, effect: Effect) -> ExactInfluenceLine:
        x = self.section(effect)
        levers = self.levers(effect.action, x, effect.side)
        own = Polynomial.of(-x, ONE) if effect.action == "moment" else Polynomial.of(-ONE)
        parts = []
        for start, end in pairwise(distinct([x, *self.places.values()])):
            shares = (self.reactions[key].curve_at(start).times(n) for key, n in levers.items())
            parts.append(DiagramPiece(start, end, sum(shares, own if start < x else Polynomial())))
        return ExactInfluenceLine(merged(parts))


def query_for(effect: Effect) -> Query:
    """The ordinary query for a reaction or a member's force."""
    if effect.action == "force":
        return Query("force", (effect.name,))
    return Query("reaction", (effect.name, "up"))
