"""The checklist by which a lecturer marks a drawing that is on paper, or cannot be read."""

from collections.abc import Collection
from fractions import Fraction
from typing import NamedTuple

from qbank.marking.answer_types.base import marked_type_of
from qbank.marking.attempt import Attempt
from qbank.marking.hand_checklist import HandChecklist
from qbank.marking.reading.numerals import Decimals
from qbank.numerals import marks_text
from qbank.people import Student
from qbank.store import papers
from qbank.store.database import Database
from qbank.workflows.scripts import load_scripts


class PartChecklist(NamedTuple):
    """One student's checklist for one part, and the marks that it is out of."""

    checklist: HandChecklist
    out_of: Fraction

    def marks(self, met: Collection[int], is_followed: bool) -> str:
        """The mark, as a lecturer would type it, given the index of each line that is ``met``."""
        return marks_text(self.checklist.share(met, is_followed) * self.out_of)


def part_checklist(
    database: Database, name: str, student: Student, label: str
) -> PartChecklist | None:
    """The checklist of a student's answer to a part, if its type has one."""
    with database.reading() as connection:
        issued = papers.load(connection, name)
        paper, index = issued.paper, issued.paper.labels.index(label)
        slot, copy = paper.slots[index], papers.copies(connection, issued, [student])[0]
        if not (key := copy.all_keys[index]).answer_type.is_drawn:
            return None
        scripts = load_scripts(connection, issued, [student], explain=False)
    if scripts[0].absent:
        return None
    question, posed = next(
        each for each in zip(paper.questions, copy.posed, strict=True) if slot in each[0].slots
    )
    answers, rules = scripts.handed_in[student.id].answers(), paper.rules
    attempt = Attempt(question, posed, rules, answers, Decimals(rules.decimal), explain=False)
    earlier = scripts.markings[student.id].marks()[index - question.slots.index(slot) : index]
    checklist = marked_type_of(key).hand_checklist(attempt, slot, key, earlier)
    return checklist and PartChecklist(checklist, slot.marks)
