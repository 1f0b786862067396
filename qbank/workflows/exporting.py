"""An issued paper's variants, as a file that Moodle or Canvas imports."""

from collections.abc import Iterator, Sequence
from contextlib import closing
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import NamedTuple

from qbank.documents import fonts
from qbank.documents.destinations import check_private
from qbank.errors import QbankError, unknown
from qbank.exchange.lms.canvas import is_canvas_export, write_canvas
from qbank.exchange.lms.cloze import weights
from qbank.exchange.lms.moodle import is_moodle_export, write_moodle
from qbank.files import MEGABYTE, check_replaceable, replacing
from qbank.numerals import exact_marks, marks_text, superscript
from qbank.papers.paper import Copy, Paper, Slot
from qbank.phrasing import listed
from qbank.progress import Progress
from qbank.store.database import Database
from qbank.store.exposure import EXPORTED
from qbank.workers import ordered_map, worker_count
from qbank.workflows.class_changes import class_notices
from qbank.workflows.issuing import issued_copies, note_shown
from qbank.workflows.lms_items import ItemJob, build_item
from qbank.workflows.lms_plans import Plan, plan_pools

_SUFFIXES = {"moodle": ".xml", "canvas": ".zip"}
_ITEMS_WORTH_A_WORKER = 30
_LARGE = 20 * MEGABYTE
_KEEPING_SOLUTIONS_BACK = {
    "moodle": "the keys are in the general feedback, which Moodle shows on submitting: in the "
    "quiz's review options, allow feedback and right answers only after it is closed",
    "canvas": "the keys are in the questions' comments, so the quiz imports with its results "
    'hidden. Until everyone has sat it, leave "Let Students See Their Quiz Responses" unticked, '
    "and unpublish the solutions folder in Files; or export with --no-solutions",
}


class Exported(NamedTuple):
    """The outcome of an export: each pool's marks, the number of items, and any warnings."""

    marks: dict[str, Fraction]  # of each category or group, by label
    items: int
    warnings: list[str]


def export(
    database: Database,
    name: str,
    to: str,
    out: Path,
    variants: int | None,
    progress: Progress,
    solutions: bool = True,
) -> Exported:
    """Write each question's distinct variants, or the first ``variants`` of them."""
    if to not in _SUFFIXES:
        raise unknown("LMS format", to, _SUFFIXES)
    if out.suffix.lower() != _SUFFIXES[to]:
        raise QbankError(f"this is no name for {to.title()} (end it in {_SUFFIXES[to]})", str(out))
    if variants is not None and variants < 1:
        raise QbankError("the number of variants must be at least 1")
    check_private(out)
    paper, copies = issued_copies(database, name)
    plans, warnings = plan_pools(paper, copies, to, variants)
    if not plans:
        raise QbankError(f"{to.title()} can mark no part of {name} ({'; '.join(warnings)})")

    jobs = (
        ItemJob(pool, question, asked, shown, copies[copy].posed[question], number)
        for pool, question, asked, shown, chosen in plans
        for number, copy in enumerate(chosen, 1)
    )
    total = sum(len(plan.copies) for plan in plans)
    built = ordered_map(
        partial(build_item, paper, solutions), jobs, worker_count(total, _ITEMS_WORTH_A_WORKER)
    )
    with closing(built), replacing(out) as draft, draft.open("wb") as file:
        items = progress(built, "Exporting", total)
        if to == "moodle":
            write_moodle(file, paper.name, items)
        else:
            warnings += write_canvas(file, paper.title, f"{paper.name}/{paper.seed}", items)
        is_export = is_moodle_export if to == "moodle" else is_canvas_export
        check_replaceable(out, "an earlier export", is_export)

    warnings += note_shown(database, name, EXPORTED) + class_notices(database, name)
    warnings += [*_unprinted(paper, copies, plans), *_losses(paper, plans, to)]
    if solutions:
        warnings.append(_KEEPING_SOLUTIONS_BACK[to])
    if (size := out.stat().st_size) > _LARGE:
        warnings.append(
            f"the file is {size / MEGABYTE:.0f} MB; if the site refuses it, export fewer variants "
            "(--variants 20)"
        )
    marks = {p.pool.label: sum((s.marks for s in p.slots(paper)), Fraction()) for p in plans}
    return Exported(marks, total, warnings)


def _unprinted(paper: Paper, copies: Sequence[Copy], plans: Sequence[Plan]) -> Iterator[str]:
    """A warning for each script in the figures that no font can print.

    Figures go as pictures, so their labels need a font here and not in the student's browser.
    """
    for n, copy in {plan.question: plan.copies[0] for plan in plans}.items():
        question = paper.questions[n]
        variant = question.variant(copies[copy].posed[n])
        figures = [*variant.figures(), *variant.result_figures()]
        missing = fonts.cover("".join(each.wrapped or each.svg for each in figures)).missing
        for script in sorted(set(missing.values())):
            yield f"the figures of {question.label}: {fonts.advice(script)}"


def _losses(paper: Paper, plans: Sequence[Plan], to: str) -> Iterator[str]:
    """What the paper does, and the LMS will not."""
    lms, rules = to.title(), paper.rules
    slots = [slot for plan in plans for slot in plan.slots(paper)]
    yield f"{lms} draws a variant at random, so it cannot give a named student their own"
    yield f"{lms} does not read units or words such as tension: students type a number alone"
    following = _labels([slot for slot in slots if slot.part.follow])
    yield f"{lms} gives no follow-through marks{f': {following}' if following else ''}"
    carried = ("sign",) if to == "moodle" else ()
    if slips := [name for name, credit in rules.slips.items() if credit and name not in carried]:
        yield f"{lms} gives no credit for these slips: {', '.join(slips)}"
    yield from (_moodle_losses if to == "moodle" else _canvas_losses)(paper, plans, slots)
    yield from _format_losses(paper, slots, lms)
    if paper.blueprint.instructions or paper.blueprint.minutes:
        yield "the paper's own instructions and time limit are not exported: set them in the quiz"


def _format_losses(paper: Paper, slots: Sequence[Slot], lms: str) -> Iterator[str]:
    for section in paper.sections:
        if section.optional:
            yield (
                f"{lms} counts every question, and not a student's best {section.to_choose} of "
                f"{listed([each.label for each in section.optional])} (answer_any): keep only "
                f"{section.to_choose} of them in the quiz"
            )
    if bonus := [question.label for section in paper.sections for question in section.bonus]:
        yield f"{lms} has no bonus questions, so it counts {listed(bonus)} in the quiz's total"
    if strict := _labels([slot for slot in slots if paper.is_all_or_nothing(slot)]):
        yield f"{lms} gives part marks where the paper is all-or-nothing: {strict}"


def _moodle_losses(paper: Paper, plans: Sequence[Plan], slots: Sequence[Slot]) -> Iterator[str]:
    for plan in plans:
        marks = [slot.marks for slot in plan.slots(paper)]
        if (whole := weights(marks)) != marks:
            yield (
                f"Moodle takes only whole marks, so {plan.pool.label} imports as {sum(whole)} "
                f"({' + '.join(map(str, whole))}): in the quiz, set its maximum mark to "
                f"{marks_text(sum(marks, Fraction()))}"
            )
    credits = [mistake.credit for slot in slots for mistake in slot.part.mistakes]
    credits += map(exact_marks, (paper.rules.negative, paper.rules.slips.get("sign", 0)))
    if any(100 * credit % 1 for credit in credits):
        yield "partial credit and penalties are rounded to whole percentages"
    if several := _taking_several(list(filter(paper.penalises, slots))):
        yield f"Moodle gives no negative mark where several options may be ticked: {several}"


def _canvas_losses(paper: Paper, plans: Sequence[Plan], slots: Sequence[Slot]) -> Iterator[str]:
    if len({plan.question for plan in plans}) < len(plans):
        yield "Canvas draws each part by itself, so a question's parts may have different numbers"
    typed = [slot for slot in slots if slot.part.answer_type.is_typed_number]
    if known := _labels([slot for slot in typed if slot.part.mistakes]):
        yield f"Canvas gives no credit or feedback for known mistakes: {known}"
    if choices := _labels(list(filter(paper.penalises, slots))):
        yield f"Canvas gives no negative mark for a wrong choice: {choices}"
    if several := _taking_several(slots):
        yield f"in Canvas each wrong tick cancels one right tick: {several}"
    for pool in (plan.pool for plan in plans if plan.pool.power):
        yield (
            f"Canvas keeps four decimals, so {pool.label} asks for its answer in units of "
            f"10{superscript(pool.power)}"
        )


def _taking_several(slots: Sequence[Slot]) -> str:
    return _labels([slot for slot in slots if slot.part.answer_type.takes_several])


def _labels(slots: Sequence[Slot]) -> str:
    return ", ".join(slot.label for slot in slots)
