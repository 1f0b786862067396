"""Stability argued piece by piece, from the pieces that stand alone."""

from collections.abc import Iterator

from qbank.kinds.plane.working.counting.pieces import (
    HeldPieces,
    RigidPiece,
    holding_order,
    rigid_pieces,
)
from qbank.kinds.plane.working.exact_structure import ExactStructure
from qbank.kinds.plane.working.notation import name
from qbank.phrasing import listed
from qbank.working.steps import Block, Text

_SUPPORTS = {"fixed": "fixed support", "guided": "guided support", "side-roller": "roller"}
_MOST_NAMED = 5
_RULES = {
    "beam": "Take the beam piece by piece, between its hinges. A piece is held by a fixed "
    "support, or at two points that cannot move.",
    "frame": "Members that are rigidly joined move as one piece. A piece is held by a fixed "
    "support, or by three restraints that are neither all parallel nor all through one point.",
    "truss": "A piece is rigid if it can be built up by tying on each joint with two members that "
    "are not in line. It is held by three restraints that are neither all parallel nor all "
    "through one point.",
}
_TOGETHER = "no movement of them suits every support and joint at once."


def held_in_turn(model: ExactStructure, vertical: bool, is_stable: bool) -> Iterator[Block]:
    """What holds each piece that is held. Nothing is said if none is, in an unstable structure."""
    opening = "A count alone cannot show stability."
    if model.slides:
        if is_stable:
            yield Text(f"{opening} Take the pieces between the releases as rigid: {_TOGETHER}")
        return
    # A beam that is held along its length has only to be held across it.
    stops = [r.point for r in model.restraints if r.direction.x and not r.direction.y]
    is_stopped = model.kind == "beam" and bool(stops) and not vertical
    pieces = rigid_pieces(model)
    order = list(holding_order(model, pieces, vertical or is_stopped))
    if not (order or is_stable):
        return
    yield Text(f"{opening} {_RULES[model.kind]}")
    if is_stopped:
        stop = _support(model, stops[0])
        yield Text(f"Along its length, the whole beam is held by {stop}.")
    for held in order:
        yield Text(_sentence(model, held))
    still = {point for held in order for piece in held.pieces for point in piece.points}
    if loose := [_piece(model, piece) for piece in pieces if not still.issuperset(piece.points)]:
        names = listed(loose) if len(loose) <= _MOST_NAMED else "the other members"
        if is_stable:
            yield Text(f"Taken singly, {names} could move, but {_TOGETHER}")
        else:
            yield Text(f"That leaves {names}.")


def _sentence(model: ExactStructure, held: HeldPieces) -> str:
    own = {point for piece in held.pieces for point in piece.points}
    between = [link for link in held.links if own.issuperset(link.ends)]
    holders = [_support(model, point) for point in held.supports]
    joint = "joint" if model.kind == "truss" else "hinge"
    holders += [f"the {joint} at {name(point)}" for point in held.pins]
    holders += [f"the link {name(*link.ends)}" for link in held.links if link not in between]
    already = ""
    if held.pins:
        already = f", since {listed([name(point) for point in held.pins])} cannot move"
    names = listed([_piece(model, piece) for piece in held.pieces])
    names = names.replace("the", "The", 1) if names.startswith("the ") else names
    if not held.pieces[1:]:
        verb = "is held by" if held.pins or held.links else "stands alone, on"
        return f"{names} {verb} {listed(holders)}{already}."
    first, second = held.pieces
    joins = [f"at {name(point)}" for point in first.points if point in second.points]
    if between:
        joins.append(f"by {listed([name(*link.ends) for link in between])}")
    return (
        f"{names} are joined {listed(joins)}, so each stops the movement that the other would "
        f"have alone. Together they are held by {listed(holders)}{already}."
    )


def _support(model: ExactStructure, point: str) -> str:
    kind = model.structure.supports[point].type
    return f"the {_SUPPORTS.get(kind, kind)} at {name(point)}"


def _piece(model: ExactStructure, piece: RigidPiece) -> str:
    if len(piece.bars) == len(model.bars):
        return f"the whole {model.kind}"
    if model.kind == "beam":
        return name(piece.points[0], piece.points[-1])
    if len(piece.points) <= _MOST_NAMED:
        return name(*piece.points)
    first, *_, last = sorted(piece.points, key=lambda point: model.points[point])
    return f"the piece from {name(first)} to {name(last)}"
