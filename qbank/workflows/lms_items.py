"""One variant of an issued question, as the data that the LMS writers take."""

from collections.abc import Iterator
from contextlib import suppress
from decimal import ROUND_CEILING, Context, Decimal
from fractions import Fraction
from html import escape
from typing import NamedTuple

from qbank.documents.content import OptionView, PartView
from qbank.documents.lms_html import illustrated, prose
from qbank.documents.views import marks_phrase, question_view, solution_steps
from qbank.errors import QbankError, located
from qbank.exchange.lms.items import (
    AcceptedRange,
    ChoiceField,
    Illustrated,
    Item,
    ItemOption,
    ItemPart,
    ItemPool,
    NumberField,
)
from qbank.marking.answer_types.base import marked_type_of
from qbank.marking.diagnosis import wrong_sign
from qbank.numerals import exact_marks, rounded
from qbank.papers.paper import IssuedVariant, Paper, Question, Slot
from qbank.questions.key import Key
from qbank.questions.tolerance import Tolerance
from qbank.questions.variant import Variant
from qbank.working.steps import Text

_FIGURES = 12  # of a key: beyond these, the digits are the solver's noise
_UPWARD = Context(prec=10, rounding=ROUND_CEILING)


class ItemJob(NamedTuple):
    """One variant to turn into an LMS item, with its pool and the parts that it asks."""

    pool: ItemPool
    question: int  # its place on the paper
    asked: tuple[int, ...]  # the parts to answer
    shown: int  # how many parts appear, counting from the first
    posed: IssuedVariant
    number: int  # of the variant


def band(value: float, tolerance: Tolerance, scale: float = 0.0) -> AcceptedRange:
    """The range that ``tolerance`` accepts, worked in decimals so that its limits are exact."""
    centre, margin = rounded(value, _FIGURES), rounded(tolerance.amount, _FIGURES)
    if tolerance.relative:
        margin *= abs(centre) or rounded(scale, _FIGURES)
    return AcceptedRange(centre, _UPWARD.add(margin, abs(centre - Decimal(str(value)))))


def build_item(paper: Paper, with_solution: bool, job: ItemJob) -> Item:
    question, code = paper.questions[job.question], f"{job.pool.label}-{job.number:03}"
    variant = question.variant(job.posed)
    with located(f"{code} ({question.template.id})"):
        view = question_view(variant, question)
        lead = paper.blueprint.sections[question.placed.section].instructions
        statement, images = illustrated([Text(lead), Text(view.statement), *view.figures])
        parts = [
            _part(paper, variant, slot, key, blank, n in job.asked, images)
            for n, (slot, key, blank) in enumerate(
                zip(question.slots[: job.shown], variant.keys, view.parts, strict=False)
            )
        ]
        return Item(
            job.pool,
            code,
            Illustrated(f"<p><small>Variant {code}</small></p>{statement}", images),
            tuple(parts),
            _solution(variant, question, job.asked) if with_solution else Illustrated("", {}),
        )


def _solution(variant: Variant, question: Question, asked: tuple[int, ...]) -> Illustrated:
    """The keys of the parts that are asked, and then their working."""
    keyed = question_view(variant, question, with_key=True, with_results=False).parts
    keys = [Text(f"**{keyed[n].label}:** {keyed[n].notes[0].markup}") for n in asked]
    steps = solution_steps(variant, [question.slots[n].part for n in asked])
    return Illustrated(*illustrated([*keys, *steps]))


def _part(
    paper: Paper,
    variant: Variant,
    slot: Slot,
    key: Key,
    view: PartView,
    asked: bool,
    images: dict[str, bytes],
) -> ItemPart:
    """The part, with the files of any pictures added to ``images``."""
    note = marks_phrase(slot.marks) if asked else "not to be answered here"
    heading = f"<strong>{slot.label}</strong> [{note}] "
    ask = prose(view.ask)
    ask = f"<p>{heading}{ask[3:]}" if ask.startswith("<p>") else f"<p>{heading}</p>{ask}"
    if not asked:
        return ItemPart(f'<div style="color:dimgray">{ask}</div>', slot.marks, None)
    if marked_type_of(key).lms_field == "choice":
        # Pictures stand in the question, whose files both systems are sure to import.
        for option in view.options:
            if option.figure:
                html, files = illustrated([Text(f"**({option.letter})**"), option.figure])
                ask += f'<div style="display:inline-block;margin-right:1.5em">{html}</div>'
                images.update(files)
        return ItemPart(ask, slot.marks, _choice(key, view, exact_marks(paper.rules.negative)))
    keys = _either_sign(slot, band(float(key.value), slot.tolerance, key.scale))
    sign_credit = exact_marks(paper.rules.slips.get("sign", 0))
    mistakes = [
        signed
        for mistake in _mistakes(variant, slot, key, sign_credit)
        for signed in _either_sign(slot, mistake)
    ]
    hint = "; ".join(filter(None, [view.hint, _accuracy(slot)]))
    return ItemPart(
        ask, slot.marks, NumberField(keys, tuple(mistakes), escape(view.unit), escape(hint))
    )


def _choice(key: Key, view: PartView, penalty: Fraction) -> ChoiceField:
    # The solution calls the options by their letters.
    options = tuple(
        ItemOption(_option_text(shown), each.right, prose(each.why, True))
        for shown, each in zip(view.options, key.options, strict=True)
    )
    over = f" Each is a multiple of 1/{key.per}." if key.per else ""
    return ChoiceField(options, key.answer_type.takes_several, escape(view.hint + over), penalty)


def _option_text(option: OptionView) -> str:
    if option.figure:
        return f"Picture ({option.letter})"
    return f"({option.letter}) {prose(option.markup, True)}"


def _accuracy(slot: Slot) -> str:
    if slot.tolerance.amount:
        return f"to within {slot.tolerance.described(slot.part.unit)}"
    return "" if slot.part.answer_type.is_whole else "exact"


def _either_sign(slot: Slot, given: AcceptedRange) -> tuple[AcceptedRange, ...]:
    if slot.part.positive == "either" and given.centre:
        return given, given._replace(centre=-given.centre)
    return (given,)


def _mistakes(
    variant: Variant, slot: Slot, key: Key, sign_credit: Fraction
) -> Iterator[AcceptedRange]:
    """The range of each known mistake, in the order in which the marker tries them."""
    part, tolerance = slot.part, slot.tolerance
    for mistake in part.mistakes:
        with suppress(QbankError):  # as in marking, one that fails on these numbers allows nothing
            if variant.applies(part, mistake):
                landing = band(variant.landing(part, mistake), tolerance)
                feedback = prose(variant.fill(mistake.say), True)
                yield landing._replace(credit=mistake.credit, feedback=feedback)
    if key.value and not key.answer_type.is_whole and part.positive != "either":
        opposite = band(-float(key.value), tolerance)
        yield opposite._replace(credit=sign_credit, feedback=wrong_sign(part))
