"""Sums, products and areas of the curves that a moving load gives."""

from collections.abc import Iterable, Sequence
from itertools import pairwise, zip_longest

from qbank.numerics.piecewise import (
    Piece,
    Piecewise,
    Polynomial,
    evaluate,
    integral,
    shifted,
    zero_crossings,
)
from qbank.numerics.tolerances import denoised


def added(terms: Iterable[tuple[float, Polynomial]]) -> Polynomial:
    """The sum of multiples of polynomials. What cancels is exactly zero."""
    scaled = ([factor * c for c in polynomial] for factor, polynomial in terms)
    sums = ((sum(each), sum(map(abs, each))) for each in zip_longest(*scaled, fillvalue=0.0))
    return tuple(denoised(total, size) for total, size in sums)


def multiplied(first: Polynomial, second: Polynomial) -> Polynomial:
    return added((c, (0.0,) * power + second) for power, c in enumerate(first))


def between(curve: Piecewise, low: float, high: float) -> Polynomial:
    """The curve from ``low`` to ``high``, in the distance from ``low``. Off its ends it is zero."""
    middle = (low + high) / 2
    piece = next((piece for piece in curve.pieces if piece.start <= middle < piece.end), None)
    if piece is None:
        return ()
    return shifted(piece.polynomial, low - piece.start)


def intervals(breaks: Iterable[float]) -> list[tuple[float, float]]:
    """The intervals from each break to the next, but for those that only rounding has parted."""
    places = sorted(breaks)
    close = 1e-10 * (places[-1] - places[0])
    kept = places[:1] + [high for low, high in pairwise(places) if high - low > close]
    return list(pairwise(kept))


def superposed(terms: Sequence[tuple[float, Piecewise, float]], scale: float) -> Piecewise:
    """The sum of ``factor × curve(x + offset)``, for each (factor, curve, offset)."""
    breaks = (x - d for _, curve, d in terms for piece in curve.pieces for x in piece[:2])
    pieces = [
        Piece(low, high, added((f, between(curve, low + d, high + d)) for f, curve, d in terms))
        for low, high in intervals(breaks)
    ]
    return Piecewise(pieces, scale)


def area(curve: Piecewise, low: float, high: float) -> float:
    """The signed area under a curve, with nothing from beyond its ends."""
    total = 0.0
    for start, end, polynomial in curve.pieces:
        if (first := max(low, start)) < (last := min(high, end)):
            primitive = integral(polynomial)
            total += evaluate(primitive, last - start) - evaluate(primitive, first - start)
    return denoised(total, curve.scale * (curve.end - curve.start))


def regions(curve: Piecewise, sign: int) -> tuple[tuple[float, float], ...]:
    """The stretches over which the curve has this sign."""
    found: list[tuple[float, float]] = []
    for start, end, polynomial in curve.pieces:
        zeros = (start + s for s in zero_crossings(polynomial, end - start))
        for low, high in intervals([start, *zeros, end]):
            if sign * area(curve, low, high) > 0:
                joined = found and found[-1][1] == low
                found.append((found.pop()[0] if joined else low, high))
    return tuple(found)
