"""A structure's axial forces, and from them its buckling load."""

from functools import cached_property
from itertools import pairwise

from qbank.kinds.plane.model import Structure
from qbank.kinds.plane.working.buckling.stability import LoadedStiffness, Strut
from qbank.kinds.plane.working.conversion import model_of
from qbank.kinds.plane.working.methods import prove
from qbank.kinds.plane.working.proportions import (
    check_rigidity_is_given,
    common_measure,
    in_terms_of,
    length_measure,
    load_measure,
)
from qbank.kinds.plane.working.segments import Linkage, MemberSegment
from qbank.query import Query
from qbank.working.exact import Exact

_SLICES = (4, 8, 16, 32, 64)  # of a member whose axial force varies
_SETTLED = 3e-7


class BucklingAnalysis:
    """The least load factor, exact where the axial forces are uniform between point loads.

    Where one varies, its member is cut into slices, and the results are extrapolated.
    """

    def __init__(self, structure: Structure) -> None:
        self.structure, self.model = structure, model_of(structure)
        self.linkage = Linkage(self.model)
        self.force_queries = [
            Query("force", (f"{bar.start}-{bar.end}",)) for bar in self.model.bars
        ]
        found = prove(structure, self.force_queries)
        self._tensions = [float(found[query]) for query in self.force_queries]  # at their starts
        ends = [
            (each.member, self.compression(each, place, place))
            for each in self.linkage.segments
            for place in (each.start, (each.start + each.end) / 2, each.end)
        ]
        self._noise = 1e-10 * max(abs(force) for _, force in ends)
        self._compressed = {member for member, force in ends if force > self._noise}
        self.varying = [
            each
            for each in self.linkage.segments
            if max(abs(load.real) for load in each.loads) * each.length > self._noise
        ]
        self.length = length_measure(self.model)
        self.force = load_measure(self.model, self.length)

    def compression(self, segment: MemberSegment, start: float, end: float) -> float:
        """The mean compression between two distances from the member's start, in a segment."""
        force, axis = -self._tensions[segment.member], segment.axis
        for load in self.model.point_forces:
            node = self.linkage.node_of(load)
            if load.host is segment.bar and float(node[1]) * float(segment.bar.length) < (
                segment.start + segment.length / 2
            ):
                way = complex(float(load.direction.x), float(load.direction.y))
                force += float(load.size) * (way / axis).real
        first, last = (load.real for load in segment.loads)
        rate = (last - first) / segment.length
        at_start = first - rate * segment.start  # the intensity at the member's start
        return force + at_start * (start + end) / 2 + rate * (start**2 + start * end + end**2) / 6

    def stiffness(self, slices: int) -> LoadedStiffness:
        cuts: dict[int, list[float]] = {}
        for segment in self.varying:
            places = (segment.start + segment.length * n / slices for n in range(1, slices))
            cuts.setdefault(segment.member, []).extend(places)
        linkage = Linkage(self.model, cuts) if cuts else self.linkage
        struts = []
        for segment in linkage.segments:
            bar, force = segment.bar, self.compression(segment, segment.start, segment.end)
            is_tie = all(bar.hinged) and segment.member not in self._compressed
            rigidity = None if bar.is_rigid or is_tie else float(bar.EI)
            struts.append(Strut(segment, force if abs(force) > self._noise else 0.0, rigidity))
        return LoadedStiffness(linkage, struts)

    @cached_property
    def trials(self) -> dict[int, LoadedStiffness]:
        """The stiffness for each number of slices. With no force that varies, one is exact."""
        if not self.varying:
            return {1: self.stiffness(1)}
        found = {slices: self.stiffness(slices) for slices in _SLICES[:3]}
        for slices in _SLICES[3:]:
            *_, before, last = _extrapolations([each.critical_factor for each in found.values()])
            if abs(last - before) < _SETTLED * last:
                break
            found[slices] = self.stiffness(slices)
        return found

    @property
    def coarsest(self) -> LoadedStiffness:
        return next(iter(self.trials.values()))

    @cached_property
    def resistance(self) -> Exact:
        """The common measure of the members' and springs' stiffnesses, as forces."""
        bending = {strut.segment.bar for strut in self.coarsest.struts if strut.EI}
        values = [bar.EI / self.length**2 for bar in self.model.bars if bar in bending]
        values += [bar.EA for bar in self.model.bars if bar.EA]
        values += [
            each.stiffness / self.length
            if each.direction.rotation
            else each.stiffness * self.length
            for each in self.model.restraints
            if each.stiffness
        ]
        return common_measure(values, "stiffnesses")

    @cached_property
    def factor(self) -> Exact:
        factors = [each.critical_factor for each in self.trials.values()]
        found = in_terms_of(_extrapolations(factors)[-1], self.resistance / self.force)
        if found.has_symbols:
            check_rigidity_is_given(self.structure)
        return found


def _extrapolations(factors: list[float]) -> list[float]:
    """Romberg's ever better estimates, from results whose slices halve in length each time."""
    estimates = []
    while factors:
        estimates.append(factors[-1])
        gain = 4 ** len(estimates)
        factors = [(gain * fine - coarse) / (gain - 1) for coarse, fine in pairwise(factors)]
    return estimates
