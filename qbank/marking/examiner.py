"""Marking one student's paper against the keys that were stored when it was issued."""

from collections.abc import Mapping
from fractions import Fraction

from qbank.marking.marks import Mark, Response
from qbank.marking.reading import plain_number
from qbank.papers.paper import Copy, Paper, Slot
from qbank.questions.key import Key


def mark_copy(paper: Paper, copy: Copy, responses: Mapping[str, Response]) -> list[Mark]:
    """One mark for each of ``paper.slots``. A label that is not in ``responses`` is blank."""
    return [
        _mark(slot, key, responses.get(slot.label, Response("")).text.strip())
        for question, posed in zip(paper.questions, copy.posed, strict=True)
        for slot, key in zip(question.slots, posed.keys, strict=True)
    ]


def _mark(slot: Slot, key: Key, text: str) -> Mark:
    if not text or slot.dropped:
        return Mark("blank", Fraction())
    if isinstance(key.value, str):
        right = text.upper() == key.value
    elif (value := plain_number(text)) is None:
        return Mark("review", Fraction(), "This could not be read.")
    else:
        right = slot.tolerance.accepts(value, key.value, key.scale)
    return Mark("correct", slot.marks) if right else Mark("wrong", Fraction())
