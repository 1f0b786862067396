"""The forces that an author names as redundants, for the worked solution to release."""

from dataclasses import replace

from qbank.errors import QbankError
from qbank.kinds.plane.model import NamedRedundant, Structure

_EXAMPLES = 'write a reaction as "R_C", "H_C" or "M_C", and a member\'s force as "B-D"'


def with_redundant(structure: Structure, text: str) -> Structure:
    """The structure with one more force named: "R_C", "H_C", "M_C", "B-D", or a roller's "C"."""
    named = _read(structure, text.strip())
    if named in structure.redundants:
        raise QbankError(f'"{text}" is named twice (list each redundant once)')
    return replace(structure, redundants=(*structure.redundants, named))


def _read(structure: Structure, text: str) -> NamedRedundant:
    if "-" in text:
        if structure.kind == "beam":
            raise QbankError('a beam\'s redundants are reactions or moments (write "R_B" or "M_B")')
        member = structure.members[structure.between(*structure.ends(text))[0]]
        return NamedRedundant("F", (member.start, member.end))
    if text in structure.points:
        if len(letters := _reactions(structure, text)) != 1:
            raise QbankError(f'"{text}" does not name one force ({_EXAMPLES})')
        return NamedRedundant(letters[0], (text,))
    letter, _, point = text.partition("_")
    if letter not in ("R", "H", "M") or not point:
        raise QbankError(f'"{text}" is not a force of this {structure.kind} ({_EXAMPLES})')
    structure.point(point)
    if letter in _reactions(structure, point):
        return NamedRedundant(letter, (point,))
    members = [each for each in structure.members if point in (each.start, each.end)]
    if letter == "M" and len(members) == 2 and point in structure.rigid_joints():
        far = members[1].end if members[1].start == point else members[1].start
        return NamedRedundant(letter, (point, far))
    what = "no one moment" if letter == "M" else f"no reaction {letter}"
    raise QbankError(f"there is {what} at {point} (name a force that the {structure.kind} has)")


def _reactions(structure: Structure, point: str) -> list[str]:
    ways = structure.supports[point].restraints() if point in structure.supports else ()
    return ["M" if way.rotation else "R" if way.y else "H" for way in ways]
