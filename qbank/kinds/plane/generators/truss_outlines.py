"""The outlines of simple and compound trusses, each made of strips of triangles."""

import cmath
import math
import random
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from qbank.kinds.plane.generators.drafts import Bar, Place

Triangle = tuple[Place, Place, Place]
Cut = tuple[Bar, Bar, Bar]  # the members that one section passes through, from the top down

_SHARPEST = math.radians(26)


class TrussOutline(NamedTuple):
    bars: list[Bar]
    base: list[Place]  # the joints of the level chord, which can take supports, left to right
    cuts: list[Cut]
    spare: list[Bar]  # the second diagonal of each panel that has two posts


class _Strip(NamedTuple):
    bars: list[Bar]
    cuts: list[Cut]
    spare: list[Bar]


def simple_outline(
    dice: random.Random, joints: int, width: float, height: float
) -> TrussOutline | None:
    """A girder or a roof on a level chord, or a deck truss that hangs below one."""
    stations = _stations(dice, joints)
    last = len(stations) - 1
    rise = dice.choice([height / 3, height / 2])
    rise = round(rise / _step(height)) * _step(height)
    shape = dice.choice(["level", "level", "humped", "humped", "pitched"])
    side = dice.choice([1, 1, -1])

    def depth(n: int) -> float:
        inward = min(n, last - n)
        if shape == "pitched":
            return height + rise * (inward - 1)
        return height + rise if shape == "humped" and inward > 1 else height

    base = [(n * width, 0.0) for n, has in enumerate(stations) if has != "outer"]
    outer = [(n * width, side * depth(n)) for n, has in enumerate(stations) if has != "base"]
    strip = _strip(dice, *((outer, base) if side > 0 else (base, outer)))
    return strip and TrussOutline(strip.bars, base, strip.cuts, strip.spare)


def compound_outline(
    dice: random.Random, joints: int, width: float, height: float
) -> TrussOutline | None:
    """Two simple trusses that share the joint at the crown, and are held together by a tie.

    The tie ends two members away from the crown on each side, so no triangle joins the halves.
    """
    height += _step(height) * 2
    crown = (0.0, height + dice.choice([0, 2 * _step(height)]))
    first = joints // 2 + dice.choice([0, 1])
    bars: list[Bar] = []
    spare: list[Bar] = []
    base: list[Place] = []
    tie = ((-2 * width, 0.0), (2 * width, 0.0))
    cuts: list[Cut] = []
    for side, own in ((-1, first), (1, joints + 1 - first)):
        upper, lower = [(side * width, height)], [(side * width, height / 2)]
        stations = _stations(dice, own - 3, starts_open=True)
        for n, has in enumerate(stations, 2):
            if has != "base":
                upper.append((side * n * width, height))
            if has != "outer":
                lower.append((side * n * width, 0.0))
        strip = _strip(dice, upper, lower)
        if strip is None or lower[1] not in tie or _is_sharp((crown, upper[0], lower[0]), 0.7):
            return None
        bars += [(crown, upper[0]), (crown, lower[0]), *strip.bars]
        cuts.append(((crown, upper[0]), (crown, lower[0]), tie))
        base += lower[1:]
        spare += strip.spare
    return TrussOutline([*bars, tie], sorted(base), cuts, spare)


def _step(size: float) -> float:
    """A round step for a size: 0.5 for sizes from 1 to 10."""
    return 10.0 ** math.floor(math.log10(size)) / 2


def _stations(dice: random.Random, joints: int, starts_open: bool = False) -> list[str]:
    """Which chords have a joint at each station: "base", "outer" or "both".

    The last is on the base, and so is the first unless the strip goes on from another.
    """
    while True:
        stations: list[str] = []
        while (left := joints - len(stations) - stations.count("both")) > 0:
            options = ["both", "both", "base", "outer"] if left > 1 else ["base"]
            stations.append(
                dice.choice([s for s in options if s == "both" or [s] != stations[-1:]] or options)
            )
        if "outer" not in (stations[0], stations[-1]) and (
            starts_open or set(stations) != {"base"}
        ):
            return stations


def _strip(dice: random.Random, upper: Sequence[Place], lower: Sequence[Place]) -> _Strip | None:
    """Triangles between two chords, each new joint held by two members. None if one is sharp."""
    top, bottom = upper[0], lower[0]
    later = [(place, True) for place in upper[1:]] + [(place, False) for place in lower[1:]]
    dice.shuffle(later)  # which end of a post comes first decides the slope of the diagonal
    later.sort(key=lambda item: abs(item[0][0]))
    bars, chords, webs = [(top, bottom)], [], []
    for place, is_upper in later:
        if _is_sharp((top, bottom, place)):
            return None
        chords.append((top if is_upper else bottom, place))
        top, bottom = (place, bottom) if is_upper else (top, place)
        webs.append((top, bottom))
    cuts: list[Cut] = []
    for n, ((_, was_upper), (_, is_upper)) in enumerate(pairwise(later)):
        if was_upper != is_upper:
            above, below = (n, n + 1) if was_upper else (n + 1, n)
            cuts.append((chords[above], webs[n], chords[below]))
    return _Strip([*bars, *chords, *webs], cuts, list(_second_diagonals(cuts)))


def _second_diagonals(cuts: list[Cut]) -> Iterator[Bar]:
    for above, web, below in cuts:
        if [x for x, _ in above] == [x for x, _ in below]:
            first, second = (place for place in (*above, *below) if place not in web)
            yield first, second


def _is_sharp(triangle: Triangle, allowance: float = 1.0) -> bool:
    a, b, c = (complex(*place) for place in triangle)
    corners = ((b - a) / (c - a), (a - b) / (c - b), (a - c) / (b - c))
    return min(abs(cmath.phase(corner)) for corner in corners) < allowance * _SHARPEST
