"""The force method, for a length of bar or shaft between two supports."""

from qbank.kinds.bar_shaft.model import Segment
from qbank.kinds.bar_shaft.working.segments import Ends, Segments
from qbank.units import LENGTH
from qbank.working.calculation import Calculation, number, total


class ReleasedBay:
    """The segments between two supports, released at their gap or else at the support ``end``."""

    def __init__(self, segments: Segments, start: str, end: str) -> None:
        self.segments, self.end = segments, end
        bay = segments.bar.between(start, end)
        self.gap = gap = next((each for each in bay if not each.members), None)
        self.width = segments.given(gap.length if gap else 0, LENGTH, "g")
        self.released: dict[Segment, Ends] = {}
        free_end = gap.start if gap else end
        for segment in bay:
            if segment.members:
                self.released[segment] = segments.by_sections(segment, free_end, free_end != end)
            else:
                free_end = segment.end
        self.movement = total(
            segments.deformation(segment, segments.results(segment, ends))
            for segment, ends in self.released.items()
        )
        self.stays_open = gap is not None and self.movement.value <= self.width.value
        self.flexibility = total(segments.length(s) / segments.rigidity(s) for s in self.released)
        movement = number(self.movement, r"\phi_0" if segments.bar.is_shaft else r"\delta_0")
        self.redundant = (self.width - movement) / number(self.flexibility, "f")

    def restrained(self, segment: Segment) -> Ends:
        """What a segment carries once the redundant is added."""
        first, last = self.segments.results(segment, self.released[segment])
        return first + number(self.redundant), last + number(self.redundant)


def reaction_at(segments: Segments, carried: dict[Segment, Ends], point: str) -> Calculation:
    """The reaction that balances the loads at a point, and the segments that meet there."""
    behind = total(ends[1] for segment, ends in carried.items() if segment.end == point)
    ahead = total(ends[0] for segment, ends in carried.items() if segment.start == point)
    return behind - ahead - total(segments.loads[point])


def sole_reaction(segments: Segments) -> Calculation:
    """The reaction of the only support, which balances every load."""
    at_points = [load for loads in segments.loads.values() for load in loads]
    return -total([*at_points, *segments.spreads.values()])
