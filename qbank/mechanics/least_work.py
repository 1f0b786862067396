"""The redundants, as those amounts of self-stress which close every gap."""

from collections.abc import Sequence

from qbank.mechanics.elimination import CANCELLED, Sparse, net, subtract, total

# Beyond this many redundants, arrays repay the cost of loading numpy.
_FEW = 24


def least_work(
    forces: Sparse, states: Sequence[Sparse], flexibility: Sequence[float], gaps: Sequence[float]
) -> None:
    """Add the states to ``forces`` until none does work on ``flexibility * force + gap``."""
    deformed = deformations(forces, flexibility, gaps)
    openings = [total([value * deformed[i] for i, value in state.items()]) for state in states]
    solve = _solve_few if len(states) <= _FEW else _solve_many
    for state, amount in zip(states, solve(states, flexibility, openings), strict=True):
        if amount:
            subtract(forces, amount, state)


def deformations(
    forces: Sparse, flexibility: Sequence[float], gaps: Sequence[float]
) -> list[float]:
    deformed = list(gaps)
    for i, force in forces.items():
        deformed[i] = net(gaps[i], flexibility[i] * force)
    return deformed


def _solve_few(
    states: Sequence[Sparse], flexibility: Sequence[float], openings: list[float]
) -> list[float]:
    """The matrix is symmetric and positive definite, so it is factored as LDLᵀ with no pivoting."""
    lower: list[list[float]] = []
    diagonal: list[float] = []
    amounts: list[float] = []
    for n, state in enumerate(states):
        strains = [(i, value * flexibility[i]) for i, value in state.items() if flexibility[i]]
        row: list[float] = []
        lower.append(row)
        for m, other in enumerate(states[: n + 1]):
            terms = [strain * other[i] for i, strain in strains if i in other]
            entry = total(terms + [-row[k] * lower[m][k] * diagonal[k] for k in range(m)])
            if m < n:
                row.append(entry / diagonal[m])
        diagonal.append(entry)
        amounts.append(total([openings[n]] + [-row[k] * amounts[k] for k in range(n)]))
    for n in reversed(range(len(states))):
        later = [-lower[k][n] * amounts[k] for k in range(n + 1, len(states))]
        amounts[n] = total([amounts[n] / diagonal[n], *later])
    return amounts


def _solve_many(
    states: Sequence[Sparse], flexibility: Sequence[float], openings: list[float]
) -> list[float]:
    import numpy as np

    matrix = np.zeros((len(states), len(flexibility)))
    for row, state in zip(matrix, states, strict=True):
        row[list(state)] = list(state.values())
    with np.errstate(all="raise", under="ignore"):
        coefficients = (matrix * flexibility) @ matrix.T
        scale = np.sqrt(coefficients.diagonal())
        scaled = coefficients / np.outer(scale, scale)
        amounts = np.linalg.solve(scaled, openings / scale)
        amounts[np.abs(amounts) < CANCELLED * (np.abs(scaled) @ np.abs(amounts))] = 0
        return list(map(float, amounts / scale))
