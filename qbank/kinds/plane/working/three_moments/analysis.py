"""Clapeyron's equation: the slope is continuous over each support, and zero at a fixed end."""

from dataclasses import dataclass
from functools import cached_property

from qbank.kinds.plane.working.displacements.skeleton import Skeleton, drift
from qbank.kinds.plane.working.displacements.span_loads import (
    SpanLoad,
    area_moment,
    effect,
    loads_across,
)
from qbank.kinds.plane.working.displacements.spans import UniformSpan
from qbank.units import MOMENT
from qbank.working.calculation import Calculation, number, signed, total
from qbank.working.exact import ZERO, Exact
from qbank.working.linear import Relation, Term, Unknown, solve


def support_moment(support: str) -> Unknown:
    """The sagging moment at a support, or just left of an inner one where a couple acts."""
    return Unknown("M", (support,), MOMENT)


@dataclass(frozen=True, eq=False)
class ThreeMoments:
    skeleton: Skeleton

    @cached_property
    def reference(self) -> Exact:
        return self.skeleton.model.reference("EI")[0]

    def ratio(self, span: UniformSpan) -> Exact:
        return span.bars[0].EI / self.reference

    def over_ratio(self, size: Exact, span: UniformSpan) -> Calculation:
        """``size`` over the span's relative stiffness, unless that is 1."""
        return number(size) if self.ratio(span) == 1 else number(size) / self.ratio(span)

    def jump(self, span: UniformSpan) -> Exact:
        """A couple on an inner support, which counts as a load at the start of the next span."""
        start = span.ends[0]
        return self.skeleton.couple(start) if start in self.skeleton.turning else ZERO

    @cached_property
    def loads(self) -> dict[UniformSpan, list[SpanLoad]]:
        return {
            span: ([SpanLoad("couple", self.jump(span), ZERO, ZERO)] if self.jump(span) else [])
            + loads_across(span)
            for span in self.skeleton.spans
        }

    @cached_property
    def given(self) -> dict[Unknown, Exact]:
        """The moments over simple supports at the ends."""
        pinned = self.skeleton.pinned
        return {
            support_moment(near): pinned[span.moment(near)] * sign
            for span in self.skeleton.spans
            for near, sign in zip(span.ends, (1, -1), strict=True)
            if span.moment(near) in pinned
        }

    @cached_property
    def supports(self) -> list[str]:
        """The supports whose moments are unknown."""
        return [p for p in self.skeleton.joints if support_moment(p) not in self.given]

    def load_term(self, span: UniformSpan, support: str) -> Exact:
        return effect(self.loads[span], area_moment, span.length, span.ends.index(support))

    def left_side(self, support: str) -> Relation:
        terms = []
        for span in self.skeleton.joints[support]:
            length = span.length / self.ratio(span)
            for p in span.ends:
                terms.append(Term((length * (2 if p == support else 1),), support_moment(p)))
        return Relation(tuple(terms))

    def right_side(self, support: str) -> Calculation:
        """The terms for the loads on the two spans, and then for the support's settlement."""
        loads, dips = [], []
        for span in self.skeleton.joints[support]:
            load = self.load_term(span, support)
            loads.append(signed(-load.sign, self.over_ratio(abs(load), span)))
            # How far the support has sunk below the other end of the span.
            dip = drift(self.skeleton.imposed, span) * (1 if support == span.ends[1] else -1)
            dips.append(signed(dip.sign, 6 * number(self.reference) * abs(dip) / span.length))
        return total(loads + dips)

    @cached_property
    def equations(self) -> list[Relation]:
        return [
            Relation((*self.left_side(p).terms, Term((-self.right_side(p).exact,))))
            for p in self.supports
        ]

    @cached_property
    def solution(self) -> dict[Unknown, Exact]:
        return solve(self.equations, map(support_moment, self.supports), self.given)

    def end_moments(self) -> dict[Unknown, Exact]:
        sagging, found = self.given | self.solution, {}
        for span in self.skeleton.spans:
            start, end = span.ends
            found[span.moment(start)] = sagging[support_moment(start)] + self.jump(span)
            found[span.moment(end)] = -sagging[support_moment(end)]
        return found
