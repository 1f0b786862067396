"""What the generators share: lettering the joints of a draft, and trying it on the solver."""

from collections.abc import Iterable
from typing import Any, cast

from qbank.expressions.fields import Field, ModelNames
from qbank.kinds.plane.solver.queries import StructureQueries
from qbank.kinds.plane.table import read_structure

Count = int | tuple[int, ...]
Place = tuple[float, float]
Bar = tuple[Place, Place]

# I and O are left out, since they read as figures.
LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ"
# A force below this share of the load is too small to survive hand rounding.
LEAST_SHARE = 0.08


def tidy(size: float) -> float:
    """A sum of sizes without its binary noise, and whole if it can be."""
    size = round(size, 9)
    return int(size) if size == int(size) else size


def lettered(places: Iterable[Place]) -> dict[Place, str]:
    return dict(zip(places, LETTERS, strict=False))


def member_name(bar: Bar, names: dict[Place, str]) -> str:
    return "-".join(sorted(names[end] for end in bar))


def outline(bars: Iterable[Bar], names: dict[Place, str]) -> dict[str, Any]:
    """The ``points`` and ``members`` of a model."""
    return {
        "points": {name: [tidy(x), tidy(y)] for (x, y), name in names.items()},
        "members": sorted(member_name(bar, names) for bar in bars),
    }


def solver_of(model: dict[str, Any]) -> StructureQueries:
    no_names = cast(ModelNames, None)  # a draft holds no expressions
    return StructureQueries(read_structure(Field(model, "model", no_names)))
