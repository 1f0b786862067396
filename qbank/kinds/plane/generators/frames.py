"""An irregular frame with releases, stable or not."""

import random
from collections import Counter
from itertools import accumulate
from typing import Any

from qbank.kinds.generator import Arrangement, Sizes, StructureGenerator
from qbank.kinds.plane.generators.drafts import (
    Bar,
    Count,
    Place,
    lettered,
    member_name,
    outline,
    solver_of,
)

_REACTIONS = {"fixed": 3, "pin": 2, "roller": 1}


class FrameGenerator(StructureGenerator, frozen=True):
    """Unloaded bays of unequal height, with perhaps a gable, a cantilever or a raised foot."""

    joints: Count = (9, 10, 11, 12)  # with the supports, free ends and releases
    hinges: Count = 2
    sliding_joints: Count = 0
    stable: bool | tuple[bool, ...] = True
    widths: Sizes = (4, 5, 6)
    heights: Sizes = (3, 3.5, 4)

    def limits(self) -> dict[str, range]:
        releases = {"hinges": range(7), "sliding_joints": range(3)}
        return {"joints": range(4, 19), **releases, "stable": range(2)}

    def attempt(self, dice: random.Random, counts: dict[str, int]) -> Arrangement | None:
        bars, feet = self._skeleton(dice, counts["joints"])
        arm = self._cantilever(dice, bars)
        kinds = [dice.choice(["span", "joint", "end"]) for _ in range(counts["hinges"])]
        beams = [bar for bar in bars if bar[0][1] == bar[1][1]]
        cuts = kinds.count("span") + counts["sliding_joints"]
        if cuts > len(beams):
            return None
        middles = [_halve(bars, beam) for beam in dice.sample(beams, cuts)]
        bars += arm
        meeting = Counter(end for bar in bars for end in bar)
        # A hinge at a cantilever's root would be a mechanism that needs no thought.
        taken = {*feet, *middles, *(end for bar in arm for end in bar)}
        free = [place for place in meeting if place not in taken]
        at_joints = [kind for kind in kinds if kind != "span"]
        if len(meeting) != counts["joints"] or len(at_joints) > len(free):
            return None

        names = lettered(sorted(meeting))
        sliding, pins = middles[: counts["sliding_joints"]], middles[counts["sliding_joints"] :]
        ends = []
        for kind, place in zip(at_joints, dice.sample(free, len(at_joints)), strict=True):
            if kind == "joint" or meeting[place] == 2:
                pins.append(place)
            else:
                far = dice.choice([a if b == place else b for a, b in bars if place in (a, b)])
                ends.append(f"{names[place]}-{names[far]}")
        supports = {names[foot]: dice.choice(list(_REACTIONS)) for foot in feet}
        hinges = sorted(names[place] for place in pins)
        model: dict[str, Any] = {
            "kind": "frame",
            **outline(bars, names),
            "supports": supports,
            "hinges": [*hinges, *sorted(ends)],
            "releases": {names[at]: dice.choice(["shear", "axial"]) for at in sorted(sliding)},
        }
        if solver_of(model).mechanisms() != (0 if counts["stable"] else 1):
            return None
        return {
            "model": model,
            "supports": list(supports),
            "beams": sorted(member_name(bar, names) for bar in bars if bar[0][1] == bar[1][1]),
            "hinges": hinges,
            "hinged_ends": sorted(ends),
            "sliding_joints": list(model["releases"]),
            "members": len(bars),
            "joints": len(meeting),
            "reactions": sum(_REACTIONS[each] for each in supports.values()),
            "conditions": sum(meeting[place] - 1 for place in pins) + len(ends) + len(sliding),
        }

    def _skeleton(self, dice: random.Random, joints: int) -> tuple[list[Bar], list[Place]]:
        """The columns, beams and rafters, and the feet of the columns."""
        most = 2 if joints < 9 else 3
        storeys = [dice.randint(1, most) for _ in range(dice.randint(1 if joints < 9 else 2, most))]
        xs = list(accumulate((dice.choice(self.widths) for _ in storeys), initial=0.0))
        ys = list(accumulate((dice.choice(self.heights) for _ in range(most)), initial=0.0))
        raised = dice.choice([0, len(storeys), None, None, None])
        bars: list[Bar] = []
        feet = []
        for line, x in enumerate(xs):
            top = max(storeys[max(line - 1, 0) : line + 1])
            levels = [ys[1] / 4 if line == raised else 0.0, *ys[1 : top + 1]]
            bars += [((x, levels[k]), (x, levels[k + 1])) for k in range(top)]
            feet.append((x, levels[0]))
        for bay, top in enumerate(storeys):
            left, right = xs[bay : bay + 2]
            bars += [((left, y), (right, y)) for y in ys[1 : top + 1]]
            if top == max(storeys) and dice.random() < 0.25:
                _halve(bars, bars[-1], rise=min(self.heights) / 2)
        return bars, feet

    def _cantilever(self, dice: random.Random, bars: list[Bar]) -> list[Bar]:
        """An arm from one of the outer columns, or none."""
        if dice.random() > 0.3:
            return []
        side = dice.choice([-1, 1])
        tops = [top for foot, top in bars if foot[0] == top[0]]
        edge = max(side * x for x, _ in tops)
        x, y = dice.choice([top for top in tops if side * top[0] == edge])
        return [((x, y), (x + side * min(self.widths) / 2, y))]


def _halve(bars: list[Bar], beam: Bar, rise: float = 0.0) -> Place:
    """Put a joint in the middle of a beam, and return its place."""
    left, right = beam
    middle = ((left[0] + right[0]) / 2, left[1] + rise)
    bars.remove(beam)
    bars += [(left, middle), (middle, right)]
    return middle
