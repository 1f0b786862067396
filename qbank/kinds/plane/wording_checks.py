"""Where the words of a question differ from the beam, truss or frame that is solved."""

import math
import re
from collections.abc import Iterator

from qbank.expressions.flaw import Flaw
from qbank.kinds.plane.asks import ask_flaws, hinged_points
from qbank.kinds.plane.default_stiffness import Differs, stiffened
from qbank.kinds.plane.model import (
    DistributedLoad,
    JointLoad,
    Member,
    MemberLoad,
    Misfit,
    Structure,
)
from qbank.kinds.plane.solver.queries import StructureQueries
from qbank.kinds.question_text import POINT, QuestionText
from qbank.phrasing import listed

_RUN = rf"((?:{POINT}-?){{2,}})\b"  # of points: "BC", "B-C" or "ABC"
_CALLED_RIGID = re.compile(
    rf"(?<!axially )\b[Rr]igid,? (?:(?!frame|joint|portal|bent|support|truss)[a-z]+ ){{0,2}}{_RUN}"
    rf"|\b{_RUN} (?:is|as|to be) (?:perfectly )?rigid\b(?! at|-)"
)
_CALLED_A_WIRE = re.compile(rf"\b(?:[Ww]ire|[Cc]able|[Rr]ope|[Cc]hain) {_RUN}")
# The words for a support, the type that they mean, and the types that they rule out.
_SUPPORTS = (
    ("fixed|built in|built-in|clamped", "fixed", ("pin", "roller")),
    ("pinned", "pin", ("fixed", "roller")),
    ("hinged|simply supported|a pin", "pin", ("fixed",)),
    ("rollers?", "roller", ("fixed", "pin")),
)
# "at A", or "at A and D."
_AT_POINTS = rf"at (?:both )?({POINT})\b(?: and (?:at )?({POINT})(?=[.,;]| and\b))?"


def wording_flaws(
    queries: StructureQueries, question: QuestionText, differs: Differs
) -> Iterator[Flaw]:
    structure = queries.structure
    yield from _support_flaws(structure, question)
    yield from _beam_type_flaws(structure, question)
    yield from _projection_flaws(structure, question)
    yield from _rigid_member_flaws(structure, question, differs)
    yield from _slack_wire_flaws(queries, question)
    yield from _hinge_flaws(structure, question)
    yield from _taper_flaws(structure, question)
    yield from _square_flaws(structure, question)
    yield from _datum_flaws(structure, question)
    yield from _face_flaws(structure, question)
    yield from _release_flaws(structure, question)
    yield from ask_flaws(queries, question)


def _support_flaws(structure: Structure, question: QuestionText) -> Iterator[Flaw]:
    for words, wanted, others in _SUPPORTS:
        for found in re.finditer(rf"\b(?:{words}) {_AT_POINTS}", question.statement):
            for point in sorted(structure.supports.keys() & set(found.groups())):
                own = structure.supports[point].type
                # Under a beam, a pin and a roller do the same.
                is_alike = structure.kind == "beam" and {own, wanted} == {"pin", "roller"}
                if own in others and not is_alike:
                    yield Flaw(
                        f"model.supports.{point}",
                        f'the statement says "{found[0]}", but the model differs '
                        f'(make it "{wanted}", or correct the statement)',
                    )


def _beam_type_flaws(structure: Structure, question: QuestionText) -> Iterator[Flaw]:
    """A statement that opens with "A cantilever", of a simple span, or the other way about."""
    found = re.match(r"(?:A|The) (cantilever|simply supported beam)", question.statement)
    if not found or structure.kind != "beam" or hinged_points(structure):
        return
    types = {support.type for support in structure.supports.values()}
    is_wrong = types <= {"pin", "roller"} if found[1] == "cantilever" else "fixed" in types
    if is_wrong:
        yield Flaw(
            "model.supports",
            f'the statement says "{found[0]}", but the model differs (correct one of them)',
        )


def _hinge_flaws(structure: Structure, question: QuestionText) -> Iterator[Flaw]:
    hinges = hinged_points(structure)
    missing = [
        found[0]
        for found in re.finditer(rf"\b(?:an?|internal) hinge at ({POINT})\b", question.statement)
        if found[1] in structure.points.keys() - hinges - structure.supports.keys()
    ]
    if not hinges and (words := question.says("three[- ](hinged|pinned)")):
        missing.append(words)
    # A plastic hinge, or one that a method puts in, is not part of the structure.
    if (
        missing
        and structure.kind != "truss"
        and not question.says("plastic|releas|insert|collapse")
    ):
        yield Flaw(
            "model.hinges", f'the text says "{missing[0]}", but the model differs (add the hinge)'
        )


def _taper_flaws(structure: Structure, question: QuestionText) -> Iterator[Flaw]:
    """A triangular load that peaks where the statement says that it starts from nothing."""
    zeros, peaks = set[str](), set[str]()
    for load in structure.loads:
        if isinstance(load, DistributedLoad):
            for point, size in ((load.start, load.at_start), (load.end, load.at_end)):
                (peaks if any(size) else zeros).add(point)
    for found in re.finditer(
        rf"\b(?:from|to) (?:zero|0|nothing) at ({POINT})\b", question.statement
    ):
        if zeros and found[1] in peaks - zeros:
            yield Flaw(
                "model.loads",
                f'the statement says "{found[0]}", but the load is not zero there '
                "(a load's two values follow the order of the points in over)",
            )


def _projection_flaws(structure: Structure, question: QuestionText) -> Iterator[Flaw]:
    words = question.says(r"(of|on) plan\b|horizontal projection")
    sloping = [
        load
        for load in structure.loads
        if isinstance(load, DistributedLoad)
        and min(map(abs, structure.direction(load.start, load.end))) > 1e-9
    ]
    if words and sloping and not any(load.projected for load in sloping):
        yield Flaw(
            "model.loads", f'the text says "{words}", but the model differs (add projected = true)'
        )


def _square_flaws(structure: Structure, question: QuestionText) -> Iterator[Flaw]:
    words = question.says(
        r"/(m|ft)\b[^.]{0,40}?\b(square|normal|perpendicular|at right angles) to\b"
    )
    sloping = [
        load
        for load in structure.loads
        if isinstance(load, DistributedLoad)
        and min(map(abs, structure.direction(load.start, load.end))) > 1e-9
    ]
    # Two components may have been worked out by hand.
    if (
        words
        and sloping
        and not any(
            load.at_start.x * load.at_start.y or load.at_end.x * load.at_end.y for load in sloping
        )
    ):
        yield Flaw(
            "model.loads",
            "the text has a load square to its member, but the model differs (add square = true)",
        )


def _datum_flaws(structure: Structure, question: QuestionText) -> Iterator[Flaw]:
    """An angle that the text measures from the vertical and the model from the horizontal."""
    forces = (load for load in structure.loads if isinstance(load, JointLoad | MemberLoad))
    bearings = [load.posing.bearing for load in forces if load.posing.bearing]
    pattern = (
        r"(\d+(?:\.\d+)?) ?(?:°|deg\w*) (?:to|from|with|above|below) the (horizontal|vertical)"
    )
    for found in re.finditer(pattern, question.statement):
        datums = {
            "vertical" if bearing.is_to_vertical else "horizontal"
            for bearing in bearings
            if bearing.angle and math.isclose(math.degrees(bearing.angle), float(found[1]))
        }
        if datums and found[2] not in datums and float(found[1]) != 45:
            yield Flaw(
                "model.loads",
                f'the statement says "{found[0]}", but the model differs (write to = "{found[2]}")',
            )


def _face_flaws(structure: Structure, question: QuestionText) -> Iterator[Flaw]:
    """A statement that has one face the warmer, where every gradient has the other."""
    curvatures = [load.curvature for load in structure.loads if isinstance(load, Misfit)]
    found = re.search(
        r"\b(top|upper|bottom|lower|underside)\b(?:(?!top|upper|bottom|lower)[^.,;]){0,40}?"
        r"\b(warmer|hotter|cooler|colder) than",
        question.statement,
    )
    if found and any(curvatures):
        sags = (found[1] in ("top", "upper")) == (found[2] in ("cooler", "colder"))
        if not any(curvature and (curvature > 0) == sags for curvature in curvatures):
            yield Flaw(
                "model.loads",
                f'the statement says "{found[0]}", but the model differs (swap top and bottom)',
            )


def _release_flaws(structure: Structure, question: QuestionText) -> Iterator[Flaw]:
    sliding = {(joint.release, joint.point) for joint in structure.sliding_joints()}
    for found in re.finditer(rf"\b(shear|axial) release at ({POINT})\b", question.statement):
        is_inside = found[2] in structure.points.keys() - structure.supports.keys()
        if is_inside and found.groups() not in sliding and not question.says("insert|introduc"):
            yield Flaw(
                "model.releases",
                f'the statement says "{found[0]}", but the model differs '
                f'(write releases = {{ {found[2]} = "{found[1]}" }})',
            )


def _members_along(structure: Structure, run: str) -> list[Member]:
    """The members of "BC" or "ABC". On a beam, those between its ends."""
    names = set(re.findall(POINT, run))
    if not names <= set(structure.points):
        return []
    if structure.kind == "beam":
        places = [structure.points[name] for name in names]
        names = {name for name, at in structure.points.items() if min(places) <= at <= max(places)}
    return [member for member in structure.members if {member.start, member.end} <= names]


def _rigid_member_flaws(
    structure: Structure, question: QuestionText, differs: Differs
) -> Iterator[Flaw]:
    """A member that the text calls rigid, and whose stiffness still changes an answer."""
    symbol = structure.rigidity
    for found in _CALLED_RIGID.finditer(question.statement):
        members = _members_along(structure, found[1] or found[2])
        # A frame that is called rigid as a whole only has rigid joints.
        is_whole_frame = structure.kind == "frame" and len(members) == len(structure.members)
        if members and not is_whole_frame and differs(stiffened(structure, members, 1000)):
            yield Flaw(
                f"model.{symbol}",
                f'the statement says "{found[0]}", but an answer depends on the {symbol} of '
                f"{listed([member.name for member in members])} (list it in the model's rigid, "
                'or take out "rigid")',
            )


def _slack_wire_flaws(queries: StructureQueries, question: QuestionText) -> Iterator[Flaw]:
    for found in _CALLED_A_WIRE.finditer(question.statement):
        for member in _members_along(queries.structure, found[1]):
            if queries.force(member.name) < 0:
                yield Flaw(
                    "model.members",
                    f'"{found[0]}" is solved in compression, where it would go slack '
                    f"(add require = 'force(\"{member.name}\") > 0', or call it a bar)",
                )
