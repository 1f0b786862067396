"""Linear programming, for the small dense problems of plastic collapse."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from qbank.errors import QbankError

Array = NDArray[np.float64]

_LEAST_PIVOT = 1e-9
_LEAST_GAIN = 1e-11


class Optimum(NamedTuple):
    """The best point, and what a unit more of each limit would add to the objective."""

    point: Array
    prices: Array


def maximise(objective: Array, limits: Array) -> Optimum | None:
    """The greatest ``objective @ x`` for which ``limits @ x <= 1``; None if there is no greatest.

    The unknowns may have either sign, and should be scaled so that the entries are about 1.

    >>> maximise(np.array([1.0, 1.0]), np.array([[0.5, 0.0], [0.0, 0.25]])).point.tolist()
    [2.0, 4.0]
    """
    count, unknowns = limits.shape
    # A row gives its variable as the last entry, less the others times the columns' variables.
    table = np.block([[limits, np.ones((count, 1))], [-objective, np.zeros(1)]])
    # The unknowns are numbered first, and then the slack in each limit.
    in_columns, in_rows = np.arange(unknowns), np.arange(unknowns, unknowns + count)
    patience = 5 * (count + unknowns) + 10
    for step in range(20 * patience):
        gains = np.where(in_columns < unknowns, np.abs(table[-1, :-1]), -table[-1, :-1])
        useful = np.flatnonzero(gains > _LEAST_GAIN)
        if not useful.size:
            values, prices = np.zeros(unknowns + count), np.zeros(unknowns + count)
            values[in_rows], prices[in_columns] = table[:-1, -1], table[-1, :-1]
            return Optimum(values[:unknowns], prices[unknowns:])
        # Taking the lowest numbers, which is Bland's rule, is slow but cannot cycle.
        is_stalled = step > patience
        column = useful[np.argmin(in_columns[useful] if is_stalled else -gains[useful])]
        rates = table[:-1, column] * -np.sign(table[-1, column])
        blocking = np.flatnonzero((in_rows >= unknowns) & (rates > _LEAST_PIVOT))
        if not blocking.size:
            if gains[column] > _LEAST_PIVOT:
                return None
            table[-1, column] = 0.0  # the gain was a rounding error
            continue
        room = np.maximum(table[blocking, -1], 0.0)
        tied = blocking[room / rates[blocking] <= np.min((room + 1e-13) / rates[blocking])]
        row = tied[np.argmin(in_rows[tied] if is_stalled else -rates[tied])]
        _exchange(table, int(row), int(column))
        in_rows[row], in_columns[column] = in_columns[column], in_rows[row]
    raise QbankError("the search for the collapse load does not settle (simplify the structure)")


def _exchange(table: Array, row: int, column: int) -> None:
    pivot, others = table[row, column], table[:, column].copy()
    table[:, column] = 0.0
    table[row, column] = 1.0
    scaled = table[row] / pivot
    table -= np.outer(others, scaled)
    table[row] = scaled
