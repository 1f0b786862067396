"""Kani's method: each end moment as contributions from rotation and sway, found by iteration."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from qbank.kinds.plane.working.displacements.analysis import Displacements
from qbank.kinds.plane.working.displacements.skeleton import rotation
from qbank.kinds.plane.working.displacements.spans import UniformSpan
from qbank.units import MOMENT
from qbank.working.exact import ONE, ZERO, Exact, total
from qbank.working.linear import Relation, Term, Unknown, Values, solve

ROTATION, SWAY = "m", "m'"  # the letters of the two kinds of contribution

Storey = Mapping[UniformSpan, Exact]  # spans that sway together: each one's turn over the first's


class KaniRule(NamedTuple):
    """A joint's or a storey's rule: each of its contributions is a factor times one sum."""

    factors: Values
    restraint: Exact  # the part of the sum that never changes
    weights: Values  # of the other contributions in the sum

    @property
    def terms(self) -> list[Term]:
        others = (Term((size,), key) for key, size in self.weights.items())
        return [Term((self.restraint,)), *others]

    def sum(self, values: Values) -> Exact:
        return self.restraint + total(size * values[key] for key, size in self.weights.items())


@dataclass(frozen=True, eq=False)
class Kani:
    basis: Displacements  # for its fixed-end moments and its statics; it is never solved

    def live(self, span: UniformSpan) -> list[str]:
        """The ends whose moments statics does not give."""
        return [near for near in span.ends if span.moment(near) in self.basis.laws]

    def stiffness(self, span: UniformSpan) -> Exact:
        """EI/L, or three quarters of that if one end is pinned."""
        full = span.bars[0].EI / self.basis.scale / span.length
        return full if len(self.live(span)) == 2 else full * 3 / 4

    def turning(self, span: UniformSpan, near: str) -> Unknown | None:
        """The rotation contribution at one end, unless that end is held or pinned."""
        if near in self.basis.skeleton.turning and near in self.live(span):
            return Unknown(ROTATION, (near, span.far(near)), MOMENT)
        return None

    def swaying(self, span: UniformSpan) -> Unknown | None:
        is_turned = self.basis.chords[span] and self.live(span)
        return Unknown(SWAY, span.ends, MOMENT) if is_turned else None

    def meeting(self, joint: str) -> list[Unknown]:
        """The end moments that a joint has to balance."""
        skeleton = self.basis.skeleton
        hanging = (part.moment for part in skeleton.hanging(joint))
        return [*(span.moment(joint) for span in skeleton.joints[joint]), *hanging]

    @cached_property
    def joints(self) -> dict[str, KaniRule]:
        skeleton, rules = self.basis.skeleton, {}
        for joint in skeleton.turning:
            spans = skeleton.joints[joint]
            whole = total(map(self.stiffness, spans))
            factors = {
                key: -self.stiffness(span) / whole / 2
                for span in spans
                if (key := self.turning(span, joint))
            }
            fixed = total(self.basis.locked[key] for key in self.meeting(joint))
            far = (self.turning(span, span.far(joint)) for span in spans)
            weights = {key: ONE for key in (*far, *map(self.swaying, spans)) if key}
            rules[joint] = KaniRule(factors, fixed - skeleton.couple(joint), weights)
        return rules

    @cached_property
    def storeys(self) -> list[Storey]:
        """The spans that sway, grouped so that the chords of a group always turn in proportion."""
        found: list[dict[UniformSpan, Exact]] = []
        chords = self.basis.chords
        for span in filter(self.swaying, chords):
            for storey in found:
                if ratio := _ratio(chords[span], chords[next(iter(storey))]):
                    storey[span] = ratio
                    break
            else:
                found.append({span: ONE})
        return list(found)

    def storey_sum(self, index: int) -> Unknown:
        return Unknown("S", (str(index + 1),) if self.storeys[1:] else (), MOMENT)

    def storey_terms(self, storey: Storey) -> Relation:
        """The weighted sum of a storey's end moments, which its sway equation fixes."""
        ends = ((span.moment(near), c) for span, c in storey.items() for near in self.live(span))
        return Relation(tuple(Term((c,), key) for key, c in ends))

    @cached_property
    def sway_equations(self) -> list[Relation]:
        """Each sway's virtual work, in terms of the storeys' sums."""
        basis, rows = self.basis, []
        for sway in basis.skeleton.sways:
            turns = (basis.chords[next(iter(storey))].get(sway, ZERO) for storey in self.storeys)
            terms = [Term((turn,), self.storey_sum(n)) for n, turn in enumerate(turns)]
            for term in (t for t in basis.holding[sway].terms if t.unknown not in basis.laws):
                known = basis.given[term.unknown] if term.unknown else None
                size = term if known is None else Term((term.coefficient, known))
                terms.append(size.times(-ONE))
            rows.append(Relation.without_zeros(terms))
        return rows

    @cached_property
    def storey_sums(self) -> dict[Unknown, Exact]:
        return solve(self.sway_equations, map(self.storey_sum, range(len(self.storeys))))

    @cached_property
    def sways(self) -> list[KaniRule]:
        rules = []
        for index, storey in enumerate(self.storeys):
            sizes = {
                span: self.stiffness(span) * self.chord_factor(span) * c
                for span, c in storey.items()
            }
            whole = total(sizes[span] * c * len(self.live(span)) for span, c in storey.items())
            factors = {
                key: size * -3 / whole
                for span, size in sizes.items()
                if (key := self.swaying(span))
            }
            weights = {
                key: c * (len(self.live(span)) + 1) / 3
                for span, c in storey.items()
                for near in span.ends
                if (key := self.turning(span, near))
            }
            fixed = self.storey_terms(storey).rest(self.basis.locked)
            moment = (fixed - self.storey_sums[self.storey_sum(index)]) / 3
            rules.append(KaniRule(factors, moment, weights))
        return rules

    @property
    def rules(self) -> list[KaniRule]:
        return [*self.joints.values(), *self.sways]

    def cycle(self, before: Values) -> dict[Unknown, Exact]:
        """One visit to every joint and storey, always with the latest values."""
        values = dict(before)
        for rule in self.rules:
            whole = rule.sum(values)
            values |= {key: factor * whole for key, factor in rule.factors.items()}
        return values

    @cached_property
    def contributions(self) -> dict[Unknown, Exact]:
        """The limit of the cycles: the values that one more cycle leaves as they are."""
        rows = [
            Relation.of(
                {key: -ONE} | {other: size * factor for other, size in rule.weights.items()},
                rule.restraint * factor,
            )
            for rule in self.rules
            for key, factor in rule.factors.items()
        ]
        return solve(rows, [key for rule in self.rules for key in rule.factors])

    def end_moment(self, span: UniformSpan, near: str) -> Relation:
        shares = [
            (self.turning(span, near), ONE * 2),
            (self.turning(span, span.far(near)), ONE),
            (self.swaying(span), ONE),
        ]
        terms = [Term((size,), key) for key, size in shares if key]
        return Relation.without_zeros([Term((self.basis.locked[span.moment(near)],)), *terms])

    @cached_property
    def moments(self) -> dict[Unknown, Exact]:
        return self.basis.given | {
            span.moment(near): self.end_moment(span, near).rest(self.contributions)
            for span in self.basis.skeleton.spans
            for near in self.live(span)
        }

    def chord_factor(self, span: UniformSpan) -> int:
        """The displacement contribution of a unit turn of the chord, in the span's stiffnesses."""
        return -6 if len(self.live(span)) == 2 else -4

    @cached_property
    def compatibility(self) -> list[Relation]:
        """One contribution of each joint and storey, less what it is in terms of the movements."""
        rows = []
        for joint, rule in self.joints.items():
            span, key = self.basis.skeleton.joints[joint][0], next(iter(rule.factors))
            sizes = {rotation(joint): self.stiffness(span) * 2}
            rows.append(Relation.of(sizes, -self.contributions[key]))
        for storey, rule in zip(self.storeys, self.sways, strict=True):
            span, key = next(iter(storey)), next(iter(rule.factors))
            size = self.stiffness(span) * self.chord_factor(span)
            sizes = {sway: size * turn for sway, turn in self.basis.chords[span].items()}
            rows.append(Relation.of(sizes, -self.contributions[key]))
        return rows

    @cached_property
    def coordinates(self) -> dict[Unknown, Exact]:
        """The joints' rotations and the sways, times the common stiffness."""
        return solve(self.compatibility, self.basis.skeleton.coordinates)


def _ratio(turns: Values, first: Values) -> Exact | None:
    """How many times ``first`` one chord turns, if that is the same in every sway."""
    if turns.keys() != first.keys():
        return None
    ratio, *others = (turns[key] / first[key] for key in first)
    return ratio if all(other == ratio for other in others) else None
