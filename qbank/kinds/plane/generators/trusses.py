"""A simple or compound truss of so many joints."""

import math
import random
from typing import Any

from qbank.kinds.generator import Arrangement, Sizes, StructureGenerator
from qbank.kinds.plane.generators.drafts import (
    LEAST_SHARE,
    Bar,
    Count,
    Place,
    lettered,
    member_name,
    outline,
    solver_of,
    tidy,
)
from qbank.kinds.plane.generators.truss_outlines import (
    Cut,
    TrussOutline,
    compound_outline,
    simple_outline,
)

_FEWEST_IN_A_COMPOUND = 9


class TrussGenerator(StructureGenerator, frozen=True):
    """A stable truss on a pin and a roller, with a section through three members that all work."""

    joints: Count = 8
    compound: bool | tuple[bool, ...] = False
    loads: Count = 2
    side_loads: Count = 0
    extra_members: Count = 0
    extra_reactions: Count = 0
    widths: Sizes = (2, 2.5, 3, 4)
    heights: Sizes = (2, 2.5, 3, 4)
    forces: Sizes = (10, 15, 20, 25, 30, 35, 40, 45, 50, 60)

    def limits(self) -> dict[str, range]:
        return {
            "joints": range(5, 17),
            "compound": range(2),
            "loads": range(7),
            "side_loads": range(2),
            "extra_members": range(4),
            "extra_reactions": range(4),
        }

    def conflict(self, counts: dict[str, int]) -> str | None:
        if counts["compound"] and counts["joints"] < _FEWEST_IN_A_COMPOUND:
            return f"a compound truss has {_FEWEST_IN_A_COMPOUND} joints at least (raise joints)"
        return None

    def attempt(self, dice: random.Random, counts: dict[str, int]) -> Arrangement | None:
        draw = compound_outline if counts["compound"] else simple_outline
        shape = draw(dice, counts["joints"], dice.choice(self.widths), dice.choice(self.heights))
        if shape is None or not shape.cuts or len(shape.spare) < counts["extra_members"]:
            return None
        held = _supports(dice, shape.base, counts["extra_reactions"])
        if held is None or any(_is_in_the_way(bar, held) for bar in shape.bars):
            return None
        bars = [*shape.bars, *dice.sample(shape.spare, counts["extra_members"])]
        others = {end for bar in bars for end in bar}.difference(shape.base)
        # Books letter a truss round its outline.
        names = lettered([*shape.base, *sorted(others, reverse=True)])
        loaded = _loaded_joints(dice, shape, held, counts["loads"])
        if loaded is None:
            return None
        loads = [{"at": names[at], "down": tidy(dice.choice(self.forces))} for at in loaded]
        if counts["side_loads"]:
            way, at = dice.choice([("right", min(others)), ("left", max(others))])
            loads.append({"at": names[at], way: tidy(dice.choice(self.forces))})
        left = min(x for x, _ in names)
        model: dict[str, Any] = {
            "kind": "truss",
            **outline(bars, names),
            "supports": {names[at]: held[at] for at in sorted(held)},
            "loads": loads,
        }
        model["points"] = {name: [tidy(x - left), tidy(y)] for (x, y), name in names.items()}
        section = dice.choice(shape.cuts)
        kept = _joined(min(held), [bar for bar in shape.bars if bar not in section])
        # With a support on each side, a section takes the same work whichever side is kept.
        if max(held) in kept:
            return None
        cut = [member_name(bar, names) for bar in section]
        if not _is_fit(model, cut):
            return None
        return {
            "model": model,
            "supports": list(model["supports"]),
            "cut": cut,
            "cut_per_reaction": _per_reaction(section, kept, min(held)),
            "members": len(bars),
            "joints": len(names),
            "reactions": 3 + counts["extra_reactions"],
            "total_load": tidy(sum(load.get("down", 0) for load in model["loads"])),
        }


def _supports(dice: random.Random, base: list[Place], extra: int) -> dict[Place, str] | None:
    """A pin and a roller at the ends, or one a panel in, and then so many more reactions."""
    first, last = 0, len(base) - 1
    if len(base) > 3 and dice.random() < 0.35:
        first, last = dice.choice([(1, last), (0, last - 1)])
    held = dict(zip((base[first], base[last]), dice.sample(["pin", "roller"], 2), strict=True))
    for _ in range(extra):
        open_places = [at for at in base[first : last + 1] if held.get(at) != "pin"]
        if not open_places:
            return None
        at = dice.choice(open_places)
        held[at] = "pin" if at in held else "roller"
    return held


def _is_in_the_way(bar: Bar, held: dict[Place, str]) -> bool:
    """Whether a member hangs so steeply from a support that the support cannot stand under it."""
    low, high = sorted(bar, key=lambda place: place[1])
    return high in held and high[1] - low[1] > 0.76 * abs(high[0] - low[0])


def _loaded_joints(
    dice: random.Random, shape: TrussOutline, held: dict[Place, str], loads: int
) -> list[Place] | None:
    """Joints on the outside, where an arrow is clear of the members. An overhang's tip is one."""
    places = sorted({end for bar in shape.bars for end in bar})
    tips = [at for at in (shape.base[0], shape.base[-1]) if at not in held][:loads]
    over_supports = {x for x, _ in held}
    level = {y for _, y in places if y > 0}
    clear = [
        (x, y)
        for x, y in places
        if x not in over_supports
        and (x, y) not in tips
        and not (y > 0 and any((x, other) in places for other in level if other > y))
    ]
    if len(clear) < loads - len(tips):
        return None
    chosen = sorted([*tips, *dice.sample(clear, loads - len(tips))])
    return chosen if len({x for x, _ in chosen}) == len(chosen) else None


def _is_fit(model: dict[str, Any], cut: list[str]) -> bool:
    """Whether the truss is stable, bears on its supports, and has force in each member cut."""
    solver = solver_of(model)
    if solver.mechanisms():
        return False
    if not model["loads"]:
        return True
    weight = sum(load.get("down", 0) for load in model["loads"])
    least = LEAST_SHARE * (weight or abs(solver.reaction(next(iter(model["supports"])))))
    bears = not weight or all(solver.reaction(name, "up") > least for name in model["supports"])
    return bears and all(abs(solver.force(member)) > least for member in cut)


def _joined(start: Place, bars: list[Bar]) -> set[Place]:
    """The joints that these members join to one joint."""
    found = {start}
    while more := {end for bar in bars if not found.isdisjoint(bar) for end in bar} - found:
        found |= more
    return found


def _per_reaction(section: Cut, kept: set[Place], support: Place) -> list[float]:
    """The tension in each cut member that balances a unit upward force at the support."""
    pulls = []
    for bar in section:
        (x, y), (far_x, far_y) = bar if bar[0] in kept else bar[::-1]
        length = math.dist(*bar)
        cosine, sine = (far_x - x) / length, (far_y - y) / length
        pulls.append((cosine, sine, x * sine - y * cosine))
    # Cramer's rule, on the two sums of forces and the sum of moments about the origin.
    balance = (0.0, -1.0, -support[0])
    replaced = ([*pulls[:n], balance, *pulls[n + 1 :]] for n in range(3))
    return [tidy(_determinant(columns) / _determinant(pulls)) for columns in replaced]


def _determinant(columns: list[tuple[float, float, float]]) -> float:
    a, b, c = columns
    return sum(a[n] * (b[n - 2] * c[n - 1] - b[n - 1] * c[n - 2]) for n in range(3))
