"""Where the words of a question differ from the bar, shaft or rigid beam that is solved."""

import re
from collections.abc import Iterator

from qbank.expressions.flaw import Flaw
from qbank.kinds.bar_shaft.model import BarOrShaft, ends_of
from qbank.kinds.bar_shaft.solver.rigid_beam import RigidBeamQueries
from qbank.kinds.question_text import POINT, QuestionText, choice_flaws

_WIRE = r"\b(wire|cable|rope|chain|cord)s?\b"


def member_flaws(line: BarOrShaft, question: QuestionText) -> Iterator[Flaw]:
    """An ask about one segment or material, answered by a query about another."""
    names = {member.name for segment in line.segments for member in segment.members} - {""}
    materials = {name: rf"\b{re.escape(name)}\b" for name in names}
    for part in question.parts_asking("force", "stress", "torque", "shear_stress"):
        stretch, *member = part.query.args
        if member:
            yield from choice_flaws(part, member[0], materials)
        if "-" not in str(stretch):
            continue
        start, end = sorted(line.points[point] for point in ends_of(str(stretch), line.points))
        named = [ends for ends in part.members if ends <= line.points.keys()]
        places = [[line.points[point] for point in ends] for ends in named]
        if named and not any(min(each) < end and start < max(each) for each in places):
            yield part.flaw(
                f"the ask is about {''.join(sorted(named[0]))}, but the answer is {part.query} "
                "(correct one of them)"
            )


def twist_flaws(shaft: BarOrShaft, question: QuestionText) -> Iterator[Flaw]:
    """A twist is that of the right-hand end, in whichever order the two are named."""
    for part in question.parts_asking("twist"):
        stretch = part.query.args[0]
        left, right = sorted(ends_of(str(stretch), shaft.points), key=shaft.points.__getitem__)
        datum = re.search(rf"(?:relative|respect) to (?:[a-z]+ ){{0,3}}({POINT})\b", part.ask)
        is_of_left = datum[1] == right if datum else part.points & {left, right} == {left}
        if is_of_left and not part.is_reversed and not part.is_magnitude:
            yield part.flaw(
                f"{part.query} is the turn of {right} relative to {left}, but the ask seems to "
                f"want that of {left} relative to {right} (write answer = '-{part.query}' and "
                f'equal_and_opposite = true, or say "{right} relative to {left}")'
            )


def slack_wire_flaws(queries: RigidBeamQueries, question: QuestionText) -> Iterator[Flaw]:
    are_all_wires = question.says(_WIRE) and not question.says(r"\b(rod|strut|link|tube)s?\b")
    for at, member, is_below in queries.beam.hangers:
        is_wire = are_all_wires or re.search(_WIRE, member.name)
        if is_wire and not is_below and queries.force(at) < 0:
            yield Flaw(
                "model.hangers",
                f"the wire at {at} is solved in compression, where it would go slack "
                f"(add require = 'force(\"{at}\") > 0', take that wire out, or call it a rod)",
            )
