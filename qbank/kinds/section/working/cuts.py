"""What lies to one side of a level: its area, its width and its first moment."""

import math
from itertools import pairwise
from typing import NamedTuple

from qbank.kinds.section.model import CLOSE, Section, SectionPiece
from qbank.kinds.section.working.corners import CornerSums, clipped
from qbank.kinds.section.working.properties import (
    AreaProperties,
    area_of,
    centroid_of,
    signed_total,
)
from qbank.working.calculation import Calculation, number
from qbank.working.polynomial import zero_of


class Portion(NamedTuple):
    piece: SectionPiece
    area: Calculation
    height: float  # of its centroid


def portions(section: Section, level: float, way: int) -> list[Portion]:
    """The part of each piece above the level (``way`` 1) or below it (-1)."""
    found = []
    for piece in section.pieces:
        far = piece.centre.imag + way * piece.depth / 2
        depth = way * (far - level)
        if depth >= piece.depth - CLOSE * section.size:
            found.append(Portion(piece, area_of(piece), centroid_of(piece).imag))
        elif depth > CLOSE * section.size and piece.vertices:
            # Measuring from the tip keeps the figures of a sliver.
            tip = max(piece.corners, key=lambda at: way * at.imag)
            part = CornerSums([at - tip for at in clipped(piece.corners, level, way)])
            found.append(Portion(piece, number(part.area), (tip + part.centroid).imag))
        elif depth > CLOSE * section.size and piece.is_round:
            r = piece.depth / 2
            alpha = math.acos(1 - depth / r)
            area = r**2 * (alpha - math.sin(alpha) * math.cos(alpha))
            offset = 2 * (r * math.sin(alpha)) ** 3 / (3 * area)
            found.append(Portion(piece, number(area), piece.centre.imag + way * offset))
        elif depth > CLOSE * section.size:
            found.append(Portion(piece, number(piece.width) * number(depth), (far + level) / 2))
    return found


def cuts_a_circle(section: Section, level: float) -> bool:
    return any(
        p.is_round and p.gap(complex(p.centre.real, level)) < -CLOSE * p.depth
        for p in section.pieces
    )


def cuts_a_polygon(section: Section, level: float) -> bool:
    close = CLOSE * section.size
    return any(p.vertices and p.bottom + close < level < p.top - close for p in section.pieces)


def tapers(section: Section, level: float) -> bool:
    """Whether the width may change with the height, at a level between two corners."""
    sides = (side for piece in section.pieces if piece.vertices for side in piece.sides)
    return cuts_a_circle(section, level) or any(
        side.spans(level) and abs(side.lean) > CLOSE for side in sides
    )


def width_at(section: Section, level: float, side: str) -> Calculation:
    probe, chords = level + CLOSE * section.size * (1 if side == "above" else -1), []
    for piece in section.pieces:
        if piece.vertices:
            xs = sorted(side.x_at(level) for side in piece.sides if side.spans(probe))
            chord = sum(xs[1::2]) - sum(xs[::2])
            chords.append((piece, number(chord if chord > CLOSE * section.size else 0)))
        elif piece.bottom < probe < piece.top:
            sine = 2 * (level - piece.centre.imag) / piece.depth if piece.is_round else 0
            cosine = math.sqrt(1 - sine**2) if 1 - sine**2 > 1e-12 else 0
            chords.append((piece, number(piece.width * cosine)))
    return signed_total((piece._replace(ratio=1.0), chord) for piece, chord in chords)


def moment_about(found: AreaProperties, parts: list[Portion], axis: float, way: int) -> Calculation:
    """The first moment of some parts about a level, with arms positive in the direction ``way``."""
    return signed_total(
        (part.piece, part.area * number(way * found.apart(part.height, axis))) for part in parts
    )


def first_moment_beyond(found: AreaProperties, height: float) -> tuple[int, Calculation]:
    """The side of a level that has fewer pieces, and its first moment about the neutral axis."""
    centroid = found.centroid["x"].value
    sides = {way: portions(found.section, height, way) for way in (1, -1)}
    way = min(sides, key=lambda way: (len(sides[way]), way * found.apart(centroid, height)))
    return way, moment_about(found, sides[way], centroid, way)


def area_above(section: Section, level: float) -> float:
    return sum(part.piece.sign * part.area.value for part in portions(section, level, 1))


def halving_band(section: Section, half: float) -> tuple[float, float]:
    """The two edges of pieces between which the equal-area axis lies."""
    bands = pairwise(section.levels)
    return next(band for band in bands if area_above(section, band[1]) <= half * (1 + CLOSE))


def halving_level(section: Section, half: float) -> float:
    """The level of the equal-area axis, by trial."""
    return zero_of(lambda level: half - area_above(section, level), *halving_band(section, half))
