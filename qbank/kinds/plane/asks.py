"""Where an ask wants another end, side, member or quantity than its query gives."""

import math
import re
from collections.abc import Iterator

from qbank.expressions.flaw import Flaw
from qbank.kinds.plane.model import Structure
from qbank.kinds.plane.solver.queries import StructureQueries
from qbank.kinds.question_text import (
    DISTANCE,
    POINT,
    PartText,
    QuestionText,
    choice_flaws,
    origin_flaws,
)

# Words that say which way an upright member bends when its moment is positive.
_A_FACE = (
    r"\b(tension|inside|inner|outside|outer|faces?|sides?|fib(re|er)s?|seen|viewed|clockwise)\b"
)
_QUANTITIES = {
    "shear": r"\bshear",
    "moment": r"\bmoment|bending",
    "displacement": r"deflect|displace|\bmove|sway|\bdrop|\bsink|\bsettle|\brise|how far",
    "rotation": r"slope|rotat|\bturn|angle",
}
_PEAKS = ("max_sagging", "max_hogging", "max_shear", "max_deflection")
_ALONG = (*_PEAKS, *(f"{peak}_at" for peak in _PEAKS), "contraflexure", "contraflexure_count")


def ask_flaws(queries: StructureQueries, question: QuestionText) -> Iterator[Flaw]:
    structure = queries.structure
    for part in question.parts_asking(*_QUANTITIES):
        if re.search(r"\bthe (bending moment|shear force|deflection|slope|rotation)", part.subject):
            yield from choice_flaws(part, part.query.name, _QUANTITIES)
        yield from _midspan_flaws(structure, part)
    for part in question.parts_asking("force"):
        yield from _wrong_member_flaws(structure, part)
        if part.query.args[1:]:
            ends = structure.ends(str(part.query.args[0]))
            yield from _member_section_flaws(structure, question, part, *ends)
    along = [part for part in question.parts_asking(*_ALONG) if _names_a_member(part)]
    for part in along:
        yield from _wrong_member_flaws(structure, part)
        yield from _stretch_flaws(structure, question, part)
    for part in question.parts_asking("reaction"):
        said = re.search(r"\b(horizontal|vertical) (component|reaction)", part.subject)
        support = structure.supports.get(str(part.query.args[0]))
        if said and not part.query.args[1:] and support and support.restraints()[1:]:
            yield part.flaw(
                f'the ask says "{said[0]}", but {part.query} is the resultant (add a direction)'
            )
    for part in question.parts_asking("rotation", "end_moment", "moment", "shear"):
        place = part.query.args[0]
        if isinstance(place, str) and "-" in place:
            near, far = structure.ends(place)
            if part.query.name in ("rotation", "end_moment") and not part.query.args[2:]:
                yield from _wrong_end_flaws(structure, part, near, far)
            else:
                yield from _member_section_flaws(structure, question, part, near, far)
        elif structure.kind == "beam":
            yield from _off_the_beam_flaws(structure, part)
    if structure.kind == "beam":
        by_x = question._replace(parts=tuple(p for p in question.parts if p not in along))
        yield from origin_flaws(by_x, {name: x for name, (x, _) in structure.points.items()})
        yield from lesser_peak_flaws(by_x, queries, "max_sagging", "max_hogging")


def _names_a_member(part: PartText) -> bool:
    return bool(part.query.args) and isinstance(part.query.args[0], str)


def _stretch_flaws(structure: Structure, question: QuestionText, part: PartText) -> Iterator[Flaw]:
    """A peak or a zero along a member, measured from the wrong end or bent in an unstated sense."""
    name = part.query.name
    near, far = structure.ends(str(part.query.args[0]))
    origins = re.findall(rf"\b(?:from|above|below) (?:[a-z]+ )?({POINT})\b(?! to\b)", part.subject)
    is_a_place = name.endswith("_at") or name == "contraflexure"
    if is_a_place and len(origins) == 1 and origins[0] in structure.points.keys() - {near}:
        yield part.flaw(
            f"{part.query} measures from {near}, but the ask measures from {origins[0]} "
            "(name that end first, or correct the ask)"
        )
    cosine, sine = structure.direction(near, far)
    if (
        name.startswith(("max_sag", "max_hog"))
        and abs(cosine) < 1e-9
        and not question.says(_A_FACE)
    ):
        face = "right" if (sine > 0) == ("sagging" in name) else "left"
        yield part.flaw(
            f"an upright member does not sag or hog, and {part.query} is for tension on its {face} "
            "face (tell students which face is in tension)"
        )


def hinged_points(structure: Structure) -> set[str]:
    return {
        end
        for member in structure.members
        for end, is_hinged in zip((member.start, member.end), member.hinged, strict=True)
        if is_hinged
    }


def _wrong_member_flaws(structure: Structure, part: PartText) -> Iterator[Flaw]:
    members = [{member.start, member.end} for member in structure.members]
    named = [ends for ends in part.members if ends in members]
    if (
        structure.kind != "beam"
        and named
        and set(structure.ends(str(part.query.args[0]))) not in named
    ):
        yield part.flaw(
            f"the ask is about {''.join(sorted(named[0]))}, but the answer is {part.query} "
            "(correct one of them)"
        )


def _midspan_flaws(structure: Structure, part: PartText) -> Iterator[Flaw]:
    place = part.query.args[0]
    is_asked = re.search(
        r"\bat mid-?span[.?]|the mid-?span (bending|moment|deflection)", part.subject
    )
    if is_asked and structure.kind == "beam" and len(structure.supports) == 2:
        middle = sum(structure.points[point][0] for point in structure.supports) / 2
        x = structure.points.get(place, (middle,))[0] if isinstance(place, str) else place
        if not math.isclose(x, middle, rel_tol=1e-3):
            yield part.flaw(f"the ask is about mid-span, but {part.query} is not (correct one)")


def _wrong_end_flaws(structure: Structure, part: PartText, near: str, far: str) -> Iterator[Flaw]:
    """Where an ask is about one end of a member, and its query about the other.

    The point named first picks the end, though "A-B" and "B-A" are one member.
    """
    name, named = part.query.name, part.points
    if near in named or re.search(rf"(?:M|theta|θ) ?{near}{far}\b", part.ask):
        return
    hinges = hinged_points(structure)
    is_at_hinge = (
        re.search(r"\b(at|of|beside) the (\w+ )?hinge", part.subject)
        and far in hinges
        and near not in hinges
    )
    if far in named or is_at_hinge or re.search(rf"(?:M|theta|θ) ?{far}{near}\b", part.ask):
        yield part.flaw(
            f'{name}("{near}-{far}") is at end {near}, but the ask seems to be about end {far} '
            f'(write "{far}-{near}", or name {near} in the ask)'
        )


def _member_section_flaws(
    structure: Structure, question: QuestionText, part: PartText, near: str, far: str
) -> Iterator[Flaw]:
    name, (_, along, *_) = part.query.name, (*part.query.args, "")
    if isinstance(along, str):
        return
    length = structure.length(near, far)
    stated = re.search(rf"{DISTANCE} (?:from|above|below) (?:[a-z]+ )?{far}\b", part.ask)
    if stated:
        is_from_far = math.isclose(question.length(stated), along)
    else:
        at_end = re.search(rf"\bat (?:end |joint )?{far}\b", part.ask)
        is_from_far = bool(at_end) and along == 0 and near not in part.points
    if is_from_far and not math.isclose(2 * along, length):
        yield part.flaw(
            f'{name}("{near}-{far}", …) measures from {near}, but the ask measures from {far} '
            f"(give the distance from {near})"
        )
    is_upright = abs(structure.direction(near, far)[0]) < 1e-9
    if name == "moment" and is_upright and not part.is_magnitude and not question.says(_A_FACE):
        face = "right" if structure.direction(near, far)[1] > 0 else "left"
        yield part.flaw(
            f'an upright member does not sag, and moment("{near}-{far}", …) is positive with its '
            f"{face} face in tension (tell students which face is in tension when it is positive, "
            'or write positive = "either")'
        )


def _off_the_beam_flaws(structure: Structure, part: PartText) -> Iterator[Flaw]:
    name, (place, *rest) = part.query
    x = structure.point(place)[0] if isinstance(place, str) else place
    ends = {"left": min(structure.points.values())[0], "right": max(structure.points.values())[0]}
    for side, inner in (("left", "right"), ("right", "left")):
        is_meant = re.search(rf"\b{side} of\b", part.ask)
        if name != "rotation" and side in rest and x == ends[side] and not is_meant:
            yield part.flaw(
                f'{part.query} is beyond the end of the beam, so it is always 0 (write "{inner}")'
            )


def lesser_peak_flaws(
    question: QuestionText, queries: StructureQueries, sagging: str, hogging: str
) -> Iterator[Flaw]:
    """An ask for "the greatest bending moment", answered with the lesser of the two peaks."""
    for part in question.parts_asking(sagging, hogging):
        own = part.query.name
        other, sense = (hogging, "sagging") if own == sagging else (sagging, "hogging")
        is_general = re.search(
            r"(greatest|largest|maximum) (magnitude of the )?(bending )?moment"
            r"( in the beam| anywhere[a-z ]*)?[.?]?$",
            part.ask,
        )
        if is_general and getattr(queries, other)() > 1.001 * getattr(queries, own)():
            yield part.flaw(
                f"the ask is for the greatest moment, but {other}() is greater than {own}() "
                f'(write max({sagging}(), {hogging}()) with positive = "either", or say "{sense}" '
                "in the ask)"
            )
