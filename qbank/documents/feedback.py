"""A student's marked paper: their answers, the keys, the marks and why."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial

from msgspec import structs

from qbank.documents.content import Document, Item, Note, PartView, QuestionView
from qbank.documents.exam import PrintableCopy, in_sections, titled
from qbank.documents.markdown import literal
from qbank.documents.own_writing import NO_WRITING, OwnWriting, Writings
from qbank.documents.views import marks_number, question_view, solution_steps
from qbank.marking.answer_types.base import marked_type_of
from qbank.marking.marks import UNCONFIRMED, MarkedPart, Script, total
from qbank.papers.paper import Question, Slot
from qbank.questions.variant import Variant

VERDICTS = {
    "correct": "Correct.",
    "partial": "Partly right.",
    "wrong": "Wrong.",
    "blank": "Not answered.",
    "review": "Waiting for the instructor's mark.",
}


def marked_paper(
    sitting: PrintableCopy, script: Script, writing: Writings = NO_WRITING
) -> Document:
    by_label = {part.label: part for part in script.parts}

    def shown(question: Question, variant: Variant) -> list[Item]:
        marked = [by_label[slot.label] for slot in question.slots]
        missed = [
            slot.part
            for slot, part in zip(question.slots, marked, strict=True)
            if slot.is_judged and part.chosen
            if part.mark.status != "correct" or part.mark.slip == "follow"
        ]
        steps = solution_steps(variant, missed) if missed else []
        return [marked_question(variant, question, marked, writing=writing), *steps]

    facts = [Note("Score", _out_of(script.score or Fraction(), script.out_of))]
    if owner := script.student.paper_of:
        facts.append(Note("Paper sat", literal(owner)))
    if script.to_review:
        facts.append(Note("Answers still to be marked", str(script.to_review)))
    items = list(in_sections(sitting, shown))
    document = titled(sitting.paper, items, "Marked paper", sitting.student, facts)
    return replace(document, tagged=True)


def marked_question(
    variant: Variant,
    question: Question,
    marked: Sequence[MarkedPart],
    unmarked: str = VERDICTS["review"],
    writing: Writings = NO_WRITING,
) -> QuestionView:
    """``unmarked`` is the verdict on an answer that only a person can mark."""
    view = question_view(variant, question, with_key=True, with_results=False)
    shown = partial(_marked_part, VERDICTS | {"review": unmarked}, writing)
    drawn = [
        replace(each, figures=marked_type_of(key).marked_figures(variant, key, part.response))
        for each, key, part in zip(view.parts, variant.keys, marked, strict=True)
    ]
    parts = tuple(map(shown, drawn, question.slots, marked))
    return replace(view, marks=_question_score(question, marked), parts=parts)


def _question_score(question: Question, marked: Sequence[MarkedPart]) -> str:
    first = marked[0]
    if not first.chosen and not any(part.mark.score for part in marked):
        return "not chosen"
    if question.placed.bonus:
        return f"{_score(marked)}, bonus" + ("" if first.counted else ": not counted")
    return _score(marked) + ("" if first.counted else ", not counted")


def question_with_marks_only(
    variant: Variant,
    question: Question,
    marked: Sequence[MarkedPart],
    writing: Writings = NO_WRITING,
) -> QuestionView:
    """A question with the student's answers and marks, but no key, and no reason for a mark.

    A reason such as "the sign is wrong" would give the key.
    """
    view = question_view(variant, question)
    blank = [replace(part, answer="none") for part in view.parts]
    unexplained = []
    for slot, part in zip(question.slots, marked, strict=True):
        told = "Everyone has full marks for this part." if slot.full_marks else ""
        unexplained.append(structs.replace(part, mark=structs.replace(part.mark, feedback=told)))
    shown = partial(_marked_part, VERDICTS, writing)
    parts = tuple(map(shown, blank, question.slots, unexplained))
    return replace(view, marks=_question_score(question, marked), parts=parts, space=0)


def _score(parts: Sequence[MarkedPart]) -> str:
    return _out_of(total(part.mark.score for part in parts), total(part.out_of for part in parts))


def _out_of(score: Fraction, out_of: Fraction) -> str:
    return f"{marks_number(score)} / {marks_number(out_of)}"


def _marked_part(
    verdicts: Mapping[str, str], writing: Writings, view: PartView, slot: Slot, part: MarkedPart
) -> PartView:
    lines = [literal(line.strip()) for line in part.response.splitlines() if line.strip()]
    answer = Note("Your answer", "\\\n".join(lines) or "*none*")
    if own := writing.get(part.label):
        view = replace(view, writing=(own.figure(part.label),))
        answer = Note("Read as", _how_read(part, " ".join(lines), own))
    if slot.dropped:
        return replace(view, notes=(answer, *view.notes))
    if not (part.chosen or part.mark.score):
        return replace(view, marks="not chosen", notes=(answer, *view.notes))
    verdict = "" if slot.full_marks else f"**{verdicts[part.mark.status]}** "
    result = Note("Result", verdict + part.mark.feedback)
    notes = (answer, *view.notes, result)
    marks = _score([part]) if part.counted else f"({_score([part])})"
    return replace(view, marks=marks, notes=notes, status=part.mark.status)


def _how_read(part: MarkedPart, text: str, own: OwnWriting) -> str:
    if own.confirmed:
        return f"{text or 'blank'} *(read by the instructor)*"
    if part.mark.slip == UNCONFIRMED:
        return f"{text} *(not yet confirmed)*" if text else "*not yet read*"
    if not text and part.mark.status != "blank":
        return "*marked from the picture*"
    return f"{text or 'blank'} *(read by machine)*"
