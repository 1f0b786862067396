"""Whether the pieces of a cross-section hang together."""

import math
from itertools import combinations

from qbank.kinds.section.model import CLOSE, Section, SectionPiece


def widest_gap(section: Section) -> float:
    """The widest gap that must be bridged to join all of the material; 0 if it is one piece."""
    solids = [piece for piece in section.pieces if not piece.is_hole]
    if any(piece.is_hole and not piece.is_round for piece in section.pieces):
        # A straight-sided hole can cut right through.
        filled = [cell for cell, is_filled in section.cells.items() if is_filled]
        solids = [*filled, *(piece for piece in solids if piece.is_round)]
    groups = {piece: {piece} for piece in solids}
    widest = 0.0
    for first, second in sorted(combinations(solids, 2), key=lambda pair: _gap(*pair)):
        if groups[first] is not groups[second]:
            joined = groups[first] | groups[second]
            groups.update(dict.fromkeys(joined, joined))
            widest = _gap(first, second)
    return widest if widest > CLOSE * section.size else 0.0


def _gap(first: SectionPiece, second: SectionPiece) -> float:
    if first.is_round or second.is_round:
        circle, other = (first, second) if first.is_round else (second, first)
        return other.gap(circle.centre) - circle.width / 2
    if first.vertices or second.vertices:
        pairs = ((first, second), (second, first))
        return min(one.gap(corner) for one, other in pairs for corner in other.corners)
    across = max(first.left, second.left) - min(first.right, second.right)
    up = max(first.bottom, second.bottom) - min(first.top, second.top)
    return math.hypot(max(across, 0), max(up, 0))
