"""A thin-walled section as data: straight walls along their centre lines. A place is x + iy."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import combinations, pairwise
from typing import NamedTuple

from qbank.errors import IllPosedError, QbankError, unknown
from qbank.expressions.fields import Field
from qbank.kinds.section.model import CLOSE
from qbank.kinds.section.polygons import PolygonSide
from qbank.kinds.sizes import COMMON_SIZES, SizeKeys
from qbank.units import FORCE, LENGTH, MOMENT, STRESS

WAYS = {"right": 1 + 0j, "left": -1 + 0j, "up": 1j, "down": -1j}
THIN_WALLED_SIZES = COMMON_SIZES | SizeKeys(
    drawn={"thickness": LENGTH},
    undrawn={"shear": FORCE, "torque": MOMENT, "G": STRESS, "length": LENGTH},
)
_GIVENS = ("shear", "torque", "G", "length")


class ThinWall(NamedTuple):
    first: str
    last: str
    start: complex
    end: complex
    thickness: float

    @property
    def name(self) -> str:
        return f"{self.first}-{self.last}"

    @property
    def length(self) -> float:
        return abs(self.end - self.start)

    def reversed(self) -> "ThinWall":
        return ThinWall(self.last, self.first, self.end, self.start, self.thickness)


@dataclass(frozen=True)
class ThinWalledSection:
    """The walls of a tube run round it. Those of an open section run inward from its free edges,
    each after all that lead into it."""

    points: Mapping[str, complex]
    walls: tuple[ThinWall, ...]
    is_closed: bool
    givens: Mapping[str, float]

    @property
    def size(self) -> float:
        return max(abs(a - b) for a, b in combinations(self.points.values(), 2))

    def given(self, key: str) -> float:
        if key not in self.givens:
            raise QbankError(f"this query needs {key} (add it to the model)")
        return self.givens[key]

    def point(self, name: str) -> complex:
        if name not in self.points:
            raise unknown("point", str(name), self.points)
        return self.points[name]

    def wall(self, name: str) -> ThinWall:
        for wall in self.walls:
            if name in (wall.name, wall.reversed().name):
                return wall
        raise unknown("wall", str(name), [wall.name for wall in self.walls])


def read_thin_walled(table: Field) -> ThinWalledSection:
    table.only("kind", "points", "walls", *_GIVENS)
    points = {name: complex(*at.numbers(2)) for name, at in table["points"].entries()}
    close = CLOSE * max((abs(a - b) for a, b in combinations(points.values(), 2)), default=0)
    for (first, a), (second, b) in combinations(points.items(), 2):
        if abs(a - b) <= close:
            raise table["points"].error(f"{first} and {second} are at one place (move one)")
    walls = [wall for entry in table["walls"].items() for wall in _walls(entry, points, close)]
    givens = {
        key: table[key].plain_positive() if key in ("G", "length") else table[key].plain_number()
        for key in _GIVENS
        if key in table
    }
    with table["walls"].located():
        _check(walls, points)
        return ThinWalledSection(points, *_in_order(walls), givens)


def _walls(entry: Field, points: Mapping[str, complex], close: float) -> list[ThinWall]:
    """The walls of one entry, divided at every point that lies on them."""
    entry.only("along", "thickness")
    names, thickness = entry["along"].text().split("-"), entry["thickness"].plain_positive()
    for name in names:
        if name not in points:
            raise entry["along"].error(unknown("point", name, points).message)
    if len(names) < 2 or any(a == b for a, b in pairwise(names)):
        raise entry["along"].error('a wall joins different points (write it like "A-B-C")')
    walls = []
    for first, last in pairwise(names):
        line = PolygonSide(points[first], points[last])
        passed = [
            (abs(at - line.start), n) for n, at in points.items() if line.distance(at) <= close
        ]
        for (_, a), (_, b) in pairwise(sorted(passed)):
            walls.append(ThinWall(a, b, points[a], points[b], thickness))
    return walls


def _check(walls: list[ThinWall], points: Mapping[str, complex]) -> None:
    if len(walls) < 2:
        raise QbankError("a thin-walled section has at least two walls (add some)")
    for name in points:
        if not any(name in (wall.first, wall.last) for wall in walls):
            raise QbankError(f"no wall reaches {name} (add one, or take out the point)")
    for a, b in combinations(walls, 2):
        shared = {a.first, a.last} & {b.first, b.last}
        if len(shared) == 2:
            raise QbankError(f"the wall {a.name} is given twice (take one out)")
        crossing = PolygonSide(a.start, a.end).crossing(PolygonSide(b.start, b.end))
        if not shared and crossing is not None:
            raise QbankError(f"{a.name} crosses {b.name} (add a point where they meet)")
    if max(wall.thickness for wall in walls) > max(wall.length for wall in walls) / 2:
        raise QbankError("a wall is too thick to count as thin (check its units)")


def _in_order(walls: list[ThinWall]) -> tuple[tuple[ThinWall, ...], bool]:
    """The walls in order, and whether they close."""
    left, order = list(walls), list[ThinWall]()

    def leaving(name: str) -> list[ThinWall]:
        return [w if w.first == name else w.reversed() for w in left if name in (w.first, w.last)]

    def take(wall: ThinWall) -> None:
        left.remove(wall if wall in left else wall.reversed())
        order.append(wall)

    names = list(dict.fromkeys(name for wall in walls for name in (wall.first, wall.last)))
    if is_closed := all(len(leaving(name)) == 2 for name in names):
        take(walls[0])
        while onward := leaving(order[-1].last):
            take(onward[0])
    else:
        while free := [found[0] for found in map(leaving, names) if len(found) == 1]:
            take(free[0])
    if left or len(walls) != len(names) - (not is_closed):
        raise IllPosedError(
            "the walls must make one open section, or one tube with no fins or partitions "
            "(join them, or take some out)"
        )
    return tuple(order), is_closed
