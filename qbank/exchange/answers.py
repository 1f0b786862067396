"""Answers as they are collected, and which one stands when a student has given two."""

from dataclasses import dataclass, field
from typing import NamedTuple

from msgspec import Struct

from qbank.exchange.timestamps import is_later
from qbank.phrasing import quoted, some


class Answer(Struct, frozen=True, gc=False):
    """``cell`` is "text" or "number", or "date" or "error" if a spreadsheet spoilt the answer."""

    text: str
    cell: str = "text"
    source: str = ""
    unit: str = ""  # of a bare number, if the sheet gives one in a heading or another cell


class Attempt(NamedTuple):
    """What a form or an LMS says about a row."""

    time: str = ""
    finished: bool = True


@dataclass
class Ledger:
    """Each student's answers by label, and the attempts by the source of their answers."""

    notices: list[str]
    answers: dict[str, dict[str, Answer]] = field(default_factory=dict)
    attempts: dict[str, Attempt] = field(default_factory=dict)

    def add_one(self, student: str, label: str, answer: Answer) -> None:
        held = self.answers.get(student)
        if held is None or held.setdefault(label, answer) is not answer:
            self.add(student, {label: answer})

    def add(self, student: str, answers: dict[str, Answer]) -> None:
        held = self.answers.setdefault(student, answers)
        if held is answers:
            return
        clashes: dict[tuple[str, str], list[str]] = {}
        for label, answer in answers.items():
            if label in held:
                clashes.setdefault((held[label].source, answer.source), []).append(label)
            else:
                held[label] = answer
        for (earlier, later), labels in clashes.items():
            old, new = ({label: each[label] for label in labels} for each in (held, answers))
            later_stands, reason = self._choose(earlier, later)
            kept, dropped = (new, old) if later_stands else (old, new)
            held.update(kept)
            lost = [
                f"{label} {quoted(answer.text) if answer.text else 'blank'}"
                for label, answer in dropped.items()
                if (answer.text, answer.unit) != (kept[label].text, kept[label].unit)
            ]
            repeat = f"{later}: {student} is repeated from {earlier}"
            if lost:
                used = "this row" if later_stands else "that row"
                self.notices.append(f"{repeat}; {used} is used, {reason} (not used: {some(lost)})")
            else:
                self.notices.append(f"{repeat}, with the same answers")

    def _choose(self, earlier: str, later: str) -> tuple[bool, str]:
        """Whether the later of two rows stands, and why."""
        old, new = (self.attempts.get(source, Attempt()) for source in (earlier, later))
        if old.finished != new.finished:
            return new.finished, "as the other attempt was not finished"
        if (verdict := is_later(new.time, old.time)) is not None:
            return verdict, "as it was submitted later"
        return True, "only because it comes later"
