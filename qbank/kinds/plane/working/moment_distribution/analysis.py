"""Moment distribution: joints balanced and moments carried over, with a correction for sway."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from qbank.kinds.plane.working.displacements.analysis import Displacements
from qbank.kinds.plane.working.displacements.spans import UniformSpan
from qbank.units import NUMBER
from qbank.working.exact import ONE, ZERO, Exact, total
from qbank.working.linear import Echelon, Relation, Unknown, Values, solve

TRIAL_MOMENT = 100  # the greatest fixed-end moment of a trial sway


class Share(NamedTuple):
    """The end of a span at a joint that is balanced."""

    span: UniformSpan
    multiple: int  # of EI/L
    stiffness: Exact
    factor: Exact
    carried_to: Unknown | None  # nothing passes to a pinned end


class DistributionCase(NamedTuple):
    """One distribution: the end moments before and after it, and the couples on the joints."""

    start: Values
    couples: Mapping[str, Exact]
    final: Values


@dataclass(frozen=True, eq=False)
class MomentDistribution:
    basis: Displacements  # for its fixed-end moments and its statics; it is never solved

    @cached_property
    def shares(self) -> dict[str, dict[Unknown, Share]]:
        return {joint: dict(self._shares(joint)) for joint in self.basis.skeleton.turning}

    def _shares(self, joint: str) -> Iterator[tuple[Unknown, Share]]:
        skeleton, ends = self.basis.skeleton, []
        for span in skeleton.joints[joint]:
            far = span.moment(span.far(joint))
            multiple, carried_to = (3, None) if far in skeleton.pinned else (4, far)
            stiffness = span.bars[0].EI * multiple / span.length / self.basis.scale
            ends.append(Share(span, multiple, stiffness, ONE, carried_to))
        whole = total(end.stiffness for end in ends)
        for end in ends:
            yield end.span.moment(joint), end._replace(factor=end.stiffness / whole)

    def meeting(self, joint: str) -> list[Unknown]:
        """The end moments that a joint has to balance."""
        return [*self.shares[joint], *(p.moment for p in self.basis.skeleton.hanging(joint))]

    def distribute(self, start: Values, couples: Mapping[str, Exact]) -> DistributionCase:
        """The limit of the cycles.

        In the end, all that a joint hands out cancels what it began with and what is carried to it.
        """
        handed = Echelon(self.shares)
        for joint in self.shares:
            row = {joint: ONE}
            for other, shares in self.shares.items():
                for share in shares.values():
                    if share.carried_to in self.shares[joint]:
                        row[other] = share.factor / 2
            handed.add(row, total(start[key] for key in self.meeting(joint)) - couples[joint])
        final = dict(start)
        for joint, amount in handed.solution().items():
            for key, share in self.shares[joint].items():
                final[key] += share.factor * amount
                if share.carried_to:
                    final[share.carried_to] += share.factor * amount / 2
        return DistributionCase(start, couples, final)

    @cached_property
    def held(self) -> DistributionCase:
        """The loads, with every sway prevented."""
        couples = {joint: self.basis.skeleton.couple(joint) for joint in self.shares}
        return self.distribute(self.basis.locked, couples)

    @cached_property
    def props(self) -> dict[Unknown, Exact]:
        """The force that prevents each sway."""
        basis = self.basis
        return {key: basis.holding[key].rest(self.held.final) for key in basis.skeleton.sways}

    def trial_size(self, sway: Unknown) -> Exact:
        moments = (law.coefficients.get(sway, ZERO) for law in self.basis.laws.values())
        return TRIAL_MOMENT / max(map(abs, moments))

    @cached_property
    def trials(self) -> dict[Unknown, DistributionCase]:
        """Each sway by a convenient amount, with no load. There are none if no prop is needed."""
        cases = {}
        for sway in self.props if any(self.props.values()) else ():
            size, start = self.trial_size(sway), dict.fromkeys(self.basis.given, ZERO)
            for key, law in self.basis.laws.items():
                start[key] = law.coefficients.get(sway, ZERO) * size
            cases[sway] = self.distribute(start, dict.fromkeys(self.shares, ZERO))
        return cases

    def unloaded(self, sway: Unknown) -> Relation:
        """The force in a prop, in terms of the end moments of a trial."""
        return Relation(tuple(term for term in self.basis.holding[sway].terms if term.unknown))

    def multiplier(self, sway: Unknown) -> Unknown:
        sways = list(self.props)
        return Unknown("c", (str(sways.index(sway) + 1),) if sways[1:] else (), NUMBER)

    @cached_property
    def conditions(self) -> list[Relation]:
        """The equations that leave no force in any prop, since none is really there."""
        trials = {self.multiplier(sway): case.final for sway, case in self.trials.items()}
        rows = []
        for prop in self.trials:
            forces = {key: self.unloaded(prop).rest(final) for key, final in trials.items()}
            rows.append(Relation.of(forces, self.props[prop]))
        return rows

    @cached_property
    def multipliers(self) -> dict[Unknown, Exact]:
        return solve(self.conditions, map(self.multiplier, self.trials))

    def corrected(self, moment: Unknown) -> Relation:
        """An end moment, as its value with sway prevented plus a multiple of each trial's."""
        trials = {self.multiplier(sway): case.final[moment] for sway, case in self.trials.items()}
        return Relation.of(trials, self.held.final[moment])

    @cached_property
    def moments(self) -> dict[Unknown, Exact]:
        return {key: self.corrected(key).rest(self.multipliers) for key in self.held.final}
