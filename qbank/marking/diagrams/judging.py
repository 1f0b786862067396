"""Holding a drawing to a curve's checklist."""

from collections.abc import Callable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from qbank.marking.diagrams.checklist import DiagramCheck, checklist
from qbank.marking.diagrams.outline import CurveOutline, CurveStretch, TurningPoint, key_outline
from qbank.marking.diagrams.tracing import TracedDrawing, on_chord, reversals, to_scale_of
from qbank.marking.diagrams.wording import DiagramWording
from qbank.marking.hand_checklist import points_available, share_earned
from qbank.marking.reading.drawings import STRAIGHT, Drawing, Vertex
from qbank.numerics.piecewise import Side
from qbank.questions.tolerance import Tolerance

# How far a place may miss, as a share of the length: that of a peak, and of any other point.
_PEAK_PLACE, _POINT_PLACE = 0.02, 0.0125
_CONTRAFLEXURE = 0.125  # the share of a stretch by which a change of curvature may miss
_FACET = 0.1  # the share of a curve's bow by which short straight lines may cut it
_SKETCHED = 0.1  # the share of a sketch's greatest value that may lie on the wrong side
# The changes of direction, beyond the curve's, that are no scribble: in all, and inside stretches.
_SPARE_REVERSALS, _SPARE_KINKS = 4, 2


class DrawingFault(NamedTuple):
    """Something that a drawing lacks. ``say`` is empty if another fault says it all."""

    slip: str  # its name in the statistics
    say: str = ""


class Judgement(NamedTuple):
    """What a drawing earns against one curve."""

    share: Fraction
    faults: tuple[DrawingFault, ...]


def judge(
    drawing: Drawing,
    outline: CurveOutline,
    tolerance: Tolerance,
    others: Sequence[CurveOutline] = (),
) -> Judgement:
    """Mark a drawing against a curve. Any one value may be that of one of the ``others``."""
    drawn = TracedDrawing(to_scale_of(drawing, outline), outline)
    examiner = _Examiner(drawn, outline, tolerance, others)
    if fault := examiner.no_attempt():
        return Judgement(Fraction(), (fault,))
    checks = checklist(outline)
    faults = [examiner.fault(check) for check in checks]
    met = [n for n, fault in enumerate(faults) if fault is None]
    # A longer list than the key's must not make each fault cheaper.
    most = points_available(checklist(key_outline(outline.key))) if others else 0
    return Judgement(share_earned(checks, met, most), tuple(dict.fromkeys(filter(None, faults))))


def allowance(outline: CurveOutline, tolerance: Tolerance, value: float) -> float:
    """How far an ordinate may miss. A small one is the difference of large, rounded ones."""
    least = max(tolerance.allowance(outline.size) / 2, 1e-5 * outline.size)
    return max(tolerance.allowance(value if abs(value) > outline.noise else 0, outline.size), least)


class _Examiner:
    """One drawing beside one curve."""

    def __init__(
        self,
        drawn: TracedDrawing,
        outline: CurveOutline,
        tolerance: Tolerance,
        others: Sequence[CurveOutline],
    ) -> None:
        self._drawn, self._outline, self._tolerance = drawn, outline, tolerance
        self._accepted = [outline, *others]
        self._words = DiagramWording(outline)
        self._is_sketch = outline.key.is_sketch
        self._slack = allowance(outline, tolerance, 0)
        self._spikes = list(drawn.spikes(self._slack))

    def no_attempt(self) -> DrawingFault | None:
        """The fault of a flat line or a scribble, which earns nothing whatever it hits."""
        segments, own = self._drawn.segments, [v.value for v in self._outline.drawing()]
        values = [vertex.value for segment in segments for vertex in segment]
        is_flat = max(values) - min(values) <= self._slack and not any(v.bow for _, v in segments)
        if is_flat and max(own) - min(own) > 3 * self._slack:
            say = f"A flat line earns nothing: {self._words.noun} changes along the length."
            return DrawingFault("flat-line", say)
        every = [vertex.value for vertex in self._drawn.vertices]
        most = 1.5 * reversals([0, *own, 0]) + _SPARE_REVERSALS
        kinks = sum(
            max(0, self._drawn.turns(each.start, each.end, 2 * self._slack) - len(each.crests))
            for each in self._outline.stretches
        )
        if reversals([0, *every, 0]) > most or kinks > _SPARE_KINKS:
            say = "This goes up and down far more often than the loads allow, so it earns nothing."
            return DrawingFault("scribble", say)
        return None

    def fault(self, check: DiagramCheck) -> DrawingFault | None:
        """What is wrong, or None if the check is met."""
        wanted = self._words.wanted(check)
        if check.kind == "jump":
            return self._jump_fault(check.x, wanted)
        if check.stretch is None:
            return self._ordinate_fault(check, wanted)
        if check.kind == "waypoint":
            return self._waypoint_fault(check.x, check.stretch, wanted)
        if check.crest and check.kind == "bulge":
            is_met = self._bulges(check.stretch, check.crest)
            return None if is_met else DrawingFault("ordinate", f"{wanted}.")
        if check.crest:
            return self._peak_fault(check.stretch, check.crest, check.kind == "peak-place", wanted)
        return self._shape_fault(check.stretch, wanted)

    # Values

    def _agrees(self, drawn: float, value: float) -> bool:
        if self._is_sketch and abs(value) > self._outline.noise:
            return drawn * value > 0
        return abs(drawn - value) <= allowance(self._outline, self._tolerance, value)

    def _is_right(self, x: float, side: Side) -> bool:
        drawn = self._drawn.at(x, side)
        values = (each.curve.at(x, side) for each in self._accepted)
        return drawn is not None and any(self._agrees(drawn, value) for value in values)

    def _ordinate_fault(self, check: DiagramCheck, wanted: str) -> DrawingFault | None:
        for x, _ in check.places:
            is_continuous = not self._outline.jump(x)
            if is_continuous and (abs(self._drawn.jump(x)) > 2 * self._slack or x in self._spikes):
                return DrawingFault("stray-jump", self._words.stray_jump(x))
        for x, side in check.places:
            if self._is_right(x, side):
                continue
            if (drawn := self._drawn.at(x, side)) is None:
                return DrawingFault("ordinate", f"{wanted}; your curve has no point there.")
            yours = "" if self._is_sketch else f"; yours is {self._words.value(drawn)}"
            return DrawingFault("not-zero" if check.is_forfeit else "ordinate", f"{wanted}{yours}.")
        return None

    def _waypoint_fault(self, x: float, stretch: CurveStretch, wanted: str) -> DrawingFault | None:
        if (drawn := self._drawn.at(x, "right")) is None:
            return None  # the curve's own points fix it
        if any(self._lies_on(Vertex(x, drawn), each.curve.at, stretch) for each in self._accepted):
            return None
        return DrawingFault("not-zero", f"{wanted}; yours is {self._words.value(drawn)}.")

    def _jump_fault(self, x: float, wanted: str) -> DrawingFault | None:
        rise = self._drawn.jump(x)
        if x in self._spikes:
            return DrawingFault("jump", f"{wanted}, in one step.")
        # The two sides may be worked from opposite ends, with a carried error between them.
        is_right_way = any(rise * each.jump(x) > 0 for each in self._accepted)
        if is_right_way and self._is_right(x, "left") and self._is_right(x, "right"):
            return None
        if any(self._agrees(rise, each.jump(x)) for each in self._accepted):
            return None
        return DrawingFault("jump", f"{wanted}; {self._words.drawn_jump(rise)}.")

    def _peak_fault(
        self, stretch: CurveStretch, crest: TurningPoint, is_place: bool, wanted: str
    ) -> DrawingFault | None:
        top = self._drawn_crest(stretch, crest)
        if top is None:
            where = f", at {self._words.place(crest.x)}; your drawing has no point there."
            return DrawingFault("no-peak", "" if is_place else wanted + where)
        crests = [
            other
            for outline in self._accepted
            for each in outline.stretches
            for other in each.crests
            if other.bow == crest.bow and stretch.start < other.x < stretch.end
        ]
        if not is_place:
            if any(self._agrees(top.value, each.value) for each in crests):
                return None
            return DrawingFault("peak", f"{wanted}; yours is {self._words.value(top.value)}.")
        inside = self._drawn.inside(stretch.start, stretch.end)
        tops = [vertex.x for vertex in inside if self._agrees(vertex.value, top.value)]
        ends = self._drawn_ends(stretch) if len(stretch.crests) == 1 else None
        if ends and any(crest.bow * (end - top.value) > self._slack for end in ends):
            return DrawingFault("peak")  # it points the wrong way
        reach = _PEAK_PLACE * self._outline.length
        if any(abs(x - each.x) <= reach for x in tops for each in crests):
            return None
        return DrawingFault("peak", f"{wanted}; yours is at {self._words.place(top.x)}.")

    def _bulges(self, stretch: CurveStretch, crest: TurningPoint) -> bool:
        """Whether a sketch moves a span the right way, by a point or by a curve alone."""
        top = self._drawn_crest(stretch, crest)
        if top and abs(top.value) > _SKETCHED * self._outline.size:
            return top.value * crest.bow > 0
        segments = self._drawn.over(stretch.start, stretch.end)
        return any(other.bow == crest.bow for _, other in segments)

    def _drawn_crest(self, stretch: CurveStretch, crest: TurningPoint) -> Vertex | None:
        """The point that the student gives as this peak: the furthest out, between its troughs."""
        bounds = [stretch.start, *(each.x for each in stretch.crests), stretch.end]
        at = bounds.index(crest.x, 1)
        inside = self._drawn.inside(bounds[at - 1], bounds[at + 1])
        return max(inside, key=lambda vertex: crest.bow * vertex.value, default=None)

    # Shapes

    def _shape_fault(self, stretch: CurveStretch, wanted: str) -> DrawingFault | None:
        inside = self._drawn.inside(stretch.start, stretch.end)
        for x in (vertex.x for vertex in inside):
            if abs(self._drawn.jump(x)) > 2 * self._slack or x in self._spikes:
                return DrawingFault("stray-jump", self._words.stray_jump(x))
        if not self._bows_rightly(stretch) or not self._slopes_rightly(stretch):
            return DrawingFault("shape", f"{wanted}.")
        tops = [self._drawn_crest(stretch, crest) for crest in stretch.crests]
        for vertex in inside:
            # A peak has checks of its own, unless this is a sketch.
            is_peak = vertex in tops and not self._is_sketch
            if not is_peak and not self._is_in_line(vertex, stretch):
                stray = f"Your point at {self._words.place(vertex.x)} is off it."
                return DrawingFault("shape", f"{wanted}. {stray}")
        return None if self._is_anchored(stretch) else DrawingFault("ordinate")

    def _bows_rightly(self, stretch: CurveStretch) -> bool:
        bows, astray = {lobe.bow for lobe in stretch.lobes}, 0.0
        for one, other in self._drawn.over(stretch.start, stretch.end):
            for start, end, bow in stretch.lobes:
                overlap = min(end, other.x) - max(start, one.x)
                if overlap <= 0 or other.bow == bow or (bow == STRAIGHT and other.bow in bows):
                    continue
                if other.bow or not self._is_facet(one, other, stretch):
                    astray += overlap
        changes = len(stretch.lobes) - 1
        return astray <= (_CONTRAFLEXURE * changes + 1e-3) * (stretch.end - stretch.start)

    def _is_facet(self, one: Vertex, other: Vertex, stretch: CurveStretch) -> bool:
        """Whether a straight line is one of so many that they trace the curve."""
        start, end = max(one.x, stretch.start), min(other.x, stretch.end)
        return self._bow(start, end) <= _FACET * self._bow(stretch.start, stretch.end)

    def _bow(self, start: float, end: float) -> float:
        """How far the curve strays from its chord between two places."""
        at = self._outline.curve.at
        one, other = Vertex(start, at(start, "right")), Vertex(end, at(end, "left"))
        places = (start + (end - start) * share for share in (0.25, 0.5, 0.75))
        return max(abs(at(x) - on_chord(one, other, x)) for x in places)

    def _drawn_ends(self, stretch: CurveStretch) -> tuple[float, float] | None:
        first, last = self._drawn.at(stretch.start, "right"), self._drawn.at(stretch.end, "left")
        return None if first is None or last is None else (first, last)

    def _slopes_rightly(self, stretch: CurveStretch) -> bool:
        ends = self._drawn_ends(stretch)
        if ends is None or stretch.crests:
            return True
        rise = ends[1] - ends[0]
        are_right = self._is_right(stretch.start, "right") and self._is_right(stretch.end, "left")
        if are_right and not (self._is_sketch and stretch.is_straight):
            return True
        if not stretch.degree:
            return abs(rise) <= self._slack
        return any(rise * (last - first) > 0 for first, last in self._accepted_ends(stretch))

    def _accepted_ends(self, stretch: CurveStretch) -> Iterator[tuple[float, float]]:
        return (outline.ends(stretch) for outline in self._accepted)

    def _is_in_line(self, vertex: Vertex, stretch: CurveStretch) -> bool:
        """Whether a point is on the curve, or on the like curve through the drawing's own ends."""
        at = self._outline.curve.at
        if self._is_sketch and not stretch.is_straight:
            reach = _CONTRAFLEXURE * (stretch.end - stretch.start)
            near = (min(max(vertex.x + s * reach, stretch.start), stretch.end) for s in (-1, 0, 1))
            is_slight = abs(vertex.value) <= _SKETCHED * self._outline.size
            return is_slight or any(vertex.value * at(x) > 0 for x in near)
        if any(self._lies_on(vertex, each.curve.at, stretch) for each in self._accepted):
            return True
        if (ends := self._drawn_ends(stretch)) is None:
            return False
        first, last = self._outline.ends(stretch)
        errors = Vertex(stretch.start, ends[0] - first), Vertex(stretch.end, ends[1] - last)
        return self._lies_on(vertex, lambda x, side: at(x, side) + on_chord(*errors, x), stretch)

    def _lies_on(
        self, vertex: Vertex, curve: Callable[[float, Side], float], stretch: CurveStretch
    ) -> bool:
        """Whether a point is on a curve, once the rounding of both its numbers is allowed for."""
        reach = _POINT_PLACE * self._outline.length
        values = [
            curve(max(vertex.x - reach, stretch.start), "right"),
            curve(vertex.x, "right"),
            curve(min(vertex.x + reach, stretch.end), "left"),
        ]
        slack = max(self._slack, allowance(self._outline, self._tolerance, values[1]))
        return min(values) - slack <= vertex.value <= max(values) + slack

    def _is_anchored(self, stretch: CurveStretch) -> bool:
        """Whether a stretch of the right shape is also near enough its place to be no accident."""
        places: tuple[tuple[float, Side], ...] = (stretch.start, "right"), (stretch.end, "left")
        right = [place for place in places if self._is_right(*place)]
        if len(right) == 2 or any(abs(self._outline.curve.at(*p)) > self._slack for p in right):
            return True
        ends = self._drawn_ends(stretch)
        if ends is None or not self._drawn.places.issuperset((stretch.start, stretch.end)):
            return False
        for first, last in self._accepted_ends(stretch):
            has_slope = abs(last - first) > self._slack and not self._is_sketch
            if has_slope and self._agrees(ends[1] - ends[0], last - first):
                return True
            sides = [
                drawn * value > 0 or self._agrees(drawn, value)
                for drawn, value in zip(ends, (first, last), strict=True)
            ]
            is_curve_alike = not stretch.is_straight and ends[0] * first >= 0 <= ends[1] * last
            if all(sides) or is_curve_alike:
                return True
        return False
