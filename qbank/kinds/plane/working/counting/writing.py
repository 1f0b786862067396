"""Indeterminacy by counting, checked by rank; and why an unstable structure moves."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from qbank.kinds.plane.working import pictures
from qbank.kinds.plane.working.counting.counts import hinged_ends, restricted, turning_ends
from qbank.kinds.plane.working.counting.kinematics import (
    Condition,
    Movement,
    free_movements,
    rigidity,
)
from qbank.kinds.plane.working.exact_structure import Direction, ExactStructure, Restraint
from qbank.kinds.plane.working.notation import StructureNotation, name
from qbank.kinds.plane.working.trusses.sections import cross, routes
from qbank.phrasing import counted, listed
from qbank.query import Query
from qbank.working import calculation, notation
from qbank.working.linear import Echelon
from qbank.working.notation import equations, label, number
from qbank.working.steps import Block, Table, Text
from qbank.working.worksheet import Worksheet

_LETTERS = {"x": "u", "y": "v", "rotation": r"\theta", "shear": "s", "axial": "s"}


def write_counts(sheet: Worksheet, queries: Sequence[Query], writer: StructureNotation) -> None:
    """Write each count of indeterminacy that is asked for, and the check of stability."""

    def options(query: str) -> list[bool]:
        return sorted({restricted(each) for each in queries if each.name == query})

    stability = any(query.name == "mechanisms" for query in queries)
    loadings = options("static_indeterminacy")
    for vertical in sorted({*loadings, False}) if stability else loadings:
        title = (
            "Static indeterminacy under vertical loading" if vertical else "Static indeterminacy"
        )
        sheet.write(title, _static(vertical, writer))
    if stability or (loadings and rigidity(writer.model, all(loadings)).mechanisms):
        sheet.write("Stability", _stability(not stability and all(loadings), writer))
    for inextensible in options("kinematic_indeterminacy"):
        members = "inextensible" if inextensible else "extensible"
        sheet.write(f"Kinematic indeterminacy, members {members}", _kinematic(inextensible, writer))


def _reactions(model: ExactStructure, vertical: bool) -> list[Restraint]:
    return [r for r in model.restraints if not vertical or r.direction.y or r.direction.rotation]


def _releases(model: ExactStructure) -> dict[str, int]:
    """How many moments each joint releases: one fewer if all its members are hinged."""
    ends = [near for _, near in hinged_ends(model)]
    pins = model.structure.hinges()
    found = {point: ends.count(point) - (point in pins) for point in dict.fromkeys(ends)}
    return {point: count for point, count in found.items() if count}


def _static(vertical: bool, writer: StructureNotation) -> Iterator[Block]:
    model = writer.model
    held = _reactions(model, vertical)
    rows: list[tuple[str, ...]] = [
        (name(point), support.type, ", ".join(symbols) or "none", str(len(symbols)))
        for point, support in model.structure.supports.items()
        for symbols in [[f"${writer.symbol(r.reaction)}$" for r in held if r.point == point]]
    ]
    if vertical:
        yield Text("Under vertical loads, leave out the horizontal reactions and their equation.")
    rows.append(("Total", "", "", f"$r = {len(held)}$"))
    yield Table(("Support", "Type", "Reactions", "Number"), tuple(rows), (len(rows) - 1,))

    r, m, j, releases = len(held), len(model.bars), len(model.points), _releases(model)
    slides = {end: each for end, each in model.slides.items() if each == "shear" or not vertical}
    c, overall = sum(releases.values()) + len(slides), 2 if vertical else 3
    each = listed(
        [f"{name(point)} ({n})" if n > 1 else name(point) for point, n in releases.items()]
    )
    more = "equations" if c > 1 else "equation"
    zeros = [f"the moment is zero at {each}"] if releases else []
    for release, force in (("shear", "shear"), ("axial", "axial force")):
        if points := [name(near) for (near, _), own in slides.items() if own == release]:
            zeros.append(f"the {force} is zero at {listed(points)}")
    hinges = f" T{listed(zeros)[1:]}, which gives $c = {c}$ more {more}." if c else ""
    members, joints = calculation.number(m), calculation.number(j)
    terms: list[calculation.Operand]
    if model.kind == "beam":
        text = f"The whole beam has {overall} equations of equilibrium.{hinges}"
        formula, terms = f"r - {overall}", [r, -overall]
    elif model.kind == "truss":
        text = (
            f"Each of the $m = {m}$ members has one unknown force, and each of the $j = {j}$ "
            "joints two equations."
        )
        formula, terms = "m + r - 2 j", [members, r, -2 * joints]
    else:
        text = (
            f"Each of the $m = {m}$ members has three unknown forces, and each of the $j = {j}$ "
            f"joints three equations.{hinges}"
        )
        formula, terms = "3 m + r - 3 j", [3 * members, r, -3 * joints]
    if c and model.kind != "truss":
        formula, terms = f"{formula} - c", [*terms, -c]
    degree = calculation.total(terms)
    count = round(degree.value)
    yield Text(text)
    yield equations(["D_{s}", formula, degree.latex, str(count)])

    found = rigidity(model, vertical)
    if moves := len(found.conditions.free()):
        yield from _misled(count, moves, found.redundants, model.kind)
    elif count:
        yield Text(f"The {model.kind} is **statically indeterminate to degree {count}**.")
    else:
        yield Text(f"The {model.kind} is **statically determinate**.")
    if model.kind != "beam" and not moves:
        yield from _split(model, r, c, count)


def _misled(count: int, moves: int, redundants: int, kind: str) -> Iterator[Block]:
    if not redundants:
        yield Text(
            f"There are too few unknowns, so the {kind} is unstable. It has **no redundants**."
        )
        return
    yield Text(
        f"**The count misleads here.** It holds only for a stable {kind}, and this one has "
        f"{counted(moves, 'mechanism')}, shown below. Each is an equation that no force can "
        "satisfy, which leaves one more force spare elsewhere. The number of redundants is"
    )
    yield equations(["s", f"D_{{s}} + {moves}", f"{count} + {moves}", str(redundants)])


def _split(model: ExactStructure, r: int, c: int, count: int) -> Iterator[Block]:
    m, j = len(model.bars), len(model.points)
    if len(routes(model, model.bars[0].start, ())) < j:
        return  # separate structures have no one set of overall equations
    if model.kind == "truss":
        text, inner = "the members beyond those of a simple truss", ["m - (2 j - 3)"]
        inner.append((calculation.number(m) - (2 * calculation.number(j) - 3)).latex)
    else:
        text = f"three for each closed ring (here {m - j + 1 or 'none'})"
        inner = [(3 * calculation.number(m - j + 1) - c).latex]
        if c:
            text += ", less $c$"
    yield Text(f"The external part is the reactions beyond three. The internal part is {text}:")
    yield equations(
        [r"D_{\text{ext}}", "r - 3", f"{r} - 3", str(r - 3)],
        [r"D_{\text{int}}", *inner, str(count - r + 3)],
    )
    if count - r + 3 < 0:
        yield Text(
            "The internal part is negative because the members alone are not rigid: "
            "they need some of the extra reactions to keep their shape."
        )


def _stability(vertical: bool, writer: StructureNotation) -> Iterator[Block]:
    model = writer.model
    modes = rigidity(model, vertical).mechanisms
    if not modes:
        yield Text(
            "A count alone cannot show stability, so look for a movement that strains no member "
            "and that every support allows. The conditions for one have full rank, so there is "
            f"none: the {model.kind} is **stable**, with no mechanism."
        )
        return
    moving = [p for p in model.points if any(m.get((p, a)) for m in modes for a in ("x", "y"))]
    moving = (
        moving
        or [
            "".join(ends)
            for ends, way in model.slides.items()
            if any(m.get(("-".join(ends), way)) for m in modes)
        ][:1]
    )
    yield Text(
        f"{_cause(model, modes, vertical)} {listed([name(point) for point in moving])} can move "
        f"without straining any member. The {model.kind} is **unstable**, with "
        f"{counted(len(modes), 'independent mechanism')}."
    )
    yield from (pictures.mechanism(mode, writer) for mode in modes)


def _cause(model: ExactStructure, modes: Sequence[Condition], vertical: bool) -> str:
    held = _reactions(model, vertical)
    overall = Echelon(("x", "y", "rotation"))
    for restraint in held:
        (x, y), (dx, dy, turn) = model.points[restraint.point], restraint.direction
        overall.add({"x": dx, "y": dy, "rotation": turn + x * dy - y * dx})
    if len(overall.rows) < 3 - vertical:
        return _unheld(model, held, overall, vertical)
    sliding = [
        ends
        for ends, way in model.slides.items()
        if any(m.get(("-".join(ends), way)) for m in modes)
    ]
    if sliding:
        points = list(dict.fromkeys(name(near) for near, _ in sliding))
        return f"The supports would hold a rigid body, but the joint at {listed(points)} slides."
    pivots = [point for point in model.points if _is_pivot(model, point, held)]
    hinges = {*_releases(model), *model.structure.hinges()}
    # A support under a continuous length is no hinge.
    pins = [p for p in model.points if p in hinges or (p in pivots and not model.bars_at(p)[1:])]
    in_a_row = zip(pins, pins[1:], pins[2:], strict=False)
    for trio in in_a_row if model.kind == "beam" else combinations(pins, 3):
        if (found := _in_line(model, trio, modes)) is not None:
            return (
                f"The hinges at {listed([name(point) for point in trio])} lie in one line, so "
                f"nothing resists a small movement of {name(found)} across it."
            )
    for point in pivots if model.kind == "beam" else ():
        if point not in pins and any(mode.get((point, "rotation")) for mode in modes):
            return (
                f"The piece that passes over {name(point)} has no other support, and its "
                "neighbours are free to follow it, so nothing stops it rocking."
            )
    part = (
        "a panel has no diagonal, and can shear"
        if model.kind == "truss"
        else "the hinges form a linkage"
    )
    return f"The supports would hold a rigid body, but the {model.kind} is not one: {part}."


def _is_pivot(model: ExactStructure, point: str, held: Sequence[Restraint]) -> bool:
    """Whether a support keeps this point in place, yet lets it turn."""
    ways = [r.direction for r in held if r.point == point]
    is_placed = any(way.y for way in ways) if model.kind == "beam" else len(ways) == 2
    return is_placed and not any(way.rotation for way in ways)


def _unheld(
    model: ExactStructure, held: Sequence[Restraint], overall: Echelon[str], vertical: bool
) -> str:
    forces = [r.direction for r in held if not r.direction.rotation]
    if len(held) < 3 - vertical:
        return f"A rigid body needs {3 - vertical} reactions, and there are only {len(held)}."
    if not any(cross(forces[0], other) for other in forces[1:]):
        return (
            "The reactions are all parallel, so nothing stops the whole from sliding across them."
        )
    spin = overall.mode(overall.free()[0])
    centre = (-spin["y"] / spin["rotation"], spin["x"] / spin["rotation"])
    named = next((name(point) for point, at in model.points.items() if at == centre), None)
    where = named or f"the point $({number(centre[0])}, {number(centre[1])})$"
    return f"The reactions all pass through {where}, so nothing stops the whole turning about it."


def _in_line(model: ExactStructure, trio: Sequence[str], modes: Sequence[Condition]) -> str | None:
    """The one of three hinges in line that moves while the other two stay."""
    a, b, c = (model.points[point] for point in trio)
    if cross(Direction(b.x - a.x, b.y - a.y), Direction(c.x - a.x, c.y - a.y)):
        return None
    middle = sorted(trio, key=lambda point: model.points[point])[1]
    for mode in modes:
        moving = [p for p in model.points if mode.get((p, "x")) or mode.get((p, "y"))]
        alone = model.kind != "truss" or len(moving) == 1
        if alone and [point for point in trio if point in moving] == [middle]:
            return middle
    return None


def _kinematic(inextensible: bool, writer: StructureNotation) -> Iterator[Block]:
    model = writer.model
    free, ends = free_movements(model, inextensible), turning_ends(model)
    if inextensible:
        tied = [m for m in free_movements(model, False) if m not in free]
        text = "Members that keep their length tie the translations of their ends together."
        if tied:
            are = "are" if tied[1:] else "is"
            text += f" So {listed([_movement(m) for m in tied])} {are} zero, or tied to others."
        yield Text(text)
    else:
        turn = "" if model.kind == "truss" else r", and a rotation $\theta$"
        yield Text(f"List what is free at each joint: $u$ horizontally, $v$ vertically{turn}.")
    if ends:
        yield Text("At a hinge, each member's end has a rotation of its own.")
    if model.slides:
        yield Text("At a sliding joint, the member's end also slides by $s$.")
    if rigid := [name(*bar.ends) for bar in model.bars if bar.is_rigid]:
        yield Text(f"The ends of a rigid member ({listed(rigid)}) move together, as one body.")
    rows, numbers = [], []
    for joint in model.structure.joints():
        moves = [_movement(movement) for movement in free if movement[0].split("-")[0] == joint]
        moves += [
            rf"$\theta_{{{label(near, bar.far(near))}}}$" for bar, near in ends if near == joint
        ]
        rows.append((name(joint), ", ".join(moves) or "none", str(len(moves))))
        numbers.append(len(moves))
    rows.append(("Total", "", str(sum(numbers))))
    yield Table(("Joint", "Independent movements", "Number"), tuple(rows), (len(rows) - 1,))
    yield Text(f"The degree of kinematic indeterminacy is $D_{{k}} = {sum(numbers)}$.")


def _movement(movement: Movement) -> str:
    point, axis = movement
    return f"${_LETTERS[axis]}_{{{notation.label(*point.split('-'))}}}$"
