"""Sharing a question's marks among its parts."""

from collections.abc import Sequence
from fractions import Fraction


def in_proportion(marks: Fraction, weights: Sequence[Fraction]) -> tuple[Fraction, ...]:
    whole = sum(weights)
    return tuple(marks * weight / whole if whole else Fraction() for weight in weights)


def in_halves(marks: Fraction, weights: Sequence[Fraction]) -> tuple[Fraction, ...]:
    """The multiples of a half that add up to ``marks`` and are nearest to these proportions.

    Every part with a weight gets a half at least, and a tie favours the later part. The shares
    are exact where that cannot be done, and where the weights are the marks already.
    """
    exact = in_proportion(marks, weights)
    weighted = [n for n, weight in enumerate(weights) if weight]
    if marks == sum(weights) or 2 * marks % 1 or not 0 < len(weighted) <= 2 * marks:
        return exact
    halves = [max(int(2 * share), 1) if share else 0 for share in exact]

    def shortfall(n: int) -> tuple[Fraction, int]:
        return 2 * exact[n] - halves[n], n

    while sum(halves) < 2 * marks:
        halves[max(weighted, key=shortfall)] += 1
    while sum(halves) > 2 * marks:
        halves[min((n for n in weighted if halves[n] > 1), key=shortfall)] -= 1
    return tuple(Fraction(count, 2) for count in halves)
