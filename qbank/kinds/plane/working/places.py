"""The places and directions that queries name."""

from qbank.errors import IllPosedError, QbankError, unknown
from qbank.kinds.plane.assembly import on_beam, on_member
from qbank.kinds.plane.releases import check_one_movement
from qbank.kinds.plane.working.exact_structure import AppliedForce, Direction, ExactStructure, Point
from qbank.query import Query
from qbank.working.exact import ONE, Exact, exact

STRAIGHT = {
    "up": Direction(y=ONE),
    "down": Direction(y=-ONE),
    "left": Direction(x=-ONE),
    "right": Direction(x=ONE),
}
TURNING = {"clockwise": Direction(rotation=-ONE), "anticlockwise": Direction(rotation=ONE)}


def direction(word: str | float, allowed: dict[str, Direction] = STRAIGHT | TURNING) -> Direction:
    if not isinstance(word, str) or word not in allowed:
        raise unknown("direction", word, allowed)
    return allowed[word]


def x_of(model: ExactStructure, place: str | float) -> Exact:
    """The x of a place on a beam."""
    if model.kind != "beam":
        raise QbankError(f'name a point or a member of the {model.kind}, like "A" or "A-B"')
    if point := point_at(model, place):
        return model.points[point].x
    return exact(float(place) if isinstance(place, str) else place, model.in_symbols)


def point_at(model: ExactStructure, place: str | float) -> str | None:
    """The point named, or the one at this x of a beam, if there is one."""
    structure = model.structure
    if isinstance(place, str):
        structure.point(place)
        return place
    if model.kind != "beam":
        raise QbankError(f'name a point of the {model.kind}, like "A", not {place:g}')
    x = on_beam(structure, place)
    return next((name for name, (at, _) in structure.points.items() if at == x), None)


def unit_action(model: ExactStructure, query: Query) -> AppliedForce:
    """The unit force or couple that does work through the movement asked for."""
    place, *along, word = query.args
    way = direction(word, TURNING if query.name == "rotation" else STRAIGHT)
    if isinstance(place, str) and "-" in place:
        structure = model.structure
        near, far = structure.ends(place)
        given = next((each for each in along if not isinstance(each, str)), 0.0)
        distance = on_member(structure, near, far, given)
        if distance == structure.length(near, far):
            near, far, distance = far, near, 0.0
        bar, start = model.bar(near, far), model.points[near]
        if model.kind != "beam" or not distance:
            share = exact(distance) / bar.length
            return AppliedForce(bar, start.toward(model.points[far], share), way, ONE)
        place = structure.points[near][0] + (distance if near == bar.start else -distance)
    if not (point := point_at(model, place)):
        x = x_of(model, place)
        bar = next(bar for bar in model.bars if x < model.points[bar.end].x)
        return AppliedForce(bar, Point(x, model.points[bar.end].y), way, ONE)
    check_one_movement(model.structure, point, str(word))
    if not way.rotation or point in model.structure.rigid_joints():
        return AppliedForce(point, model.points[point], way, ONE)
    bar, *others = model.bars_at(point)
    if others:
        raise IllPosedError(
            f"each member turns on its own at the hinge {point} "
            f'(name one, like "{point}-{bar.far(point)}")'
        )
    return AppliedForce(bar, model.points[point], way, ONE)
