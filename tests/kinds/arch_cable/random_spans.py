"""Seeded arches and cables, and every query that each can answer."""

import math
import random
from dataclasses import replace

from qbank.errors import IllPosedError
from qbank.kinds.arch_cable.kind import ArchModel, CableModel
from qbank.kinds.arch_cable.model import (
    Anchor,
    Arch,
    Cable,
    Fix,
    Heat,
    PointLoad,
    RibShortening,
    Span,
    Tie,
    UniformLoad,
)
from qbank.query import Query


def random_span(rng, uplift=False):
    length = rng.choice([12, 20, 30, 48, 100])
    tenths = sorted(rng.sample(range(1, 10), 3))
    points = dict(zip("ACDEB", (length * n / 10 for n in (0, *tenths, 10)), strict=True))
    if rng.random() < 0.2:
        return Span(points, (), (UniformLoad(0.0, points["B"], rng.randint(2, 30)),))
    places = list(points.values())
    forces = [
        PointLoad(x, 5.0 * rng.randint(1, 20) * (-1 if uplift and rng.random() < 0.1 else 1))
        for x in rng.sample(places[1:-1], rng.randint(0, 3))
    ]
    spreads = [
        UniformLoad(*sorted(rng.sample(places, 2)), rng.randint(2, 30))
        for _ in range(rng.randint(not forces, 2))
    ]
    return Span(points, tuple(forces), tuple(spreads))


def random_arch(seed):
    rng = random.Random(seed)
    span = random_span(rng, uplift=True)
    rise = span.length * rng.choice([0.1, 0.2, 0.25, 0.3, 0.5])
    other = rise if rise > 0.3 * span.length else rise * rng.choice([1, 1, 1, 0.5, 1.25])
    return ArchModel(
        Arch(
            span,
            rng.choice(["parabolic", "circular"]),
            (rise, other),
            hinge=rng.choice(["D", None]),
            inertia=rng.choice(["secant", "constant"]),
            EI=2e5,
            heat=rng.choice([None, Heat(30, 12e-6), Heat(-20, 1e-5)]),
        )
    )


def random_cable(seed):
    rng = random.Random(seed)
    span = random_span(rng)
    step, size = (
        span.length * rng.choice([0, 0, 0.02, -0.03]),
        span.length * rng.randint(8, 20) / 100,
    )
    fixes = [Fix("sag", size, "D"), Fix("dip", size, "D"), Fix("dip", size)]
    fix = rng.choice([*fixes, Fix("length", span.length + size / 2)])
    anchors = tuple(
        Anchor(rng.choice(["pulley", "saddle"]), math.radians(rng.choice([30, 45, 60])))
        for _ in "AB"
    )
    return CableModel(Cable(span, fix, step, anchors, Heat(rng.choice([30, -15]), 12e-6)))


def _answerable(model, calls):
    """Those with one answer: a peak's place may be tied."""
    queries = []
    for name, *args in calls:
        try:
            model.ask(query := Query(name, tuple(args)))
        except IllPosedError:
            continue
        queries.append(query)
    return queries


def _sections(model):
    return [("C", "left"), ("E", "right"), ("B",), (0.37 * model.queries.span.length,)]


def arch_queries(model):
    calls = [("thrust",), ("reaction", "A", "up"), ("reaction", "B", "down")]
    calls += [("reaction", "B", "left"), ("resultant", "A"), ("resultant_angle", "B")]
    for section in _sections(model):
        calls += [(name, section[0]) for name in ("height", "slope", "moment", "position")]
        calls += [(name, *section) for name in ("normal_thrust", "radial_shear")]
    calls += [(f"max_{peak}{at}",) for peak in ("sagging", "hogging") for at in ("", "_at")]
    calls += [("crown_rise",)] * bool(model.arch.heat)
    calls += [("radius",)] * (model.arch.shape == "circular")
    calls += [("tie_force",)] * bool(model.arch.tie)
    calls += [("reaction", end, "clockwise") for end in "AB" if model.arch.is_fixed]
    return _answerable(model, calls)


def cable_queries(model):
    calls = [("horizontal_tension",), ("reaction", "A", "left"), ("reaction", "B", "up")]
    for section in _sections(model):
        calls += [("sag", section[0]), ("dip", section[0])]
        calls += [("tension", *section), ("slope", *section)]
    calls += [("max_tension",), ("max_dip",), ("max_dip_at",), ("length",)]
    calls += [("length", "approximate"), ("dip_change",), ("horizontal_tension_change",)]
    if model.cable.span.is_uniform and not model.cable.step:
        calls += [("dip_change", "approximate"), ("horizontal_tension_change", "approximate")]
    for end in "AB":
        calls += [("backstay_tension", end), ("pier_force", end, "down")]
        calls += [("pier_force", end, "right")]
    return _answerable(model, calls)


def random_restrained_arch(seed):
    """A fixed arch, a tied one or one whose rib shortens."""
    rng, arch = random.Random(f"restrained {seed}"), random_arch(seed).arch
    axial = arch.EI * rng.choice([2e3, 2e4]) / arch.span.length**2
    arch = replace(arch, hinge=arch.hinge if rng.random() < 0.4 else None)
    if seed % 3 < 2:
        arch = replace(arch, is_fixed=True)
    elif not arch.step:
        arch = replace(arch, tie=Tie(rng.choice([None, axial / 4, axial / 9])))
    if rng.random() < 0.4 or not (arch.is_fixed or arch.tie):
        arch = replace(arch, shortening=RibShortening(axial, is_approximate=seed % 4 == 3))
    return ArchModel(arch)


def influence_queries(model):
    calls = []
    lines = [("thrust", "A"), ("reaction", "B"), ("moment", "C"), ("moment", "A")]
    for line in [*lines, ("normal_thrust", "E"), ("radial_shear", "C"), ("radial_shear", "B")]:
        calls += [("influence", *line, at, "left") for at in "CEB"]
        if model.arch.is_determinate:
            calls += [("influence_area", *line, part) for part in ("net", "positive", "negative")]
            calls += [("influence_zero", *line)]
    return _answerable(model, calls)
