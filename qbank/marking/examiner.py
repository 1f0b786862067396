"""Marking one student's paper against the keys that were stored when it was issued."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import partial
from operator import attrgetter

from msgspec.structs import replace

from qbank.marking.answer_types.base import marked_type, marked_type_of
from qbank.marking.attempt import Attempt
from qbank.marking.credit import earns_nothing
from qbank.marking.marks import UNEXPLAINED, Mark, Response
from qbank.marking.misreadings import held_for_reading
from qbank.marking.reading.numerals import POINT, Decimals, decimal_marks_shown
from qbank.marking.reading.plain_spelling import UnreadableError, is_blank, tidy
from qbank.papers.blueprint import Rules
from qbank.papers.paper import Copy, IssuedVariant, Paper, Question, Slot
from qbank.questions.key import Key

_NOTHING = Fraction()
_BLANK = Mark("blank", _NOTHING, "No answer was given.")
_DROPPED = "This part was dropped, and counts for no one."
_FULL_MARKS = "Everyone was given full marks for this part."
_SCAN = attrgetter("scan")


def mark_copy(
    paper: Paper, copy: Copy, responses: Mapping[str, Response], explain: bool = True
) -> list[Mark]:
    """One mark for each of ``paper.slots``. A label that is not in ``responses`` is blank.

    Explaining a wrong answer takes far longer than marking it. Without ``explain`` the scores are
    the same, but a wrong answer's slip is left as UNEXPLAINED.
    """
    decimals = Decimals(paper.rules.decimal, _decimal_habit(paper, copy, responses))
    is_scanned = any(map(_SCAN, responses.values()))
    marks: list[Mark] = []
    for question, posed in zip(paper.questions, copy.posed, strict=True):
        made = _mark_question(question, posed, paper.rules, decimals, explain, responses)
        if is_scanned:
            marker = partial(_mark_question, question, posed, paper.rules, decimals, False)
            made = held_for_reading(question, posed.keys, responses, made, marker)
        if paper.rules.full_marks:
            made = list(map(_with_any_full_marks, question.slots, made))
        marks += made
    return marks


def _with_any_full_marks(slot: Slot, mark: Mark) -> Mark:
    """Full marks are given last, since later parts follow through from what was really answered."""
    return Mark("correct", slot.marks, _FULL_MARKS, read=mark.read) if slot.full_marks else mark


def _mark_question(
    question: Question,
    posed: IssuedVariant,
    rules: Rules,
    decimals: Decimals,
    explain: bool,
    responses: Mapping[str, Response],
) -> list[Mark]:
    attempt = None
    marks: list[Mark] = []
    for slot, key in zip(question.slots, posed.keys, strict=True):
        response = responses.get(slot.label)
        mark: Mark | float | None = _BLANK
        if response is not None and response.text:
            # Nearly all answers are settled here, so it takes the quicker look-up, by name.
            its_decimals = POINT if response.cell == "number" else decimals
            mark = marked_type(key.type).mark_at_sight(slot, key, response, its_decimals)
        if not isinstance(mark, Mark):
            attempt = attempt or Attempt(question, posed, rules, responses, decimals, explain)
            mark = _mark_or_defer(attempt, slot, key, marks, mark)
        if slot.dropped:
            status = "blank" if mark.status == "review" else mark.status
            mark = Mark(status, _NOTHING, _DROPPED, read=mark.read)
        marks.append(mark)
    return marks


def _decimal_habit(paper: Paper, copy: Copy, responses: Mapping[str, Response]) -> str | None:
    """The decimal mark that this student uses. Without a comma anywhere, it does not matter."""
    if "," not in "".join([response.text for response in responses.values()]):
        return None
    typed = [
        (slot, key, response)
        for slot, key in zip(paper.slots, copy.all_keys, strict=True)
        if (response := responses.get(slot.label)) and response.cell == "text"
        if marked_type_of(key).has_decimal_marks
    ]
    marks = decimal_marks_shown(tidy(response.text) for _, _, response in typed)
    # 7.071 could be 7071, but not when 7.071 is the key.
    dotted = (
        marked_type_of(key).mark_at_sight(slot, key, response, Decimals())
        for slot, key, response in typed
        if "." in response.text
    )
    if not marks and any(isinstance(mark, Mark) for mark in dotted):
        return "."
    return marks if len(marks) == 1 else None


def _mark_or_defer(
    attempt: Attempt, slot: Slot, key: Key, earlier: Sequence[Mark], plain: float | None
) -> Mark:
    """Mark an answer that needs its question, leaving a slow diagnosis for later if it may."""
    if attempt.explain:
        return _mark_by_type(attempt, slot, key, earlier)
    if plain is not None and earns_nothing(attempt, slot, plain, earlier):
        return Mark("wrong", _NOTHING, "", UNEXPLAINED, plain)
    mark = _mark_by_type(attempt, slot, key, earlier)
    if mark.status == "wrong" and marked_type_of(key).has_slow_diagnosis:
        return replace(mark, slip=UNEXPLAINED)
    return mark


def _mark_by_type(attempt: Attempt, slot: Slot, key: Key, earlier: Sequence[Mark]) -> Mark:
    if is_blank(tidy(attempt.responses[slot.label].text)):
        return _BLANK
    try:
        return marked_type_of(key).mark(attempt, slot, key, earlier)
    except UnreadableError as error:
        return Mark("review", _NOTHING, str(error))
