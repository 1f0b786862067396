"""A [model] table solved by the direct stiffness method, sharing no code with qbank.

Each member has its own six movements, in its own axes. Constraints tie them to the joints, except
where a hinge or a release frees one, and keep a rigid member from deforming.
"""

import math

import numpy as np

from tests.kinds.plane.book_structures import members_of

HOLDS = {"pin": (0, 1), "roller": (1,), "fixed": (0, 1, 2)}
WAYS = {"up": 1j, "down": -1j, "left": -1, "right": 1}


class Element:
    def __init__(self, name, places, first):
        self.ends = name.split("-")
        run = places[self.ends[1]] - places[self.ends[0]]
        self.length, self.along = abs(run), run / abs(run)
        self.own = np.arange(first, first + 6)
        self.forces = []  # (distance, force in its own axes, couple)
        self.spread = np.zeros(2, complex)  # the intensity at each end
        self.strain = self.curvature = 0.0

    def stiffness(self, EI, EA):
        L = self.length
        matrix = np.zeros((6, 6))
        matrix[np.ix_([0, 3], [0, 3])] = EA / L * np.array([[1, -1], [-1, 1]])
        rows = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
        sizes = np.outer([1, L, 1, L], [1, L, 1, L])
        matrix[np.ix_([1, 2, 4, 5], [1, 2, 4, 5])] = EI / L**3 * np.array(rows) * sizes
        return matrix

    def free_shape(self):
        L, curvature = self.length, self.curvature
        return np.array([0, 0, 0, self.strain * L, curvature * L**2 / 2, curvature * L])

    def point_forces(self, reach):
        """The loads up to a distance, with the spread one at Gauss's points."""
        yield from (each for each in self.forces if each[0] < reach)
        for place, weight in zip(*np.polynomial.legendre.leggauss(3), strict=True):
            s = (place + 1) * reach / 2
            yield s, np.interp(s, [0, self.length], self.spread) * weight * reach / 2, 0

    def equivalent_loads(self):
        L, loads = self.length, np.zeros(6)
        for s, force, couple in self.point_forces(L):
            t = s / L
            shape = [1 - 3 * t**2 + 2 * t**3, s * (1 - t) ** 2, 3 * t**2 - 2 * t**3, s * (t**2 - t)]
            slope = [6 * (t**2 - t) / L, 1 - 4 * t + 3 * t**2, 6 * (t - t**2) / L, 3 * t**2 - 2 * t]
            loads[[0, 3]] += force.real * np.array([1 - t, t])
            loads[[1, 2, 4, 5]] += force.imag * np.array(shape) + couple * np.array(slope)
        return loads


class DirectStiffness:
    def __init__(self, table):
        self.table = table
        points = table["points"].items()
        self.places = {name: complex(*np.atleast_1d(at)) for name, at in points}
        self.joint = {name: 3 * n for n, name in enumerate(self.places)}
        self.size = 3 * len(self.places)
        self.elements = {}
        for name in members_of(table):
            self.elements[name] = Element(name, self.places, self.size)
            self.size += 6
        self.loads = np.zeros(self.size)
        for load in table["loads"]:
            self._apply(load)
        self._solve()

    def element(self, name):
        """The element, and whether it runs the way that it is named."""
        backward = "-".join(name.split("-")[::-1])
        return self.elements.get(name) or self.elements[backward], name in self.elements

    def _apply(self, load):
        name = load.get("on") or load.get("over")
        element, is_forward = self.element(name) if name else (None, True)
        if "heat" in load:
            top, bottom = load["heat"]["top"], load["heat"]["bottom"]
            is_upright = abs(element.along.real) < 1e-9
            has_top_on_its_left = is_forward if is_upright else element.along.real > 0
            curvature = load["alpha"] * (bottom - top) / load["depth"]
            element.curvature += curvature if has_top_on_its_left else -curvature
            element.strain += load["alpha"] * (top + bottom) / 2
            return
        size, way = _size_and_way(load, element)
        if "over" in load:
            sizes = np.broadcast_to(size, 2)[:: 1 if is_forward else -1]
            element.spread += sizes * way / element.along
            return
        force = size * way
        couple = (complex(*load.get("arm", [0, 0])).conjugate() * force).imag
        if element:
            distance = load["at"] if is_forward else element.length - load["at"]
            element.forces.append((distance, force / element.along, couple))
        else:
            self.loads[self.joint[load["at"]] + np.arange(3)] += force.real, force.imag, couple

    def _freed(self, name, near, far):
        table, releases = self.table, self.table.get("releases", {})
        is_pinned = name in table.get("links", ()) or near in table.get("hinges", ())
        word = releases.get(f"{near}-{far}") or (name[0] == near and releases.get(near))
        return word == "axial", word == "shear", is_pinned or table["kind"] == "truss"

    def _solve(self):
        table, matrix, ties, self.held = self.table, np.zeros((self.size, self.size)), [], {}

        def tie(places, shares, value=0.0):
            row = np.zeros(self.size + 1)
            row[[*places, -1]] = *shares, value
            ties.append(row)

        self.starts = {}
        for name, element in self.elements.items():
            EI = table.get("EI", 1)
            EI = EI.get(name, EI["default"]) if isinstance(EI, dict) else EI
            stiffness, own = element.stiffness(EI, table.get("EA", 1e5)), element.own
            matrix[np.ix_(own, own)] = stiffness
            self.loads[own] += element.equivalent_loads() + stiffness @ element.free_shape()
            cos, sin = element.along.real, element.along.imag
            for end, (near, far) in enumerate([element.ends, element.ends[::-1]]):
                joint = self.joint[near] + np.arange(3)
                for axis, row in enumerate([(cos, sin, 0), (-sin, cos, 0), (0, 0, 1)]):
                    if not self._freed(name, near, far)[axis]:
                        if not end:
                            self.starts[name, axis] = len(ties)
                        tie([own[3 * end + axis], *joint], [-1, *row])
            free = element.free_shape()
            if name in table.get("rigid", ()):
                tie(own[[4, 1, 2]], [1, -1, -element.length], free[4])
                tie(own[[5, 2]], [1, -1], free[5])
                tie(own[[3, 0]], [1, -1], free[3])
        for point, support in table["supports"].items():
            for axis in HOLDS[support]:
                self.held[point, axis] = len(ties)
                tie([self.joint[point] + axis], [-1])
        rows = np.array(ties) * 1e4  # of a size with the stiffnesses
        whole = np.block([[matrix, rows[:, :-1].T], [rows[:, :-1], np.zeros((len(ties),) * 2)]])
        found = np.linalg.lstsq(whole, np.r_[self.loads, rows[:, -1]], rcond=1e-13)[0]
        self.movements, self.tie_forces = found[: self.size], found[self.size :] * 1e4

    def reaction(self, point, axis):
        return self.tie_forces[self.held[point, axis]] if (point, axis) in self.held else 0.0

    def end_movement(self, name):
        """The displacement and the rotation of a member's end that is named first."""
        element, is_forward = self.element(name)
        along, across, turn = self.movements[element.own[:3] if is_forward else element.own[3:]]
        return complex(along, across) * element.along, turn

    def actions(self, name, distance):
        """The tension, shear and sagging moment, at a distance from the end named first."""
        element, is_forward = self.element(name)
        reach = distance if is_forward else element.length - distance
        keys = [("-".join(element.ends), axis) for axis in range(3)]
        x, y, turn = (self.tie_forces[self.starts[k]] if k in self.starts else 0 for k in keys)
        behind = [(0, complex(x, y), turn), *element.point_forces(reach)]
        total = sum(force for _, force, _ in behind)
        moment = sum(force.imag * (reach - s) - couple for s, force, couple in behind)
        is_as_seen = is_forward if abs(element.along.real) < 1e-9 else element.along.real > 0
        return -total.real, total.imag, moment if is_as_seen else -moment


def _size_and_way(load, element):
    if "force" in load:
        angle = math.atan2(*load["slope"][::-1]) if "slope" in load else math.radians(load["angle"])
        angle = math.pi / 2 - angle if load.get("to") == "vertical" else angle
        upright, level = (WAYS[word] for word in load["towards"].split("-"))
        return load["force"], level * math.cos(angle) + upright * math.sin(angle)
    [word] = WAYS.keys() & load.keys()
    if load.get("square"):
        normals = (element.along * 1j, element.along * -1j)
        return load[word], min(normals, key=lambda normal: abs(normal - WAYS[word]))
    return load[word], WAYS[word]
