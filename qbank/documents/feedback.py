"""A student's marked paper: their answers, the keys, the marks and why."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction

from qbank.documents.content import Document, Item, Note, PartView
from qbank.documents.exam import in_sections, titled
from qbank.documents.markdown import literal
from qbank.documents.views import marks_number, question_view
from qbank.marking.marks import MarkedPart, Script
from qbank.papers.paper import Copy, Paper, Question, Slot
from qbank.questions.solutions import worked_solution
from qbank.questions.variant import Variant

_VERDICTS = {
    "correct": "Correct.",
    "partial": "Partly right.",
    "wrong": "Wrong.",
    "blank": "Not answered.",
    "review": "Waiting for the instructor's mark.",
}


def marked_paper(paper: Paper, copy: Copy, script: Script) -> Document:
    by_label = {part.label: part for part in script.parts}

    def shown(question: Question, variant: Variant) -> list[Item]:
        marked = [by_label[slot.label] for slot in question.slots]
        view = question_view(variant, question, with_key=True, with_results=False)
        parts = tuple(map(_marked_part, view.parts, question.slots, marked))
        missed = [
            slot.part
            for slot, part in zip(question.slots, marked, strict=True)
            if not slot.dropped and (part.mark.status != "correct" or part.mark.slip == "follow")
        ]
        items: list[Item] = [replace(view, marks=_score(marked), parts=parts)]
        # The working closes with its answers, which the marked parts have just given.
        if missed and (steps := worked_solution(variant, missed).steps[:-1]):
            items += [replace(steps[0], title=f"Worked solution. {steps[0].title}"), *steps[1:]]
        return items

    facts = [Note("Score", _score(script.parts))]
    if script.to_review:
        facts.append(Note("Answers still to be marked", str(script.to_review)))
    return titled(paper, list(in_sections(paper, copy, shown)), "Marked paper", copy.student, facts)


def _score(parts: Iterable[MarkedPart]) -> str:
    score = out_of = Fraction()
    for part in parts:
        score, out_of = score + part.mark.score, out_of + part.out_of
    return f"{marks_number(score)} / {marks_number(out_of)}"


def _marked_part(view: PartView, slot: Slot, part: MarkedPart) -> PartView:
    lines = [literal(line.strip()) for line in part.response.splitlines() if line.strip()]
    answer = Note("Your answer", "\\\n".join(lines) or "*none*")
    if slot.dropped:
        return replace(view, notes=(answer, *view.notes))
    result = Note("Result", f"**{_VERDICTS[part.mark.status]}** {part.mark.feedback}")
    notes = (answer, *view.notes, result)
    return replace(view, marks=_score([part]), notes=notes, status=part.mark.status)
