"""Kinematic indeterminacy: joint by joint in a small structure, and by groups in a large one."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from qbank.kinds.plane.working.counting.counts import turning_ends
from qbank.kinds.plane.working.counting.kinematics import free_movements
from qbank.kinds.plane.working.exact_structure import ExactStructure
from qbank.kinds.plane.working.notation import StructureNotation, name
from qbank.phrasing import counted, listed
from qbank.working.notation import equations, label
from qbank.working.steps import Block, Table, Text

_TURN = r"\theta"
_LETTERS = {"x": "u", "y": "v", "rotation": _TURN, "shear": "s", "axial": "s"}
_FEW_JOINTS = 6  # more are counted by groups
_MOST_NAMED = 5


class _Freedom(NamedTuple):
    """One movement: its letter, and its joint followed by the far end of any member of its own."""

    letter: str
    points: tuple[str, ...]

    def __str__(self) -> str:
        return f"${self.letter}_{{{label(*self.points)}}}$"


def freedoms(inextensible: bool, writer: StructureNotation) -> Iterator[Block]:
    """The count of the joints' independent movements."""
    model, joints = writer.model, writer.model.structure.joints()
    free, is_few = _free(model, inextensible), len(joints) <= _FEW_JOINTS
    if inextensible:
        tied = [each for each in _free(model, False) if each not in free]
        text = "Members that keep their length tie the translations of their ends together."
        if tied and is_few:
            are = "are" if tied[1:] else "is"
            text += f" So {listed(list(map(str, tied)))} {are} zero, or tied to others."
        elif tied:
            text += f" That takes {len(tied)} from the {len(free) + len(tied)} movements."
        yield Text(text)
    else:
        turn = "" if model.kind == "truss" else r", and a rotation $\theta$"
        yield Text(f"Count what is free at each joint: $u$ horizontally, $v$ vertically{turn}.")
    if turning_ends(model):
        yield Text("At a hinge, each member's end has a rotation of its own.")
    if model.slides:
        yield Text("At a sliding joint, the member's end also slides by $s$.")
    if rigid := [name(*bar.ends) for bar in model.bars if bar.is_rigid]:
        yield Text(f"The ends of a rigid member ({listed(rigid)}) move together, as one body.")
    at_joints = {joint: [each for each in free if each.points[0] == joint] for joint in joints}
    if is_few:
        yield _by_joints(at_joints)
    elif inextensible:
        yield from _rotations_and_sways(free)
    else:
        yield from _by_groups(at_joints, model)
    yield Text(f"The degree of kinematic indeterminacy is $D_{{k}} = {len(free)}$.")


def _free(model: ExactStructure, inextensible: bool) -> list[_Freedom]:
    moves = free_movements(model, inextensible)
    free = [_Freedom(_LETTERS[axis], tuple(point.split("-"))) for point, axis in moves]
    return free + [_Freedom(_TURN, (near, bar.far(near))) for bar, near in turning_ends(model)]


def _by_joints(at_joints: Mapping[str, Sequence[_Freedom]]) -> Table:
    rows = [
        (name(joint), ", ".join(map(str, free)) or "none", str(len(free)))
        for joint, free in at_joints.items()
    ]
    rows.append(("Total", "", str(sum(map(len, at_joints.values())))))
    return Table(("Joint", "Independent movements", "Number"), tuple(rows), (len(rows) - 1,))


def _by_groups(at_joints: Mapping[str, Sequence[_Freedom]], model: ExactStructure) -> list[Block]:
    """A row for each set of joints that are held alike and move alike."""
    groups: dict[tuple[str, ...], list[str]] = {}
    for joint, free in at_joints.items():
        support = model.structure.supports.get(joint)
        letters = (f"${each.letter}$" for each in free)
        groups.setdefault((support.type if support else "none", *letters), []).append(joint)
    rows, terms = [], []
    for (support_type, *moves), joints in sorted(groups.items(), key=lambda row: -len(row[0])):
        named = ", ".join(map(name, joints))
        which = named if len(joints) <= _MOST_NAMED else counted(len(joints), "joint")
        rows.append((which, support_type, ", ".join(moves) or "none", str(len(moves))))
        if moves:
            terms.append(rf"{len(moves)} \times {len(joints)}" if joints[1:] else str(len(moves)))
    table = Table(("Joints", "Support", "Movements of each", "Number"), tuple(rows))
    total = str(sum(map(len, at_joints.values())))
    return [table, equations(["D_{k}", " + ".join(terms) or total, total])]


def _rotations_and_sways(free: Sequence[_Freedom]) -> Iterator[Block]:
    turns = Counter(each.letter for each in free)[_TURN]
    sways = [str(each) for each in free if each.letter != _TURN]
    left = "no translation"
    if sways:
        left = f"{counted(len(sways), 'translation')}, one for each sway or slide: {listed(sways)}"
    yield Text(f"What is left is {counted(turns, 'rotation')}, and {left}.")
    if turns and sways:
        yield equations(["D_{k}", f"{turns} + {len(sways)}", str(len(free))])
