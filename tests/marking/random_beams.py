"""Seeded beams whose diagrams are drawn by hand statics, without the solver."""

import random
from itertools import pairwise

PARTS = """
[[parts]]
id = "RA"
answer = 'reaction("A", "up")'

[[parts]]
id = "V"
type = "diagram"
answer = "shear_diagram()"

[[parts]]
id = "M"
type = "diagram"
answer = "moment_diagram()"
"""


def text(points):
    """(x, value) pairs and words in the text form, rounded as by hand."""
    return " ".join(p if isinstance(p, str) else f"{p[0]:.3g}:{round(p[1], 9):.3g}" for p in points)


class HandBeam:
    """A beam on A and D that overhangs to E. It has point loads at B and E, a couple at C, and a
    uniform load over part or all of it."""

    def __init__(self, seed):
        chance = random.Random(seed)
        self.x = [0]
        for _ in "BCDE":
            self.x.append(self.x[-1] + chance.choice([1.5, 2, 2.5, 3, 4]))
        self.point_loads = {self.x[1]: chance.randint(12, 40), self.x[4]: chance.randint(6, 20)}
        self.couple = chance.choice([0, 30, -45])  # clockwise
        self.over = sorted(chance.sample(range(5), 2))
        self.w = chance.randint(6, 18)
        self.loaded = [self.x[n] for n in self.over]
        span, (start, end) = self.x[3], self.loaded
        about_d = sum(load * (span - at) for at, load in self.point_loads.items())
        about_d += self.w * (end - start) * (span - (start + end) / 2)
        self.reaction = (about_d - self.couple) / span
        self.total = sum(self.point_loads.values()) + self.w * (end - start)

    @property
    def source(self):
        points = ", ".join(f"{name} = {x}" for name, x in zip("ABCDE", self.x, strict=True))
        first, last = self.point_loads.values()
        loads = [f'{{ at = "B", down = {first} }}', f'{{ at = "E", down = {last} }}']
        loads.append(f'{{ over = "{"-".join("ABCDE"[n] for n in self.over)}", down = {self.w} }}')
        if self.couple:
            loads.append(f'{{ at = "C", clockwise = {self.couple} }}')
        return (
            f'[model]\nkind = "beam"\npoints = {{ {points} }}\n'
            f'supports = {{ A = "pin", D = "roller" }}\nloads = [{", ".join(loads)}]\n{PARTS}'
        )

    def section(self, x, is_right, reaction):
        """The shear and the moment just to one side of x, from the forces to its left."""
        forces = [(0, reaction), (self.x[3], self.total - reaction)]
        forces += [(at, -load) for at, load in self.point_loads.items()]
        left = [(at, force) for at, force in forces if at < x or (is_right and at == x)]
        covered = min(max(x, self.loaded[0]), self.loaded[1]) - self.loaded[0]
        left.append((self.loaded[0] + covered / 2, -self.w * covered))
        has_couple = self.x[2] < x or (is_right and self.x[2] == x)
        moment = sum(force * (x - at) for at, force in left) + (self.couple if has_couple else 0)
        return sum(force for _, force in left), moment

    def shear(self, reaction=None):
        reaction = self.reaction if reaction is None else reaction
        sides = [each for a, b in pairwise(self.x) for each in ((a, True), (b, False))]
        return [(x, self.section(x, is_right, reaction)[0]) for x, is_right in sides]

    def moment(self, reaction=None):
        reaction, points = self.reaction if reaction is None else reaction, []
        for a, b in pairwise(self.x):
            first, last = self.section(a, True, reaction), self.section(b, False, reaction)
            points.append((a, first[1]))
            if self.loaded[0] <= a < self.loaded[1]:
                if first[0] > 0 > last[0]:
                    peak = a + first[0] / self.w
                    points += ["hump", (peak, self.section(peak, True, reaction)[1])]
                points.append("hump")
            points.append((b, last[1]))
        return points
