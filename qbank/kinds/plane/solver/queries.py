"""The questions that a template can put to a beam, truss or frame, in the author's words."""

import math
from functools import cached_property

from qbank.errors import IllPosedError, QbankError, unknown
from qbank.kinds.diagram import ModelDiagram, Plotted
from qbank.kinds.plane.assembly import on_beam, on_member
from qbank.kinds.plane.diagrams import beam_diagram, check_asked, frame_diagram
from qbank.kinds.plane.model import Structure
from qbank.kinds.plane.solver import indeterminacy
from qbank.kinds.plane.solver.force_method import solve
from qbank.kinds.plane.solver.solution import Diagrams, SolvedStructure
from qbank.numerics.piecewise import Piecewise, Side, place_of_peak
from qbank.numerics.vectors import ROTATIONS, TRANSLATIONS, Vector, component

Place = str | float


class StructureQueries:
    """The queries of a beam, truss or frame, one to each public method. It is solved on demand."""

    def __init__(self, structure: Structure) -> None:
        self.structure = structure

    @cached_property
    def solution(self) -> SolvedStructure:
        return solve(self.structure)

    def reaction(self, place: Place, direction: str) -> float:
        point = self._point(place)
        if point is None or point not in self.structure.supports:
            supported = ", ".join(self.structure.supports) or "no point"
            raise QbankError(f"there is no support at {place} (the supports are at {supported})")
        return component(self.solution.reactions[point], direction)

    def displacement(self, place: Place, direction: str) -> float:
        if point := self._point(place):
            return component(self.solution.displacements[point], direction, TRANSLATIONS)
        x, points = float(place), self.structure.points
        # Only a misfit stretches a beam, and it does so evenly from one point to the next.
        member = next(m for m in self.structure.members if x < points[m.end][0])
        start, end = (self.solution.displacements[p].x for p in (member.start, member.end))
        share = (x - points[member.start][0]) / self.structure.length(member.start, member.end)
        movement = Vector(start + (end - start) * share, self._beam().deflection.at(x))
        return component(movement, direction, TRANSLATIONS)

    def rotation(self, place: Place, direction: str) -> float:
        if isinstance(place, str) and "-" in place:
            turn = self.solution.end_rotation(*self._member_end(place))
        elif not (point := self._point(place)):
            turn = self._beam().slope.at(float(place))
        elif point in self.structure.rigid_joints():
            turn = self.solution.displacements[point].rotation
        else:
            members = [m for m in self.structure.members if point in (m.start, m.end)]
            name = f"{point}-{members[0].end if members[0].start == point else members[0].start}"
            if len(members) == 1:
                return self.rotation(name, direction)
            raise IllPosedError(
                f'each member turns on its own at the hinge {point} (name one, like "{name}")'
            )
        return component(Vector(rotation=turn), direction, ROTATIONS)

    def shear(self, place: Place, along: Place | None = None, side: str | None = None) -> float:
        return self._section("shear", place, along, side)

    def moment(self, place: Place, along: Place | None = None, side: str | None = None) -> float:
        return self._section("moment", place, along, side)

    def force(self, member: str) -> float:
        return self.solution.end_tension(*self._member_end(member))

    def end_moment(self, member: str) -> float:
        index, at_start = self._member_end(member)
        ends = self.solution.end_forces[index]
        return 0.0 - (ends.start if at_start else ends.end)

    def max_sagging(self) -> float:
        return self._beam().moment.maximum().value

    def max_hogging(self) -> float:
        return self._beam().moment.minimum().value

    def max_shear(self) -> float:
        return self._beam().shear.greatest().value

    def max_deflection(self) -> float:
        return self._beam().deflection.greatest().value

    def max_sagging_at(self) -> float:
        return place_of_peak(self._beam().moment.maximum(), "sagging moment")

    def max_hogging_at(self) -> float:
        return place_of_peak(self._beam().moment.minimum(), "hogging moment")

    def max_shear_at(self) -> float:
        return place_of_peak(self._beam().shear.greatest(), "shear")

    def max_deflection_at(self) -> float:
        return place_of_peak(self._beam().deflection.greatest(), "deflection")

    def contraflexure_count(self) -> int:
        return len(self._beam().moment.sign_changes())

    def contraflexure(self, number: float = 1) -> float:
        changes = self._beam().moment.sign_changes()
        if number not in range(1, len(changes) + 1):
            raise IllPosedError(
                f"there is no point of contraflexure number {number}: the beam has {len(changes)} "
                "(rule such variants out with contraflexure_count() in require)"
            )
        start, end = changes[int(number) - 1]
        if end - start > 1e-6 * self.structure.size:
            raise IllPosedError(
                f"the moment is zero all the way from x = {start:g} to {end:g}, "
                "so it changes sign at no one place (ask for something else)"
            )
        return start

    def shear_diagram(self, member: str | None = None) -> ModelDiagram:
        return self._diagram("shear", member)

    def moment_diagram(self, member: str | None = None) -> ModelDiagram:
        return self._diagram("moment", member)

    def axial_diagram(self, member: str | None = None) -> ModelDiagram:
        return self._diagram("axial", member)

    def deflected_shape(self) -> ModelDiagram:
        return self._diagram("deflection", None)

    def static_indeterminacy(self, loading: str = "general") -> int:
        if loading not in ("general", "vertical"):
            raise unknown("loading", loading, ("general", "vertical"))
        if loading == "vertical" and self.structure.kind != "beam":
            raise QbankError('"vertical" applies to beams only (leave it out)')
        return indeterminacy.static_indeterminacy(self.structure, loading == "vertical")

    def kinematic_indeterminacy(self, members: str = "extensible") -> int:
        if members not in ("extensible", "inextensible"):
            raise unknown("option", members, ("extensible", "inextensible"))
        return indeterminacy.kinematic_indeterminacy(self.structure, members == "inextensible")

    def mechanisms(self) -> int:
        return indeterminacy.mechanisms(self.structure)

    def _diagram(self, plotted: Plotted, member: str | None) -> ModelDiagram:
        structure = self.structure
        check_asked(structure, plotted, member)
        if structure.kind == "beam":
            return beam_diagram(structure, plotted, getattr(self.solution.beam, plotted))
        curves = [getattr(self.solution.member(n), plotted) for n in range(len(structure.members))]
        movements = self.solution.displacements if plotted == "deflection" else None
        return frame_diagram(structure, plotted, curves, member, movements)

    def _beam(self) -> Diagrams:
        if self.structure.kind != "beam":
            raise QbankError(f"this query is for beams, and the model is a {self.structure.kind}")
        return self.solution.beam

    def _point(self, place: Place) -> str | None:
        """The point named, or the one at this x of a beam, if there is one."""
        if isinstance(place, str):
            self.structure.point(place)
            return place
        if self.structure.kind != "beam":
            raise QbankError(f'name a point of the {self.structure.kind}, like "A", not {place:g}')
        spot = (on_beam(self.structure, place), 0.0)
        return next((name for name, at in self.structure.points.items() if at == spot), None)

    def _member_end(self, name: str) -> tuple[int, bool]:
        """The index of the member that leaves A in "A-B", and whether A is its start."""
        near, far = self.structure.ends(str(name))
        index = self.structure.between(near, far)[0]
        return index, self.structure.members[index].start == near

    def _section(self, action: str, place: Place, along: Place | None, side: str | None) -> float:
        if isinstance(place, str) and "-" in place and isinstance(along, int | float):
            return self._member_section(action, place, along, side)
        if self.structure.kind != "beam":
            raise QbankError(
                f'on a {self.structure.kind}, give a member and a distance: {action}("A-B", 2)'
            )
        if isinstance(place, str):
            x = self.structure.point(place)[0]
        else:
            x = on_beam(self.structure, place)
        return _either_side(getattr(self._beam(), action), x, along or side, action, place)

    def _member_section(self, action: str, name: str, distance: float, side: str | None) -> float:
        near, far = self.structure.ends(name)
        index = self.structure.between(near, far)[0]
        distance = on_member(self.structure, near, far, distance)
        cosine, _ = self.structure.direction(near, far)
        if self.structure.kind == "beam":
            if not side and distance in (0, self.structure.length(near, far)):
                side = "right" if (distance == 0) == (cosine > 0) else "left"  # inside the span
            return self._section(
                action, self.structure.points[near][0] + cosine * distance, side, None
            )
        diagram: Piecewise = getattr(self.solution.member(index), action)
        forward = self.structure.members[index].start == near
        # A member is seen as drawn; an upright one, with the end named first on the left.
        flipped = forward == (cosine < -1e-9)
        if flipped and side:
            side = {"left": "right", "right": "left"}.get(side, side)
        s = distance if forward else diagram.end - distance
        value = _either_side(diagram, s, side, action, f"{distance:g} along {name}")
        return (-value if flipped and action == "moment" else value) + 0.0


def _either_side(
    diagram: Piecewise, x: float, side: Place | None, action: str, place: Place
) -> float:
    if side is None:
        left, right = diagram.at(x, "left"), diagram.at(x, "right")
        if not math.isclose(left, right, rel_tol=1e-9, abs_tol=1e-9 * diagram.scale):
            raise IllPosedError(
                f"the {action} jumps at {place}, from {left:.5g} to {right:.5g} "
                '(add a side, "left" or "right")'
            )
        return right
    if side not in ("left", "right"):
        raise unknown("side", side, ("left", "right"))
    chosen: Side = "left" if side == "left" else "right"
    beyond = x == (diagram.start if chosen == "left" else diagram.end)
    return 0.0 if beyond else diagram.at(x, chosen)
