"""Small structures, built in a line."""

from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.plane import assembly as build
from qbank.kinds.plane.model import DistributedLoad, JointLoad, Support
from qbank.kinds.plane.working.methods import work
from qbank.numerics.vectors import Vector
from qbank.query import Query


def down(point, size):
    return JointLoad(point, Vector(y=-size))


def spread(start, end, first, last=None):
    return DistributedLoad(
        start, end, Vector(y=-first), Vector(y=-(first if last is None else last))
    )


def ask(name, *args):
    return Query(name, args)


def beam(points, supports, *loads, **options):
    return _finished(build.beam(points), supports, loads, **options)


def truss(points, members, supports, *loads, **options):
    return _finished(build.skeleton("truss", points, members.split()), supports, loads, **options)


def frame(points, members, supports, *loads, **options):
    return _finished(build.skeleton("frame", points, members.split()), supports, loads, **options)


def _finished(structure, supports, loads, hinges=(), **stiffness):
    for hinge in hinges:
        structure = build.with_hinge(structure, hinge)
    for key, value in stiffness.items():
        table = value if isinstance(value, dict) else {"default": value}
        structure = build.with_stiffness(structure, key, table)
    for point, support in supports.items():
        support = Support(support) if isinstance(support, str) else support
        structure = build.with_support(structure, point, support)
    for load in loads:
        structure = build.with_load(structure, load)
    return structure


def worked(structure, *asked, method=None):
    return work(structure, asked, QuantityFormatter(), method)


SIMPLE = {"A": "pin", "B": "roller"}


def pratt(panels=4):
    """Panels 4 wide and 3 high, with 10 at each inner bottom joint."""
    points = {f"L{n}": (4 * n, 0) for n in range(panels + 1)}
    points |= {f"U{n}": (4 * n, 3) for n in range(1, panels)}
    members = [f"L{n}-L{n + 1}" for n in range(panels)] + [f"L{n}-U{n}" for n in range(1, panels)]
    members += [f"U{n}-U{n + 1}" for n in range(1, panels - 1)]
    members += ["L0-U1", f"L{panels}-U{panels - 1}"]
    for n in range(1, panels - 1):
        members.append(f"U{n}-L{n + 1}" if n < panels / 2 else f"L{n}-U{n + 1}")
    loads = (down(f"L{n}", 10) for n in range(1, panels))
    return truss(points, " ".join(members), {"L0": "pin", f"L{panels}": "roller"}, *loads)
