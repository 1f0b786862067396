"""A beam of so many loads, overhangs and hinges."""

import random
from itertools import accumulate, pairwise
from typing import Any

from qbank.kinds.generator import Arrangement, Sizes, StructureGenerator
from qbank.kinds.plane.generators.drafts import LEAST_SHARE, LETTERS, Count, solver_of, tidy

_SUPPORTS = ("pin", "roller", "fixed")


class BeamGenerator(StructureGenerator, frozen=True):
    """A stable beam that bears on every support, with a load on every overhang."""

    loads: Count = 3  # in all; those that are not uniform loads or couples are point loads
    udls: Count = 1
    couples: Count = 0
    overhangs: Count = 0
    hinges: Count = 0
    fixed_ends: Count = 0
    redundants: Count = 0
    lengths: Sizes = (1.5, 2, 2.5, 3)
    forces: Sizes = (10, 15, 20, 25, 30, 35, 40, 45, 50)
    intensities: Sizes = (4, 5, 6, 8, 10, 12, 15)
    moments: Sizes = (10, 15, 20, 25, 30, 40)

    def limits(self) -> dict[str, range]:
        few = ("couples", "overhangs", "hinges", "fixed_ends")
        limits = {"loads": range(1, 7), "udls": range(4), "redundants": range(4)}
        return limits | dict.fromkeys(few, range(3))

    def conflict(self, counts: dict[str, int]) -> str | None:
        if counts["udls"] + counts["couples"] > counts["loads"]:
            return "loads includes the udls and couples (raise it, or lower those)"
        if counts["overhangs"] + counts["fixed_ends"] > 2:
            return "a beam has only two ends (lower overhangs or fixed_ends)"
        if _inner_supports(counts) < 0:
            return "a fixed end needs a hinge, a redundant or a free end to go with it (add one)"
        return None

    def attempt(self, dice: random.Random, counts: dict[str, int]) -> Arrangement | None:
        roles = _stations(dice, counts)
        gaps = (dice.choice(self.lengths) for _ in roles[1:])
        points = dict(zip(LETTERS, map(tidy, accumulate(gaps, initial=0.0)), strict=False))
        at = dict(zip(points, roles, strict=True))
        stretches = _stretches(dice, len(roles), counts["udls"])
        if stretches is None or not _is_loaded_throughout(roles, stretches):
            return None
        loads: list[dict[str, Any]] = []
        for name, role in at.items():
            if role == "force":
                loads.append({"at": name, "down": tidy(dice.choice(self.forces))})
            elif role == "couple":
                sense = dice.choice(["clockwise", "anticlockwise"])
                loads.append({"at": name, sense: tidy(dice.choice(self.moments))})
        for start, end in stretches:
            over = f"{LETTERS[start]}-{LETTERS[end]}"
            loads.append({"over": over, "down": tidy(dice.choice(self.intensities))})
        model = {
            "kind": "beam",
            "points": points,
            "supports": {name: role for name, role in at.items() if role in _SUPPORTS},
            "hinges": [name for name, role in at.items() if role == "hinge"],
            "loads": loads,
        }
        inside = [name for name in list(at)[1:-1] if at[name] in ("force", "section")]
        return _with_names(model, dice.choice(inside))


def _inner_supports(counts: dict[str, int]) -> int:
    at_ends = 2 - counts["overhangs"] + counts["fixed_ends"]
    return 2 + counts["hinges"] + counts["redundants"] - at_ends


def _stations(dice: random.Random, counts: dict[str, int]) -> list[str]:
    """What stands at each point, from left to right."""
    ends = ["free"] * counts["overhangs"] + ["fixed"] * counts["fixed_ends"]
    ends += ["roller"] * (2 - len(ends))
    dice.shuffle(ends)
    roles = [ends[0], *["roller"] * _inner_supports(counts), ends[1]]
    if "fixed" not in roles:
        roles[roles.index("roller")] = "pin"
    is_cantilever = sum(role in _SUPPORTS for role in roles) == 1

    def put_in_a_span(role: str) -> None:
        held = [n for n, each in enumerate(roles) if each in _SUPPORTS]
        first, last = (0, len(roles) - 1) if is_cantilever else (held[0], held[-1])
        roles.insert(dice.randint(first + 1, last), role)

    for _ in range(counts["hinges"]):
        put_in_a_span("hinge")
    forces = counts["loads"] - counts["udls"] - counts["couples"]
    for role in ["force"] * forces + ["couple"] * counts["couples"]:
        tips = [n for n, each in enumerate(roles) if each == "free"]
        if tips and dice.random() < 0.4:
            roles[dice.choice(tips)] = role
        else:
            put_in_a_span(role)
    if "force" not in roles[1:-1]:
        put_in_a_span("section")
    return roles


def _stretches(dice: random.Random, stations: int, udls: int) -> list[tuple[int, int]] | None:
    """The first and last station of each uniform load. No two touch."""
    if 2 * udls > stations:
        return None
    ends = sorted(dice.sample(range(stations), 2 * udls))
    return list(zip(ends[::2], ends[1::2], strict=True))


def _is_loaded_throughout(roles: list[str], stretches: list[tuple[int, int]]) -> bool:
    """Whether a load reaches every free end, and no span is too long beside the others."""
    covered = {n for stretch in stretches for n in stretch}
    held = [n for n, role in enumerate(roles) if role in _SUPPORTS]
    gaps = [far - near for near, far in pairwise(held)] or [1]
    is_balanced = max(gaps) <= 3 * min(gaps)
    return is_balanced and all(n in covered for n, role in enumerate(roles) if role == "free")


def _with_names(model: dict[str, Any], section: str) -> Arrangement | None:
    """The arrangement, if the beam is stable and none of its results is next to nothing."""
    solver, points = solver_of(model), model["points"]
    if solver.mechanisms():
        return None
    reactions = [solver.reaction(name, "up") for name in model["supports"]]
    load = sum(reactions)
    least = LEAST_SHARE * max(map(abs, reactions))
    if "down" in {key for each in model["loads"] for key in each} and min(reactions) <= least:
        return None
    shears = [solver.shear(section, side) for side in ("left", "right")]
    peak = max(solver.max_sagging(), solver.max_hogging())
    if min(map(abs, shears)) < least or abs(solver.moment(section)) < 2 * LEAST_SHARE * peak:
        return None
    return {
        "model": model,
        "supports": list(model["supports"]),
        "supports_at": [points[name] for name in model["supports"]],
        "hinges": model["hinges"],
        "section": section,
        "section_at": points[section],
        "total_load": tidy(round(load, 6)),
    }
