"""Seeded random [model] tables with angled loads, gradients, links, rigid members and releases."""

import json
import math
from itertools import pairwise
from random import Random

from qbank.errors import QbankError
from tests.kinds.checks import model_of

QUARTERS = ("up-left", "up-right", "down-left", "down-right")


def toml(value):
    if isinstance(value, dict):
        return "{ " + ", ".join(f'"{key}" = {toml(each)}' for key, each in value.items()) + " }"
    return f"[{', '.join(map(toml, value))}]" if isinstance(value, list) else json.dumps(value)


def read(table):
    return model_of("\n".join(f"{key} = {toml(value)}" for key, value in table.items()))


def book_structure(kind, seed, extensible=True):
    """A table that can be solved, and its model."""
    rng = Random(f"{kind} {seed}")
    while True:
        table = {"beam": _beam, "frame": _frame, "truss": _truss}[kind](rng)
        if kind == "frame" and not extensible:
            table["EA"] = dict.fromkeys(table["links"], 50_000)
        table["loads"] = [_load(rng, table) for _ in range(rng.randint(1, 4))]
        try:
            model = read(table)
            if not model.queries.mechanisms() and model.queries.solution:
                return table, model
        except QbankError:
            continue


def members_of(table):
    return table.get("members") or ["-".join(pair) for pair in pairwise(table["points"])]


def _some(rng, names, chance):
    return [name for name in names if rng.random() < chance]


def _beam(rng):
    names, x, points = "ABCDEF"[: rng.randint(3, 6)], 0, {}
    for name in names:
        points[name], x = x, x + rng.choice([2, 3, 4])
    ends, inner = (names[0], names[-1]), names[1:-1]
    supports = {
        name: rng.choice(["pin", "roller", "fixed", "fixed"]) for name in _some(rng, ends, 0.9)
    }
    supports |= dict.fromkeys(_some(rng, inner, 0.4), "roller")
    table = {"kind": "beam", "points": points, "supports": supports, "EI": 20_000}
    return table | {
        "hinges": _some(rng, inner, 0.1),
        "rigid": _some(rng, members_of(table), 0.12),
        "releases": {name: rng.choice(["shear", "axial"]) for name in _some(rng, inner, 0.3)},
    }


def _frame(rng):
    height, span, rise = rng.choice([3, 4]), rng.choice([4, 8]), rng.choice([0, 0, 1, 3])
    points = {"A": [0, 0], "B": [0, height], "C": [span / 2, height + rise], "D": [span, height]}
    points["E"] = [span + rng.choice([0, 0, 3]), 0]
    pairs = [*pairwise(points), *_some(rng, [("B", "D") if rise else ("A", "C")], 0.4)]
    members = ["-".join(rng.sample(pair, 2)) for pair in pairs]
    ends = [*members, *("-".join(name.split("-")[::-1]) for name in members)]
    return {
        "kind": "frame",
        "points": points,
        "members": members,
        "supports": {name: rng.choice(["pin", "fixed", "fixed", "roller"]) for name in "AE"},
        "EI": {"default": 20_000, members[1]: 30_000},
        "EA": 400_000,
        "hinges": _some(rng, "BCD", 0.1),
        "links": _some(rng, members[4:], 0.7),
        "rigid": _some(rng, members, 0.1),
        "releases": {name: rng.choice(["shear", "axial"]) for name in _some(rng, ends, 0.08)},
    }


def _truss(rng):
    members = ["A-B", "B-C", "A-D", "D-B", "D-E", "E-C", "B-E", *_some(rng, ["A-E"], 0.5)]
    return {
        "kind": "truss",
        "points": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [2, 3], "E": [6, 3]},
        "members": members,
        "supports": {"A": "pin", "C": rng.choice(["pin", "roller"])},
        "EA": 400_000,
        "rigid": _some(rng, members, 0.2),
    }


def _load(rng, table):
    member = "-".join(rng.sample(rng.choice(members_of(table)).split("-"), 2))
    point, size = rng.choice(list(table["points"])), rng.choice([4, 6, 10])
    angled = {"force": size, "towards": rng.choice(QUARTERS)}
    angled |= rng.choice([{"angle": 30}, {"angle": 20, "to": "vertical"}, {"slope": [4, 3]}])
    if table["kind"] == "truss":
        return {"at": point, **angled}
    near, far = (table["points"][name] for name in member.split("-"))
    is_upright = table["kind"] == "frame" and math.isclose(near[0], far[0])
    side = rng.choice(["left", "right"] if is_upright else ["down", "down", "up"])
    top, bottom = rng.choice([(30, -10), (0, 40), (20, -20)])
    return rng.choice(
        [
            {"at": point, **angled},
            {"on": member, "at": 1, **angled},
            {"on": member, "at": 1.5, side: size, "square": True},
            {"over": member, side: rng.choice([size, [0, size], [size, 2]]), "square": True},
            {"over": member, "down": size},
            {"on": member, "heat": {"top": top, "bottom": bottom}, "depth": 0.4, "alpha": 1e-5},
            {"at": point, "arm": rng.choice([[0, 0.5], [-1, 0.5], [1, 0]]), **angled},
        ]
    )
