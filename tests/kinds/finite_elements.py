"""Seeded random beams and frames, with a peer for their collapse, buckling and vibration.

The peer cuts each member into cubic elements, and leaves the algebra to scipy.
"""

import math
import random
from itertools import count, pairwise

import numpy as np
from scipy.linalg import eigh, null_space
from scipy.optimize import linprog

from qbank.kinds.plane.model import (
    DistributedLoad,
    JointLoad,
    Member,
    MemberLoad,
    Structure,
    Support,
)
from qbank.numerics.vectors import Vector


def random_structure(seed):
    """A beam for every third seed, and otherwise a frame. Some are unstable."""
    dice = random.Random(seed)
    kind = "frame" if seed % 3 else "beam"
    points, ends, supports = (_random_frame if seed % 3 else _random_beam)(dice)
    members, loads = [], []
    for start, end in ends:
        is_rigid, is_link = dice.random() < 0.07, kind == "frame" and dice.random() < 0.06
        stretches = kind == "frame" and seed % 2 and not is_rigid
        members.append(
            Member(
                start,
                end,
                EI=math.inf if is_rigid else dice.choice([2e3, 3e3, 7e3]),
                EA=dice.choice([2e4, 1e5]) if stretches else math.inf,
                hinged=(is_link or dice.random() < 0.06, is_link),
                given=("EI",),
                slides=(None, dice.choice([None] * 30 + ["shear", "axial"])),
            )
        )
        force = Vector(dice.choice([0, 0, 3]), -dice.randint(2, 12))
        if dice.random() < 0.45:
            other = dice.choice([force, force, Vector(), Vector(y=4)])
            loads.append(DistributedLoad(start, end, force, other))
        if kind == "frame" and dice.random() < 0.25:
            distance = math.dist(points[start], points[end]) * dice.choice([0.25, 0.5])
            push = Vector(force.x, 3 * force.y, dice.choice([0, 0, 15]))
            loads.append(MemberLoad(start, end, distance, push))
    for point in dice.sample(sorted(points), 2):
        loads.append(JointLoad(point, Vector(-dice.randint(5, 20), -dice.randint(10, 40))))
    return Structure(kind, points, tuple(members), supports, tuple(loads))


def _random_beam(dice):
    places = np.cumsum([0, *(dice.randint(2, 6) for _ in range(dice.randint(2, 5)))])
    points = {name: (float(x), 0.0) for name, x in zip("ABCDEF", places, strict=False)}
    others = [Support("roller"), Support("roller"), Support("spring", stiffness=800.0)]
    supports = {name: dice.choice(others) for name in points if dice.random() < 0.65}
    supports["A"] = Support(dice.choice(["pin", "fixed"]))
    return points, list(pairwise(points)), supports


def _random_frame(dice):
    bays, storeys = dice.choice([(1, 1), (1, 1), (2, 1), (1, 2)])
    points = {
        f"{'ABC'[i]}{j}": (6.0 * i + dice.choice([0, 0, 1]), 4.0 * j + dice.choice([0, 0, 1]))
        for i in range(bays + 1)
        for j in range(storeys + 1)
    }
    ends = [(f"{c}{j}", f"{c}{j + 1}") for c in "ABC"[: bays + 1] for j in range(storeys)]
    ends += [
        (f"{a}{j + 1}", f"{b}{j + 1}")
        for a, b in pairwise("ABC"[: bays + 1])
        for j in range(storeys)
    ]
    bases = [Support("fixed"), Support("pin")] * 2 + [Support("roller", angle=0.4)]
    supports = {f"{c}0": dice.choice(bases) for c in "ABC"[: bays + 1]}
    if dice.random() < 0.3:
        supports["A1"] = Support("spring", stiffness=300.0, along=dice.choice(["x", "rotation"]))
    return points, [pair[:: dice.choice([1, -1])] for pair in ends], supports


class Mesh:
    """``pieces`` elements to a member. Each has three strains: its stretch and two end turns."""

    def __init__(self, structure, pieces):
        numbers = count()
        self.joints = {name: [next(numbers) for _ in range(3)] for name in structure.points}
        size = 3 * len(self.joints) + 3 * (pieces + 1) * len(structure.members)
        unit = np.eye(size)
        self.loads, self.elements, self.held, self.springs = np.zeros(size), [], [], []
        for load in structure.loads:
            if isinstance(load, JointLoad):
                self.loads[self.joints[load.at]] += load.force
        self.held += [unit[self.joints[name][2]] for name in structure.hinges()]
        for name, support in structure.supports.items():
            rows = [np.array(way) @ unit[self.joints[name]] for way in support.restraints()]
            if support.type == "spring":
                self.springs.append((support.stiffness, rows[0]))
            else:
                self.held += rows
        for index, member in enumerate(structure.members):
            length, c, s = structure.line(member.start, member.end)
            turn, h = np.array([[c, s, 0], [-s, c, 0], [0, 0, 1]]), length / pieces
            nodes = [unit[[next(numbers) for _ in range(3)]] for _ in range(pieces + 1)]
            for side, (name, node) in enumerate(
                [(member.start, nodes[0]), (member.end, nodes[-1])]
            ):
                free = [
                    member.slides[side] == "axial",
                    member.slides[side] == "shear",
                    member.hinged[side],
                ]
                self.held += list((node - turn @ unit[self.joints[name]])[np.logical_not(free)])
            spread = np.zeros((pieces + 1, 3))
            for load in structure.loads:
                if not isinstance(load, JointLoad) and (load.start, load.end) == (
                    member.start,
                    member.end,
                ):
                    if isinstance(load, MemberLoad):
                        self.loads += turn @ load.force @ nodes[round(load.distance / h)]
                    else:
                        spread += np.linspace(turn @ load.at_start, turn @ load.at_end, pieces + 1)
            for (a, b), (p, q) in zip(pairwise(nodes), pairwise(spread), strict=True):
                self.loads += h / 6 * ((2 * p + q) @ a + (p + 2 * q) @ b)
                chord = (b[1] - a[1]) / h
                strains = np.array([b[0] - a[0], a[2] - chord, b[2] - chord])
                self.elements.append((index, member, h, strains, chord))

    def collapse_factor(self, plastic_moments):
        """By linear programming, with the moment limited at the ends of the elements only."""
        columns = [row for element in self.elements for row in element[3]]
        bounds = [
            (-limit, limit)
            for index, *_ in self.elements
            for limit in (math.inf, plastic_moments[index], plastic_moments[index])
        ]
        columns += [*self.held, *(row for _, row in self.springs), -self.loads]
        bounds += [(None, None)] * (len(columns) - len(bounds))
        cost = -np.eye(len(columns))[-1]
        found = linprog(cost, A_eq=np.array(columns).T, b_eq=0 * self.loads, bounds=bounds)
        return -found.fun if found.success else math.inf

    def _elastic(self):
        """The movements that are allowed, and the stiffness matrix."""
        held, stiffness = list(self.held), 0 * np.outer(self.loads, self.loads)
        for spring, row in self.springs:
            stiffness += spring * np.outer(row, row)
        for _, member, h, strains, *_ in self.elements:
            if member.is_undeformable:
                held += list(strains[1:])
            else:
                stiffness += (
                    strains[1:].T @ (member.EI / h * np.array([[4, 2], [2, 4]])) @ strains[1:]
                )
            if math.isinf(member.EA):
                held.append(strains[0])
            else:
                stiffness += member.EA / h * np.outer(strains[0], strains[0])
        return null_space(np.array(held), rcond=1e-11), stiffness

    def period(self, masses):
        allowed, stiffness = self._elastic()
        inertia = 0 * self.loads
        for name, mass in masses.items():
            inertia[self.joints[name][:2]] = mass
        pair = (allowed.T @ matrix @ allowed for matrix in (np.diag(inertia), stiffness))
        return 2 * math.pi * math.sqrt(max(eigh(*pair, eigvals_only=True)[-1], 0))

    def buckling_factor(self, tension):
        """``tension(member, distance)`` gives the axial forces."""
        allowed, stiffness = self._elastic()
        softening, reached = 0 * stiffness, {}
        for index, _, h, strains, chord in self.elements:
            start = reached.get(index, 0.0)
            reached[index] = start + h
            for x, weight in zip(*np.polynomial.legendre.leggauss(4), strict=True):
                t = (x + 1) / 2
                slope = (
                    chord + (1 - 4 * t + 3 * t * t) * strains[1] + (3 * t * t - 2 * t) * strains[2]
                )
                softening -= tension(index, start + t * h) * weight * h / 2 * np.outer(slope, slope)
        pair = (allowed.T @ matrix @ allowed for matrix in (softening, stiffness))
        return 1 / eigh(*pair, eigvals_only=True)[-1]
