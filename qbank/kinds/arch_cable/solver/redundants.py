"""The thrust and springing moments of an indeterminate arch, by least work along its rib."""

import math
from typing import NamedTuple

from qbank.kinds.arch_cable.axis import Axis
from qbank.kinds.arch_cable.model import Arch
from qbank.numerics.piecewise import Piecewise, derivative, evaluate
from qbank.numerics.tolerances import denoised


class Redundants(NamedTuple):
    """The inward thrust, and the sagging moment at each springing."""

    thrust: float
    left_moment: float = 0.0
    right_moment: float = 0.0


def solve_redundants(arch: Arch, axis: Axis, beam: Piecewise) -> Redundants:
    """The redundants that close every gap in the simple beam, whose moment is ``beam``."""
    import numpy as np

    length, count = arch.span.length, 3 if arch.is_fixed else 1
    gradient = arch.step / length
    # The forces at the left springing from a unit of each redundant.
    across = np.array([1.0, 0.0, 0.0][:count])
    upward = np.array([gradient, -1 / length, 1 / length][:count])

    def unit_moments(x: float) -> list[float]:
        return [gradient * x - axis.height(x), 1 - x / length, x / length][:count]

    is_exact = arch.shortening and not arch.shortening.is_approximate
    axial = arch.EI / arch.shortening.EA if arch.shortening and is_exact else 0.0
    weights, by_redundants, by_loads = [], [], []  # of each way in which an element strains
    for piece in beam.pieces:
        for x, ds in axis.elements(piece.start, piece.end):
            sine, cosine = math.sin(axis.slope(x)), math.cos(axis.slope(x))
            weight = ds * cosine if arch.inertia == "secant" else ds
            weights.append(weight)
            by_redundants.append(unit_moments(x))
            by_loads.append(piece.at(x))
            if axial:
                weights.append(weight * axial)
                by_redundants.append(list(upward * sine + across * cosine))
                by_loads.append(evaluate(derivative(piece.polynomial), x - piece.start) * sine)
    weighted = np.array(by_redundants).T * weights
    flexibility, gaps = weighted @ by_redundants, -weighted @ by_loads
    flexibility[0, 0] += arch.EI * length * _yielding_of_span(arch)
    if arch.heat:
        gaps += arch.EI * arch.heat.strain * (across * length + upward * arch.step)
    if arch.hinge:  # its kink is one more unknown, and its zero moment one more equation
        x = arch.span.x(arch.hinge)
        row = np.array([unit_moments(x)])
        flexibility = np.block([[flexibility, row.T], [row, np.zeros((1, 1))]])
        gaps = np.append(gaps, -beam.at(x))
    thrust, *moments = np.linalg.solve(flexibility, gaps)[:count].tolist()
    scale = arch.span.total_load * length + abs(thrust) * max(arch.rises)
    return Redundants(
        denoised(thrust, arch.span.total_load), *(denoised(each, scale) for each in moments)
    )


def _yielding_of_span(arch: Arch) -> float:
    """The strain of the span under a unit thrust, from a tie and from approximate shortening."""
    strain = 1 / arch.tie.EA if arch.tie and arch.tie.EA else 0.0
    if arch.shortening and arch.shortening.is_approximate:
        strain += 1 / arch.shortening.EA
    return strain
