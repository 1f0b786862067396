"""The loads across a span in the shapes that tables of formulas list, and what each does."""

from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from qbank.kinds.plane.working.displacements.spans import UniformSpan
from qbank.working.exact import ONE, ZERO, Exact, total
from qbank.working.polynomial import Polynomial

Shape = Literal["point", "couple", "uniform", "rising", "falling", "gradient"]
# What a unit load at x does at the start (0) or the end (1) of a span of a given length.
Influence = Callable[[Exact, int], Polynomial]


class SpanLoad(NamedTuple):
    """Positive if it would turn the span clockwise about its start: on a beam, if downward."""

    shape: Shape
    size: Exact  # a triangle's is its peak; a gradient's is EI times its sagging curvature
    start: Exact
    end: Exact

    @property
    def intensity(self) -> Polynomial:
        if self.shape == "uniform":
            return Polynomial.of(self.size)
        low, high = (self.start, self.end) if self.shape == "rising" else (self.end, self.start)
        return Polynomial.power(self.size / (high - low), low, 1)

    def effect(self, influence: Polynomial) -> Exact:
        if self.shape == "point":
            return self.size * influence(self.start)
        if self.shape == "couple":
            return self.size * influence.derivative()(self.start)
        if self.shape == "gradient":  # it bends its length as opposite couples at the ends would
            slope = influence.derivative()
            return self.size * (slope(self.start) - slope(self.end))
        return (self.intensity * influence).integral(self.start, self.end)


def fixed_end(length: Exact, end: int) -> Polynomial:
    """The clockwise fixed-end moment: −x(L − x)²/L² at the start, and x²(L − x)/L² at the end."""
    cubic = -ONE / (length * length)
    if end:
        return Polynomial.of(ZERO, ZERO, ONE / length, cubic)
    return Polynomial.of(ZERO, -ONE, 2 / length, cubic)


def area_moment(length: Exact, end: int) -> Polynomial:
    """6Ax̄/L of the free moment diagram, with x̄ from the other end."""
    if end:
        return Polynomial.of(ZERO, length, ZERO, -ONE / length)
    return Polynomial.of(ZERO, length * 2, -ONE * 3, ONE / length)


def effect(loads: list[SpanLoad], influence: Influence, length: Exact, end: int) -> Exact:
    if not loads:
        return ZERO
    curve = influence(length, end)
    return total(load.effect(curve) for load in loads)


def loads_across(span: UniformSpan) -> list[SpanLoad]:
    loads: list[SpanLoad] = []
    for load in sorted(_pieces(span), key=lambda load: load.start.value):
        # Named points cut a load that is really one, and a sloping span takes two components.
        index = next((n for n, other in enumerate(loads) if _joined(other, load)), None)
        if index is None:
            loads.append(load)
        elif loads[index].start == load.start:
            loads[index] = load._replace(size=loads[index].size + load.size)
        else:
            loads[index] = load._replace(start=loads[index].start)
    return [part for load in loads if load.size for part in _as_tabulated(load, span.length)]


def _as_tabulated(load: SpanLoad, length: Exact) -> list[SpanLoad]:
    """A gradient over part of a span is a pair of couples."""
    shape, size, start, end = load
    if shape != "gradient" or end - start == length:
        return [load]
    return [SpanLoad("couple", size, start, start), SpanLoad("couple", -size, end, end)]


def _joined(first: SpanLoad, second: SpanLoad) -> bool:
    if first.shape != second.shape:
        return False
    runs_on = first.shape in ("uniform", "gradient") and (first.end, first.size) == (
        second.start,
        second.size,
    )
    return runs_on or (first.start, first.end) == (second.start, second.end)


def _pieces(span: UniformSpan) -> Iterator[SpanLoad]:
    line = span.line
    for size, at, power in line.concentrated():
        yield SpanLoad("point", -size, at, at) if power else SpanLoad("couple", size, at, at)
    for bar in span.bars:
        if curvature := span.model.curvature(bar):
            start, end = (line.x_of(span.model.points[point]) for point in bar.ends)
            size = curvature * bar.EI * (end - start).sign
            yield SpanLoad("gradient", size, min(start, end), max(start, end))
    for patch in line.patches:
        start, end, first, last = line.laid_out(patch, -line.across(patch.direction))
        level = min(first, last, key=abs)
        shapes: dict[Shape, Exact] = {
            "uniform": level,
            "rising": last - level,
            "falling": first - level,
        }
        yield from (SpanLoad(shape, size, start, end) for shape, size in shapes.items() if size)
