"""The help that a student has had with each part in practice. The form itself remembers it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from qbank.documents.content import Note
from qbank.drawing.figure import Figure
from qbank.web.boxes import AnswerBox
from qbank.workflows.exercises import Exercise, PartCheck
from qbank.working.steps import Step


@dataclass
class PartCoaching:
    """What is shown under one part's box."""

    check: PartCheck | None = None
    checked: str = ""  # the fingerprint of the answer that was checked
    hints_asked: int = 0
    hints_in_all: int = 0
    steps: list[Step] = field(default_factory=list)  # the hints so far, or all of the working
    key: tuple[Note, ...] = ()
    key_figures: tuple[Figure, ...] = ()


def coaching(
    exercise: Exercise,
    boxes: Mapping[str, AnswerBox],
    answers: Mapping[str, str],
    form: Mapping[str, str],
) -> dict[str, PartCoaching]:
    """The help with each part, after what the form's ``do`` asks for.

    That is "check", "hint" or "show", and a label. A bare "check" is of every part answered.
    """
    action, _, target = form.get("do", "").partition(" ")
    checks = exercise.checks(answers) if form else {}
    found = {}
    for index, (label, box) in enumerate(boxes.items()):
        text, part = answers.get(label, ""), PartCoaching()
        is_target = label == target or (action == "check" and not target and bool(text.strip()))
        wanted = action if is_target else ""
        # A verdict goes as soon as its answer is changed.
        if wanted == "check" or form.get(f"checked-{label}") == box.fingerprint(text):
            part.check, part.checked = checks[label], box.fingerprint(text)
        part.hints_asked = _count(form.get(f"hints-{label}", ""))
        if wanted == "hint":
            part.hints_asked += 1
        if wanted == "show" or form.get(f"shown-{label}"):
            part.key = exercise.view_with_keys().parts[index].notes
            part.key_figures = exercise.key_figures(label, text)
            part.steps = exercise.working(label)
        elif part.hints_asked:
            hints = exercise.hints(label)
            part.steps, part.hints_in_all = hints[: part.hints_asked], len(hints)
        found[label] = part
    return found


def _count(text: str) -> int:
    return int(text) if text.isdecimal() and len(text) < 6 else 0
