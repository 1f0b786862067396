"""A plotted diagram in words: each stretch with its shape, and each jump with both its values."""

from collections.abc import Callable, Iterator
from itertools import pairwise

from qbank.numerics.piecewise import Piecewise

Wording = Callable[[float], str]


def stretches_told(diagram: Piecewise, number: Wording, place: Wording) -> Iterator[str]:
    """One clause for each stretch and each jump, from left to right.

    ``number`` writes a value, and ``place`` an x.
    """
    same = 1e-7 * diagram.greatest().value
    breaks = {x for piece in diagram.pieces for x in piece[:2]}

    def value(size: float) -> str:
        return number(size) if abs(size) > same else "0"

    for (start, first), (end, last) in pairwise(diagram.stations()):
        is_level = abs(last - first) <= same
        change = f"from {value(first)} to {value(last)}"
        if end - start <= 1e-9 * (diagram.end - diagram.start):
            if not is_level:
                yield f"at {place(start)} it jumps {change}"
            continue
        stretch = f"from {place(start)} to {place(end)} it"
        if is_level:
            yield f"{stretch} is level at {value(first)}"
        else:
            way = "rises" if last > first else "falls"
            peak = "" if end in breaks else f", a peak of {value(last)} at {place(end)}"
            yield f"{stretch} {way} {change} {_shape(diagram, start, end)}{peak}"


def _shape(diagram: Piecewise, start: float, end: float) -> str:
    """How a rise or a fall bends, judged by its three thirds."""
    inner = (diagram.at(start + (end - start) * n / 3) for n in (1, 2))
    heights = [diagram.at(start), *inner, diagram.at(end, "left")]
    first, middle, last = (abs(after - before) for before, after in pairwise(heights))
    if max(abs(first - middle), abs(last - middle)) <= 1e-6 * middle:
        return "in a straight line"
    if first < middle < last:
        return "on a curve that steepens"
    return "on a curve that flattens" if first > middle > last else "on a curve"
