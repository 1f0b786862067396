"""What a drawing earns: by the key, by following through, or as a known slip."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction

from qbank.errors import QbankError
from qbank.marking.attempt import Attempt
from qbank.marking.credit import followed
from qbank.marking.diagrams.carried import carried_curves, on_axes
from qbank.marking.diagrams.judging import DrawingFault, Judgement, allowance, judge
from qbank.marking.diagrams.outline import CurveOutline, key_outline
from qbank.marking.diagrams.tracing import TracedDrawing
from qbank.marking.marks import Mark, Verdict
from qbank.marking.reading.drawings import Drawing, Vertex
from qbank.marking.reading.plain_spelling import escaped
from qbank.numerals import exact_marks
from qbank.numerics.piecewise import Side
from qbank.papers.paper import Slot
from qbank.questions.diagram_key import DiagramKey
from qbank.questions.tolerance import Tolerance

# Causes are told before the wrong values that they lead to.
_ORDER = (
    "flat-line",
    "scribble",
    "jump",
    "stray-jump",
    "not-zero",
    "shape",
    "no-peak",
    "peak",
    "ordinate",
)
_MOST_TOLD = 6
_UPSIDE_DOWN = Fraction(3, 4)  # what a drawing must earn once turned over, to be called that


def judge_drawing(
    attempt: Attempt, slot: Slot, key: DiagramKey, drawing: Drawing, earlier: Sequence[Mark]
) -> Verdict:
    """What a drawing earns, with the reasons."""
    plain = judge(drawing, key_outline(key), slot.tolerance)
    if not plain.faults:
        return Verdict(Fraction(1))
    best = Verdict(plain.share, _told(plain.faults), _ordered(plain.faults)[0].slip)
    for verdict in _followed(attempt, slot, key, drawing, earlier, plain):
        if verdict.share > best.share or (verdict.share == best.share and verdict.slip == "follow"):
            best = verdict
    if best.slip == "follow":
        return best
    credits = {str(slip): kept for slip, kept in attempt.rules.slips.items()}
    for name, say, share in _slips(attempt, slot, key, drawing, plain):
        credit = share * exact_marks(credits.get(name, 0))
        return Verdict(max(best.share, credit), say, name)
    return best


def _followed(
    attempt: Attempt,
    slot: Slot,
    key: DiagramKey,
    drawing: Drawing,
    earlier: Sequence[Mark],
    plain: Judgement,
) -> Iterator[Verdict]:
    """The verdict on each set of curves that the drawing fits better than it fits the key."""
    for carried, curves in carried_curves(attempt, slot, key, earlier):
        outlines = [CurveOutline(key, curve) for curve in curves]
        used = [each for each in outlines if _is_drawn_from(drawing, each, slot.tolerance)]
        if not used:
            continue
        accepted = [*used, key_outline(key)]
        judgements = (judge(drawing, each, slot.tolerance, accepted) for each in accepted)
        own = max(judgements, key=lambda judgement: judgement.share)
        if own.share <= plain.share:
            continue
        kept = followed(attempt, carried)
        share = max(plain.share, own.share * kept.share)
        if not own.faults:
            yield kept._replace(share=share)
        else:
            lead = (
                f"This is marked against what follows from your own {' and '.join(carried.labels)}."
            )
            yield Verdict(share, f"{lead} {_told(own.faults)}", _ordered(own.faults)[0].slip)


def _is_drawn_from(drawing: Drawing, outline: CurveOutline, tolerance: Tolerance) -> bool:
    """Whether a drawing has a value that is this curve's, and not the key's."""

    def is_on(curve: CurveOutline, x: float, side: Side, value: float) -> bool:
        own = curve.curve.at(x, side)
        return abs(value - own) <= allowance(curve, tolerance, own)

    for one, other in TracedDrawing(drawing, outline).segments:
        ends: list[tuple[float, Side, float]] = [
            (one.x, "right", one.value),
            (other.x, "left", other.value),
        ]
        if any(is_on(outline, *end) and not is_on(key_outline(outline.key), *end) for end in ends):
            return True
    return False


def _slips(
    attempt: Attempt, slot: Slot, key: DiagramKey, drawing: Drawing, plain: Judgement
) -> Iterator[tuple[str, str, Fraction]]:
    """Each slip that explains the whole drawing: its name, what to say, and what it would earn."""
    if plain.faults[0].slip in ("flat-line", "scribble"):
        return
    turned = tuple(Vertex(x, -value, -bow) for x, value, bow in drawing)
    share = judge(turned, key_outline(key), slot.tolerance).share
    if share >= _UPSIDE_DOWN and share > plain.share:
        say = f"Your diagram is upside down: every sign is reversed. Take {key.sense} as positive."
        yield "sign", say, share
    for name, say, scope in () if key.is_sketch else attempt.misreadings:
        with suppress(QbankError):
            curve = on_axes(attempt.variant, key, slot.part.answer(scope).curve)
            if not judge(drawing, CurveOutline(key, curve), slot.tolerance).faults:
                yield name, f"{say} {_told(plain.faults)}", Fraction(1)


def _ordered(faults: Sequence[DrawingFault]) -> list[DrawingFault]:
    return sorted(faults, key=lambda fault: _ORDER.index(fault.slip))


def _told(faults: Sequence[DrawingFault]) -> str:
    sentences = [fault.say for fault in _ordered(faults) if fault.say]
    if len(sentences) > _MOST_TOLD:
        sentences[_MOST_TOLD:] = ["The key shows the rest."]
    return escaped(" ".join(sentences)) or "Some of its values are not the key's."
