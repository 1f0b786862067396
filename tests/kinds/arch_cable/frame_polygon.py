"""An arch as a polygon of straight frame members, solved by the stiffness method."""

import math
from itertools import pairwise

import numpy as np


def polygon_results(arch, axis):
    """H, the left lift, each springing's sagging moment, and the crown's upward movement.

    The error falls as the square of the members' length, so two polygons are extrapolated.
    """
    coarse, fine = (_solve(arch, axis, count) for count in (8, 16))
    return (4 * fine - coarse) / 3


def _solve(arch, axis, count):
    span = arch.span
    crown = span.x(axis.crown)
    xs = [0.0]
    for start, end in pairwise(sorted({*span.points.values(), *span.breaks, crown})):
        # Even steps of this angle are short where a semicircle is steep.
        turns = np.linspace(*(math.acos(1 - 2 * x / span.length) for x in (start, end)), count + 1)
        xs += [*(span.length * (1 - np.cos(turns[1:-1])) / 2), end]
    size = 3 * len(xs) + 1  # the last is the rotation just right of a hinge
    stiffness, loads = np.zeros((size, size)), np.zeros(size)
    area = arch.shortening.EA if arch.shortening else 3e8 * arch.EI / span.length**2
    for n, (start, end) in enumerate(pairwise(xs)):
        run, climb = end - start, axis.height(end) - axis.height(start)
        length = math.hypot(run, climb)
        c, s = run / length, climb / length
        thicker = 1 / c if arch.inertia == "secant" else 1.0
        freedoms = list(range(3 * n, 3 * n + 6))
        if arch.hinge and start == span.x(arch.hinge):
            freedoms[2] = size - 1
        stretch = np.array([-c, -s, 0, c, s, 0])
        ends = np.eye(6)[[2, 5]] - np.array([s, -c, 0, -s, c, 0]) / length
        member = area * np.outer(stretch, stretch) + arch.EI * ends.T @ [[4, 2], [2, 4]] @ ends
        stiffness[np.ix_(freedoms, freedoms)] += member * thicker / length
        loads[freedoms] += stretch * area * thicker * (arch.heat.strain if arch.heat else 0)
        udl = sum(down for first, last, down in span.spreads if first <= start < last)
        loads[[3 * n + 1, 3 * n + 4]] -= udl * run / 2
    for x, down in span.forces:
        loads[3 * xs.index(x) + 1] -= down
    right = size - 4
    held = [0, 1, right + 1] + [2, right + 2] * arch.is_fixed + [size - 1] * (not arch.hinge)
    if arch.tie and arch.tie.EA:
        stiffness[right, right] += arch.tie.EA / span.length
    else:
        held.append(right)
    free = [n for n in range(size) if n not in held]
    moves = np.zeros(size)
    moves[free] = np.linalg.solve(stiffness[np.ix_(free, free)], loads[free])
    forces = stiffness @ moves - loads
    lift = moves[3 * xs.index(crown) + 1]
    return np.array([forces[0], forces[1], -forces[2], forces[right + 2], lift])
