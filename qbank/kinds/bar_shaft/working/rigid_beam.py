"""A rigid beam on hangers: by statics if it is held at two points, and otherwise by stiffness."""

from functools import cached_property
from typing import NamedTuple

from qbank.kinds.bar_shaft.model import Hanger, RigidBeam
from qbank.kinds.bar_shaft.working.members import MemberProperties
from qbank.units import FORCE, LENGTH, LINE_LOAD
from qbank.working.calculation import Calculation, number, total


class BeamPosition(NamedTuple):
    """Where a beam comes to rest: the point at ``x`` drops, and it turns clockwise about that."""

    x: Calculation
    drop: Calculation
    turn: Calculation


def _signed(hanger: Hanger, value: Calculation) -> Calculation:
    """Reverse the value for a post, where tension pulls the beam down and extension lifts it."""
    return -value if hanger.below else value


class HungBeam:
    """The arithmetic of the beam. Each load is its resultant and its x."""

    def __init__(self, beam: RigidBeam, properties: MemberProperties) -> None:
        self.beam, self.properties, given = beam, properties, properties.given
        self.is_redundant = len(beam.hangers) + bool(beam.pivot) > 2
        first = min(beam.points.values())
        self.x = {name: given(x - first, LENGTH) for name, x in beam.points.items()}
        self.loads = [(given(load.size, FORCE), self.x[load.at]) for load in beam.loads]
        for start, end, down in beam.spreads:
            left, right = self.x[start], self.x[end]
            resultant = given(down, LINE_LOAD) * number(right - left)
            self.loads.append((resultant, number((left + right) / 2)))
        frees = {hanger: properties.free_extension(hanger.member) for hanger in beam.hangers}
        self.free = {h: number(e, "e" if e.value else "") for h, e in frees.items()}
        self._k = {hanger: number(self.stiffness(hanger), "k") for hanger in beam.hangers}

    def stiffness(self, hanger: Hanger) -> Calculation:
        length = self.properties.given(hanger.member.length, LENGTH, "L")
        return self.properties.rigidity(hanger.member) / length

    def moment(self, about: Calculation, sign: int = 1) -> Calculation:
        """The moment of the loads: clockwise, unless ``sign`` is negative."""
        return total(size * number(sign * (x - about).value) for size, x in self.loads)

    def arm(self, point: str, origin: Calculation) -> Calculation:
        return number(self.x[point] - number(origin))

    def turning_stiffness(self, origin: Calculation) -> Calculation:
        return total(k * self.arm(hanger.at, origin) ** 2 for hanger, k in self._k.items())

    @cached_property
    def position(self) -> BeamPosition:
        pivot, k = self.beam.pivot, self._k
        if not self.is_redundant:
            drops = {pivot: number(0)} if pivot else {}
            drops |= {h.at: _signed(h, number(self.extension(h))) for h in k}
            (first, near), (second, far) = drops.items()
            return BeamPosition(self.x[first], near, (far - near) / self.arm(second, self.x[first]))
        slack = {h: k[h] * _signed(h, self.free[h]) for h in k}
        if pivot:
            x, drop = self.x[pivot], number(0)
        else:
            x = total(k[h] * self.x[h.at] for h in k) / total(k.values())
            drop = total([*(size for size, _ in self.loads), *slack.values()]) / total(k.values())
        moments = [number(self.moment(x)), *(slack[h] * self.arm(h.at, x) for h in k)]
        return BeamPosition(x, drop, total(moments) / number(self.turning_stiffness(x)))

    def drop(self, point: str) -> Calculation:
        x, drop, turn = self.position
        turned = number(turn, r"\theta") * self.arm(point, x).called("a")
        return number(drop, "v_0" if drop.value else "") + turned

    def other_support(self, hanger: Hanger) -> str:
        return self.beam.pivot or next(h.at for h in self.beam.hangers if h != hanger)

    def force(self, hanger: Hanger) -> Calculation:
        if self.is_redundant:
            drop = self.drop(hanger.at).called("v")
            return self._k[hanger] * (_signed(hanger, drop) - self.free[hanger])
        about = self.x[self.other_support(hanger)]
        arm = self.arm(hanger.at, about).value
        return _signed(hanger, self.moment(about, 1 if arm > 0 else -1) / abs(arm))

    def extension(self, hanger: Hanger) -> Calculation:
        pull = number(self.force(hanger), "F") * self.properties.given(
            hanger.member.length, LENGTH, "L"
        )
        return pull / self.properties.rigidity(hanger.member) + self.free[hanger]

    def reaction(self) -> Calculation:
        """The upward force at the pin."""
        lifts = total(_signed(hanger, number(self.force(hanger))) for hanger in self.beam.hangers)
        return total(size for size, _ in self.loads) - lifts
