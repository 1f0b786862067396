"""Which parts and variants of a paper go to an LMS, and in which pools."""

from collections.abc import Sequence
from typing import NamedTuple

from qbank.exchange.lms.items import ItemPool
from qbank.exchange.lms.qti import power_of_ten
from qbank.marking.answer_types.base import marked_type_of
from qbank.papers.paper import Copy, IssuedVariant, Paper, Slot
from qbank.questions.key import Key
from qbank.workflows.lms_items import band


class Plan(NamedTuple):
    """One pool, with the copies whose variants fill it."""

    pool: ItemPool
    question: int
    asked: tuple[int, ...]
    shown: int
    copies: Sequence[int]

    def slots(self, paper: Paper) -> list[Slot]:
        return [paper.questions[self.question].slots[n] for n in self.asked]


def plan_pools(
    paper: Paper, copies: Sequence[Copy], to: str, most: int | None
) -> tuple[list[Plan], list[str]]:
    """The pools to write, and a warning for each part that is in none."""
    plans, warnings = [], []
    for index, question in enumerate(paper.questions):
        distinct = _distinct(copies, index, most)
        chosen, title, asked = list(distinct), question.template.spec.title, []
        for n, slot in enumerate(question.slots):
            keys = [posed.keys[n] for posed in distinct.values()]
            if reason := _why_left_out(slot, keys, to.title()):
                warnings.append(f"{slot.label} is not exported: {reason}")
            elif to == "canvas":
                pool = ItemPool(slot.label, title, _power(slot, keys))
                plans.append(Plan(pool, index, (n,), n + 1, chosen))
            else:
                asked.append(n)
        if asked:
            pool = ItemPool(question.label, title)
            plans.append(Plan(pool, index, tuple(asked), len(question.slots), chosen))
    return plans, warnings


def _distinct(copies: Sequence[Copy], question: int, most: int | None) -> dict[int, IssuedVariant]:
    """Each variant of a question, by the index of the first copy that has it."""
    first: dict[str, tuple[int, IssuedVariant]] = {}
    for index, copy in enumerate(copies):
        posed = copy.posed[question]
        first.setdefault(repr(sorted(posed.params.items())), (index, posed))
        if len(first) == most:
            break
    return dict(first.values())


def _why_left_out(slot: Slot, keys: Sequence[Key], lms: str) -> str:
    if slot.dropped:
        return "it was dropped from the paper"
    if slot.full_marks:
        return "everyone has full marks for it"
    for answer_type in map(marked_type_of, keys):
        if answer_type.lms_field is None:
            return f"{lms} cannot mark {answer_type.in_a_sentence}"
    return "" if slot.marks else "it carries no marks"


def _power(slot: Slot, keys: Sequence[Key]) -> int:
    """The power of ten in which a part's answer is typed.

    There is one for all of a part's variants, so that it says nothing about any one key.
    """
    numbers = (key for key in keys if marked_type_of(key).lms_field == "number")
    return power_of_ten(band(float(key.value), slot.tolerance, key.scale) for key in numbers)
