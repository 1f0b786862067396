"""Where the words of a question differ from the section that is solved, or from its axis."""

from collections.abc import Iterator

from qbank.expressions.flaw import Flaw
from qbank.kinds.question_text import QuestionText, choice_flaws
from qbank.kinds.section.model import Section

_LINK = r"(?: (?:is|are|lies|lying|laid|point|pointing|facing|turned))*"
_ON_ITS_SIDE = rf"\bweb{_LINK} (?:horizontal|level|flat)\b|\bon its side|\b(?:laid|lies|lying) flat"
_UPSIDE_DOWN = r"\binverted (?:T\b|tee|channel)|\bupside[- ]down"
# How each shape lies, and the words that would turn it.
_LIES = {
    "channel": (
        "its web upright on the left",
        rf"{_ON_ITS_SIDE}|{_UPSIDE_DOWN}|\btrough"
        rf"|\bweb{_LINK} (?:on top|at the (?:top|bottom)|uppermost|on the right)"
        rf"|\b(?:legs|flanges|toes){_LINK} (?:up|down)(?:wards?)?\b",
    ),
    "T-section": (
        "its flange on top",
        rf"{_ON_ITS_SIDE}|{_UPSIDE_DOWN}|\bflange{_LINK} (?:at the bottom|underneath|down)"
        rf"|\b(?:stem|web){_LINK} up(?:wards?)?\b",
    ),
    "I-section": ("its web upright", _ON_ITS_SIDE),
}
_CURE = "build it from pieces, or from a rectangle with holes"
_AXES = {
    "x": r"horizontal (?:centroidal )?axis|\bx(?:-x)?[- ]axis|\b[IZSrk] ?x{1,2}\b",
    "y": r"vertical (?:centroidal )?axis|\by(?:-y)?[- ]axis|\b[IZSrk] ?y{1,2}\b",
}
_MODULI = {"section_modulus": r"\belastic", "plastic_modulus": r"\bplastic"}


def section_wording_flaws(section: Section, question: QuestionText, path: str) -> Iterator[Flaw]:
    yield from _orientation_flaws(section, question, path)
    for part in question.parts_asking("second_moment", "radius_of_gyration", *_MODULI):
        name, args = part.query
        yield from choice_flaws(part, args[0] if args else "x", _AXES)
        yield from choice_flaws(part, name, _MODULI)


def _orientation_flaws(section: Section, question: QuestionText, path: str) -> Iterator[Flaw]:
    if section.name not in _LIES:
        return
    lies, turning = _LIES[section.name]
    is_upright = question.says(rf"\bweb{_LINK} (?:upright|vertical|on the left)")
    if words := question.says(turning):
        yield Flaw(
            f"{path}.shape",
            f'the text says "{words}", but the {section.name} is solved with {lies} ({_CURE})',
        )
    elif section.name == "channel" and section.width > 1.5 * section.depth and not is_upright:
        yield Flaw(
            f"{path}.shape",
            f"the channel is much wider than it is deep, and is solved with {lies} "
            f'(to lay it flat, {_CURE}; or else say "web upright" in the text)',
        )
