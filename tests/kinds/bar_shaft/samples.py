"""Seeded random bars, shafts and rigid beams, with everything that can be asked of each."""

import random
from itertools import pairwise

from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.errors import QbankError
from qbank.expressions.fields import Field
from qbank.kinds import model_class
from qbank.kinds.bar_shaft.model import SENSES
from qbank.query import Query
from qbank.units import WorkingUnits

FORMATTER = QuantityFormatter(WorkingUnits("N", "mm"))
KINDS = ("bar", "shaft", "rigid-beam")


def random_model(kind, seed):
    table = {"bar": _bar, "shaft": _shaft, "rigid-beam": _rigid_beam}[kind](random.Random(seed))
    return model_class(kind).read(Field({"kind": kind, **table}, "model", None))


def every_query(model):
    """Each query that the model answers, and none that it refuses."""
    is_bar = hasattr(model, "bar")
    points = list((model.bar if is_bar else model.beam).points)
    stretches = [f"{a}-{b}" for a in points for b in points if a != b]
    ways = [model.bar.positive, SENSES[model.bar.positive]] if is_bar else ["up", "down"]
    places = [*points, *stretches] if is_bar else [*points, "clockwise", "anticlockwise"]
    calls = [
        (),
        *((p,) for p in places),
        *((p, w) for p in places for w in [*ways, "core", "tube"]),
    ]
    answered = []
    for name in model.QUERIES:
        for args in calls:
            try:
                model.ask(query := Query(name, args))
            except QbankError:
                continue
            answered.append(query)
    return answered


def _points(rng, gap_after=None):
    places = [0]
    for n in range(rng.randint(1 if gap_after is None else 3, 4)):
        places.append(places[-1] + (0.2 if n == gap_after else rng.randrange(300, 1300, 100)))
    return dict(zip("ABCDE", places, strict=False))


def _members(rng, stretches, modulus):
    members = []
    for over in stretches:
        size = rng.randrange(30, 70, 5)
        if rng.random() < 0.3:
            members.append({"over": over, "name": "core", "diameter": 20, modulus: 70e3})
            members.append({"over": over, "name": "tube", "diameter": size, "bore": 24})
        else:
            members.append({"over": over, "diameter": size, "bore": rng.choice([0, 0, 20])})
    return members


def _held(rng, points, positive, size, fixed):
    """Supports and point loads. A bar with no support gets an unknown load."""
    loaded = rng.sample(list(points), rng.randint(1, len(points) - 1))
    ways = (positive, SENSES[positive])
    loads = [{"at": at, rng.choice(ways): rng.randint(1, 40) * size} for at in loaded]
    if not fixed:
        loads.append({"at": next(at for at in points if at not in loaded), "unknown": positive})
    return {"points": points, "supports": dict.fromkeys(fixed, "fixed"), "loads": loads}


def _bar(rng):
    gap = rng.choice([None, None, 1, 2])
    points, runs = _points(rng, gap), rng.choice(["right", "right", "down", "up"])
    names, stretches = list(points), [f"{a}-{b}" for a, b in pairwise(points)]
    gaps = [] if gap is None else [stretches.pop(gap)]
    fixed = [names[0], names[-1]] if gaps else rng.sample(names, rng.randint(0, min(3, len(names))))
    table = _held(rng, points, runs, 1000, fixed)
    members = _members(rng, stretches, "E")
    members[0]["alpha"] = 23e-6
    extras = [
        {"heat": rng.choice([-20, 15, 40])},
        {"on": members[-1].get("name", members[-1]["over"]), "too_long": rng.choice([-0.3, 0.2])},
        {"over": stretches[0], runs: rng.choice([-8, 12])},
    ]
    table["loads"] += rng.sample(extras, rng.randint(0, 2))
    weight = {} if runs == "right" else {"unit_weight": 77e-6}
    return {**table, **weight, "runs": runs, "members": members, "gaps": gaps} | {
        "E": 200e3,
        "alpha": 12e-6,
    }


def _shaft(rng):
    points = _points(rng)
    fixed = rng.sample(list(points), rng.randint(0, min(3, len(points))))
    table = _held(rng, points, "anticlockwise", 5e4, fixed)
    if rng.random() < 0.3:
        table["loads"][0] = {"at": table["loads"][0]["at"], "power_out": 2e7}
    members = _members(rng, [f"{a}-{b}" for a, b in pairwise(points)], "G")
    return {**table, "members": members, "G": 80e3, "speed": 25}


def _rigid_beam(rng):
    points = _points(rng)
    held = rng.sample(list(points), rng.randint(2, len(points)))
    supports = {held.pop(): "pin"} if rng.random() < 0.5 else {}
    hangers = [
        {
            "at": at,
            "length": rng.randrange(800, 2400, 200),
            "area": rng.randrange(200, 900, 50),
            "below": rng.random() < 0.2,
        }
        for at in held
    ]
    extras = [
        {"over": "A-B", "down": 6},
        {"heat": 25},
        {"on": held[0], "too_long": rng.choice([-0.4, 0.3])},
    ]
    loads = [{"at": rng.choice(list(points)), "down": rng.randint(5, 40) * 1000}]
    loads += rng.sample(extras, rng.randint(0, 2))
    table = {"points": points, "supports": supports, "hangers": hangers, "loads": loads}
    return {**table, "E": 200e3, "alpha": 12e-6}
