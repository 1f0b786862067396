"""Which material lies where in a section. A material is known by its modular ratio."""

import math
from itertools import pairwise
from typing import NamedTuple

from qbank.errors import IllPosedError, QbankError, unknown
from qbank.kinds.section.model import CLOSE, SIDES, Level, Section

# What picks one of the materials at a level: a side of it, or a modular ratio.
Material = str | float | None


class Fibre(NamedTuple):
    place: complex
    ratio: float


class Layer(NamedTuple):
    """A band of a section, and the ratios of the materials that run right through it."""

    bottom: float
    top: float
    ratios: frozenset[float]


def layers(section: Section) -> list[Layer]:
    found = []
    for low, high in pairwise(section.levels):
        widths = dict.fromkeys(section.ratios, 0.0)
        for piece in section.pieces:
            widths[piece.ratio] += piece.sign * piece.chord((low + high) / 2)
        present = (ratio for ratio, width in widths.items() if width > CLOSE * section.size)
        found.append(Layer(low, high, frozenset(present)))
    return found


def lie_side_by_side(section: Section) -> bool:
    return section.is_composite and any(len(layer.ratios) > 1 for layer in layers(section))


def extreme_fibres(section: Section, direction: complex, material: Material = None) -> list[Fibre]:
    """Fibres among which is each material's furthest in any multiple of ``direction``."""
    fibres = []
    for cell in (cell for cell, is_filled in section.cells.items() if is_filled):
        over = [p for p in section.pieces if not p.is_round and p.gap(cell.middle) < 0]
        ratio = _nearest(section, sum(piece.weight for piece in over))
        fibres += [Fibre(at, ratio) for at in cell.corners]
    for piece in section.pieces:
        if piece.is_round and not piece.is_hole:
            reach = direction / abs(direction) * piece.width / 2
            fibres += [Fibre(piece.centre + side * reach, piece.ratio) for side in (1, -1)]
    if material is None:
        return fibres
    chosen = _named(material, {fibre.ratio for fibre in fibres}, "in the section")
    return [fibre for fibre in fibres if fibre.ratio == chosen]


def ratio_at(section: Section, level: Level, height: float, material: Material = None) -> float:
    """The modular ratio at a point or a level, which is at this height."""
    if isinstance(material, str) and material not in SIDES:
        raise unknown("side", material, SIDES)
    close, found = 2 * CLOSE * section.size, set[float]()
    if not section.is_composite:
        return _named(material, {1.0}, "there") if isinstance(material, int | float) else 1.0
    for side, probe in zip(SIDES, (height + close, height - close), strict=True):
        if material == side or not isinstance(material, str):
            found.update(*(e.ratios for e in layers(section) if e.bottom < probe < e.top))
    if isinstance(level, str) and level in section.points:
        found &= {
            _nearest(section, sum(p.weight for p in section.pieces if p.gap(at) < 0))
            for at in section.material_around(section.points[level])
        }
    if isinstance(material, int | float):
        return _named(material, found, "there")
    if not found:
        raise IllPosedError("there is no material there (ask about another level, or side)")
    if len(found) > 1:
        raise IllPosedError(
            f"materials of ratio {_listed(found)} are both there, each with its own stress "
            f'(add the ratio of the one that you mean, like ("top", {max(found):g}); '
            'or "above" or "below" at a joint; or name a point inside one)'
        )
    return found.pop()


def _nearest(section: Section, ratio: float) -> float:
    """The material's own ratio, in place of a sum that rounding has blurred."""
    return min(section.ratios, key=lambda own: abs(own - ratio))


def _named(material: str | float, present: set[float], where: str) -> float:
    for ratio in sorted(present):
        if not isinstance(material, str) and math.isclose(ratio, material, rel_tol=1e-4):
            return ratio
    cure = f"give its ratio: {_listed(present, 'or')}" if present else "ask about another level"
    name = f'"{material}"' if isinstance(material, str) else f"{material:g}"
    raise QbankError(f"no material {where} has the ratio {name} ({cure})")


def _listed(ratios: set[float], link: str = "and") -> str:
    return f" {link} ".join(f"{ratio:g}" for ratio in sorted(ratios))
