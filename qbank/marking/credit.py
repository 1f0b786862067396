"""What a number or a formula earns: by the key, by following through, or as a known mistake."""

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

from qbank.errors import QbankError
from qbank.marking.attempt import Attempt
from qbank.marking.diagnosis import fitting_slips, wrong_sign
from qbank.marking.doubts import mark_of_readings, wrong_unit
from qbank.marking.follow_through import Carried, followed_formulas, followed_numbers
from qbank.marking.marks import Mark, Verdict
from qbank.marking.reading.formulas import FormulaReading, values_at_points
from qbank.marking.reading.numeric_answers import NumberReading
from qbank.numerals import exact_marks, printed
from qbank.papers.paper import Slot
from qbank.questions.closed_forms import closed_form
from qbank.questions.key import Key
from qbank.questions.parts import Mistake, Part
from qbank.units import parse_unit

_FULL, _NOTHING = Fraction(1), Fraction()


def mark_number(attempt: Attempt, slot: Slot, key: Key, earlier: Sequence[Mark]) -> Mark:
    """Read a typed number in every fair way, judge each reading, and settle on one mark."""
    readings = attempt.number_readings(slot, key)
    verdicts = [judge_number(attempt, slot, key, each, earlier) for each in readings]
    if not attempt.explain and len(readings) == 1 and not verdicts[0].share:
        return Mark("wrong", _NOTHING, read=readings[0].kept)
    is_converted = bool(attempt.responses[slot.label].unit)
    mark = mark_of_readings(slot, key, readings, verdicts, say_how_read=is_converted)
    if mark.status == "wrong" and mark.read is None:
        attempt.undecided[len(earlier)] = [each.value for each in readings if each.fits]
    return mark


def judge_number(
    attempt: Attempt, slot: Slot, key: Key, reading: NumberReading, earlier: Sequence[Mark]
) -> Verdict:
    """What one reading of a number earns, with the reason."""
    if reading.fits and slot.tolerance.accepts(reading.value, float(key.value), key.scale):
        return Verdict(_FULL)
    best = _best(_allowances(attempt, slot, reading.value, earlier)) if reading.fits else None
    for name, say in fitting_slips(attempt, slot, key, reading, best.share if best else None):
        share = exact_marks(attempt.rules.slips.get(name, 0))
        if best is None or share > best.share:
            best = Verdict(share, say, name)
    if not reading.fits:
        say = wrong_unit(reading.shown(key), key)
        return Verdict(best.share if best else _NOTHING, say, "unit")
    return best or Verdict(_NOTHING, _missed(slot, key))


def earns_nothing(attempt: Attempt, slot: Slot, value: float, earlier: Sequence[Mark]) -> bool:
    """Whether a wrong number surely earns nothing, told without diagnosing it."""
    return not attempt.rules.slips and not _best(_allowances(attempt, slot, value, earlier))


def _best(verdicts: Iterable[Verdict]) -> Verdict | None:
    """The first of those that earn most. A template that fails on these values allows nothing."""
    best = None
    try:
        for verdict in verdicts:
            if best is None or verdict.share > best.share:
                best = verdict
            if best.share == 1:
                break
    except QbankError:
        pass
    return best


def _allowances(
    attempt: Attempt, slot: Slot, value: float, earlier: Sequence[Mark]
) -> Iterator[Verdict]:
    """The verdict of each follow-through and known mistake that leads to ``value``."""
    part = slot.part
    if part.follow:
        for carried in followed_numbers(attempt, slot, part.follow, earlier, value):
            yield followed(attempt, carried)
    for n, mistake in _mistakes(attempt, part):
        try:
            scope = attempt.as_keyed
            if mistake.when and not mistake.when(scope):
                continue
            if slot.tolerance.accepts(value, attempt.variant.in_unit(part, mistake.answer(scope))):
                yield _mistaken(attempt, n, mistake)
                continue
            for carried in followed_numbers(attempt, slot, mistake.answer, earlier, value):
                made, kept = _mistaken(attempt, n, mistake), followed(attempt, carried)
                say = f"With your own {' and '.join(carried.labels)}: {made.feedback}"
                yield Verdict(made.share * kept.share, say, made.slip)
        except QbankError:
            continue


def _mistakes(attempt: Attempt, part: Part) -> Iterable[tuple[int, Mistake]]:
    return enumerate(part.mistakes) if attempt.explain else part.credited


def followed(attempt: Attempt, carried: Carried) -> Verdict:
    """The verdict on an answer that follows from the student's own earlier ones."""
    answers = "answers" if len(carried.labels) > 1 else "answer"
    source = f"your own {answers} to {' and '.join(carried.labels)}"
    if not carried.in_error:
        return Verdict(_FULL, f"This follows from {source}, as you rounded.", "follow")
    penalty = exact_marks(attempt.rules.follow_penalty)
    cost = f"{printed(float(penalty) * 100)}% is taken off" if penalty else "nothing more is lost"
    say = f"This follows correctly from {source}: the error is carried forward, and {cost}."
    return Verdict(1 - penalty, say, "follow")


def _mistaken(attempt: Attempt, n: int, mistake: Mistake) -> Verdict:
    """The verdict on an answer that is the part's known mistake number ``n``."""
    say = attempt.variant.fill(mistake.say) or "This is the result of a common mistake."
    return Verdict(mistake.credit, say, f"mistake:{n}")


def _missed(slot: Slot, key: Key) -> str:
    """The feedback for a wrong number that nothing explains."""
    tolerance = slot.tolerance
    if not tolerance.amount or not key.value:
        return "This is not the right answer."
    if tolerance.relative:
        return f"This is not within {printed(tolerance.amount * 100)}% of the right answer."
    limit = parse_unit(key.unit).after(printed(tolerance.amount))
    return f"This is not within {limit} of the right answer."


def judge_formula(
    attempt: Attempt, slot: Slot, key: Key, typed: FormulaReading, earlier: Sequence[Mark]
) -> Verdict:
    """What one reading of a formula earns, with the reason."""
    if typed.equals(values_at_points(key.formula, key.symbols), slot):
        return Verdict(_FULL)
    verdicts = _formula_allowances(attempt, slot, key, typed, earlier)
    return _best(verdicts) or Verdict(_NOTHING, "This is not equivalent to the right formula.")


def _formula_allowances(
    attempt: Attempt, slot: Slot, key: Key, typed: FormulaReading, earlier: Sequence[Mark]
) -> Iterator[Verdict]:
    part, variant = slot.part, attempt.variant
    for landing, carried in followed_formulas(attempt, slot, key, earlier):
        if typed.equals(landing, slot):
            yield followed(attempt, carried)
    for n, mistake in _mistakes(attempt, part):
        if variant.applies(part, mistake):
            formula = closed_form(variant.scope, part, mistake.answer).source
            if typed.equals(values_at_points(formula, key.symbols), slot):
                yield _mistaken(attempt, n, mistake)
    if typed.equals(values_at_points(f"-({key.formula})", key.symbols), slot):
        share = exact_marks(attempt.rules.slips.get("sign", 0))
        yield Verdict(share, wrong_sign(part), "sign")
