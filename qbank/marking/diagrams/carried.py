"""Errors carried forward: the curves that follow from a student's own earlier answers."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import pairwise
from typing import NamedTuple

from qbank.errors import QbankError
from qbank.kinds.diagram import ModelDiagram
from qbank.marking.attempt import Attempt
from qbank.marking.diagrams.judging import allowance, judge
from qbank.marking.diagrams.outline import CurveOutline, key_outline
from qbank.marking.diagrams.tracing import TracedDrawing, on_chord
from qbank.marking.follow_through import Carried
from qbank.marking.marks import Mark
from qbank.marking.reading.drawings import Drawing, Vertex, read_drawing
from qbank.marking.reading.plain_spelling import UnreadableError
from qbank.numerics.piecewise import Piece, Piecewise, evaluate, integral, plus, split_at
from qbank.papers.paper import Slot
from qbank.query import Query
from qbank.questions.diagram_key import DiagramKey, in_axis_units
from qbank.questions.tolerance import Tolerance
from qbank.questions.variant import Variant
from qbank.units import parse_unit

# A shear diagram that earns less than this is too far from the beam's to be worked from.
_LEAST_SHEAR = Fraction(1, 5)
# The queries that ask for one ordinate of each diagram.
_ORDINATES = {
    "shear": {"shear", "max_shear"},
    "moment": {"moment", "end_moment", "max_sagging", "max_hogging"},
    "axial": {"force"},
    "influence": {"influence"},
    "deflection": {"displacement", "max_deflection"},
}


class CarriedCurves(NamedTuple):
    """The curves that follow from some earlier answers, worked in each way that is fair."""

    carried: Carried
    curves: list[Piecewise]


class _OwnValue(NamedTuple):
    """A student's answer to a query, and the right one, in the working units."""

    label: str
    query: Query
    value: float
    key: float
    is_right: bool


def on_axes(variant: Variant, key: DiagramKey, curve: Piecewise) -> Piecewise:
    """A curve of the variant's model, in the units of the key's axes."""
    per = variant.template.units.per
    return in_axis_units(curve, per(parse_unit(key.length_unit)), per(parse_unit(key.unit)))


def carried_curves(
    attempt: Attempt, slot: Slot, key: DiagramKey, earlier: Sequence[Mark]
) -> Iterator[CarriedCurves]:
    """What follows from the student's own numbers, and then from their own shear diagram."""
    if key.is_sketch:
        return
    from_numbers = None
    with suppress(QbankError):  # a template that fails on these values allows nothing
        from_numbers = _from_numbers(attempt, slot, key, earlier)
    if from_numbers:
        yield from_numbers
    if key.plotted == "moment":
        bases = [key.curve, *(from_numbers.curves if from_numbers else ())]
        yield from _from_shear(attempt, key, earlier, bases)


def _own_values(attempt: Attempt, earlier: Sequence[Mark]) -> Iterator[_OwnValue]:
    """Each earlier number that answers one query of the model, with or without its sign."""
    variant = attempt.variant
    for slot, key, mark in zip(attempt.question.slots, attempt.posed.keys, earlier, strict=False):
        is_number = key.answer_type.is_typed_number and isinstance(mark.read, int | float)
        if not is_number or (not mark.read and key.value):  # a zero would spare all the work
            continue
        variant.scope.evaluate(slot.part.answer, slot.part.path)
        queries = list(dict.fromkeys(variant.scope.asked_by(slot.part.answer)))
        if len(queries) != 1 or not isinstance(true := variant.scope.ask(queries[0]), int | float):
            continue
        read, keyed = float(mark.read or 0), float(key.value)
        own, right = (variant.in_working_units(slot.part, each) for each in (read, keyed))
        if math.isclose(abs(true), abs(right), rel_tol=1e-6):
            value = true if read == keyed else -own if true * right < 0 else own
            is_right = slot.tolerance.accepts(read, keyed, key.scale)
            yield _OwnValue(slot.label, queries[0], value, true, is_right)


def _from_numbers(
    attempt: Attempt, slot: Slot, key: DiagramKey, earlier: Sequence[Mark]
) -> CarriedCurves | None:
    variant, owns = attempt.variant, list(_own_values(attempt, earlier))
    differing = [own for own in owns if own.value != own.key]
    if not differing or variant.model is None:
        return None
    diagram: ModelDiagram = variant.scope.evaluate(slot.part.answer, slot.part.path)
    model, used = variant.model, []
    curves = model.reworked(diagram, {own.query: own.value for own in owns})
    ordinates = [abs(value) for _, value in diagram.curve.stations()]
    for own in differing:
        is_ordinate = own.query.name in _ORDINATES[key.plotted] and any(
            math.isclose(abs(own.key), each, rel_tol=1e-6) for each in ordinates if each
        )
        if is_ordinate:
            curves.append(diagram.curve.times(own.value / own.key))
        if is_ordinate or model.reworked(diagram, {own.query: own.value}):
            used.append(own)
    if not used:
        return None
    wrong = [own for own in used if not own.is_right]
    carried = Carried([own.label for own in wrong or used], in_error=bool(wrong))
    return CarriedCurves(carried, [on_axes(variant, key, curve) for curve in curves])


def _from_shear(
    attempt: Attempt, key: DiagramKey, earlier: Sequence[Mark], bases: Sequence[Piecewise]
) -> Iterator[CarriedCurves]:
    """The moment diagrams that are the area under each of the student's own shear diagrams."""
    for slot, its_key, mark in zip(
        attempt.question.slots, attempt.posed.keys, earlier, strict=False
    ):
        shear = its_key.diagram
        if not shear or (shear.plotted, shear.member) != ("shear", key.member):
            continue
        if mark.status == "blank" or (response := attempt.responses.get(slot.label)) is None:
            continue
        try:
            drawing = read_drawing(response, shear, attempt.decimals)
        except UnreadableError:
            continue
        outline = key_outline(shear)
        share = judge(drawing, outline, slot.tolerance).share
        if share < _LEAST_SHEAR and mark.slip not in ("sign", "follow"):
            continue
        error = plus(_as_curve(drawing, outline, slot.tolerance), shear.curve.times(-1))
        force, length, moment = (
            parse_unit(u).size for u in (shear.unit, key.length_unit, key.unit)
        )
        area = _area(error.times(force * length / moment * (-1 if key.is_mirrored else 1)))
        # Each is worked from one end, at which the moment is the key's or the student's own.
        starts = [
            base.at(x) - key.curve.at(x) - area.at(x)
            for base in bases
            for x in (key.start, key.end)
        ]
        curves = [
            plus(key.curve, plus(area, Piecewise((Piece(key.start, key.end, (start,)),))))
            for start in dict.fromkeys(starts)
        ]
        yield CarriedCurves(Carried([slot.label], in_error=share < 1), curves)


def _area(curve: Piecewise) -> Piecewise:
    pieces, so_far = [], 0.0
    for start, end, polynomial in curve.pieces:
        pieces.append(Piece(start, end, integral(polynomial, so_far)))
        so_far = evaluate(pieces[-1].polynomial, end - start)
    return Piecewise(tuple(pieces))


def _as_curve(drawing: Drawing, outline: CurveOutline, tolerance: Tolerance) -> Piecewise:
    """A drawn shear diagram as a curve. A hump or a dip bows as much as the key does there."""
    curve, pieces = outline.curve, list[Piece]()
    for one, other in _joined(TracedDrawing(drawing, outline), outline, tolerance):
        slope = (other.value - one.value) / (other.x - one.x)
        line = Piecewise((Piece(one.x, other.x, (one.value, slope)),))
        inside = split_at(curve, [one.x, other.x]).pieces
        along = [piece for piece in inside if one.x < (piece.start + piece.end) / 2 < other.x]
        if other.bow and along:
            first, last = curve.at(one.x, "right"), curve.at(other.x, "left")
            chord = Piece(one.x, other.x, (-first, (first - last) / (other.x - one.x)))
            line = plus(line, plus(Piecewise(tuple(along)), Piecewise((chord,))))
        pieces += line.pieces
    return Piecewise(tuple(pieces))


def _joined(
    drawn: TracedDrawing, outline: CurveOutline, tolerance: Tolerance
) -> list[tuple[Vertex, Vertex]]:
    """A drawing's segments, less the points that merely lie along the way."""
    slack, joined = 2 * allowance(outline, tolerance, 0), [drawn.segments[0]]
    for (_, middle), (one, other) in pairwise(drawn.segments):
        first = joined[-1][0]
        runs_on = one.x not in outline.corners and abs(one.value - middle.value) <= slack
        in_line = other.bow or abs(on_chord(first, other, one.x) - one.value) <= slack
        if runs_on and other.bow == middle.bow and in_line:
            joined[-1] = (first, other)
        else:
            joined.append((one, other))
    return joined
