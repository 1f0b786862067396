"""The pieces that a joint holds on to the rest of a section."""

from collections.abc import Sequence

from qbank.errors import IllPosedError, QbankError, unknown
from qbank.kinds.section.model import CLOSE, Section
from qbank.kinds.section.shapes import overlap, within


def pieces_held(section: Section, points: Sequence[str]) -> list[int]:
    """The indices of the pieces that these points are in, and of the holes in those pieces."""
    if not points:
        raise QbankError('name a point in each piece that the joint holds, like joint_flow("A")')
    pieces, close, held = section.pieces, CLOSE * section.size, set[int]()
    for name in points:
        if name not in section.points:
            raise unknown("point", str(name), section.points)
        at = section.points[name]
        found = [n for n, p in enumerate(pieces) if not p.is_hole and p.gap(at) < close]
        found = [n for n in found if pieces[n].is_infill] or found
        if len(found) > 1:
            raise IllPosedError(f"the point {name} is on a joint (move it inside one piece)")
        held.update(found)
    if len(held) == sum(not piece.is_hole for piece in pieces):
        raise IllPosedError(
            "these points take in the whole section, so there is no joint "
            "(build it from pieces, and name only those on one side)"
        )
    hosts = tuple(pieces[n] for n in held if not pieces[n].is_infill)
    for n, hole in enumerate(pieces):
        if hole.is_hole and any(overlap(hole, host, close) for host in hosts):
            if not within(hole, Section(hosts), close):
                raise IllPosedError("a hole crosses the joint (make it one hole in each piece)")
            held.add(n)
    return sorted(held)
