"""The questions that a template can put to a cross-section, in the author's words."""

import cmath
import math
from functools import cached_property

from qbank.errors import IllPosedError, QbankError, unknown
from qbank.kinds.section.joints import pieces_held
from qbank.kinds.section.materials import (
    Fibre,
    Material,
    extreme_fibres,
    lie_side_by_side,
    ratio_at,
)
from qbank.kinds.section.model import CLOSE, EDGES, OPPOSITE_EDGE, SIDES, Actions, Level, Section
from qbank.kinds.section.solver.profile import Profile, polygon_integral
from qbank.numerics.angles import inclination
from qbank.numerics.tolerances import denoised


class SectionQueries:
    """The queries of a section.

    x is the horizontal axis through the centroid, and y the vertical.
    """

    def __init__(self, section: Section, actions: Actions) -> None:
        self.section, self.actions = section, actions
        self.profiles = {"x": Profile(section), "y": Profile(section.transposed())}
        self.centre = complex(self.profiles["y"].centroid, self.profiles["x"].centroid)

    def area(self) -> float:
        return self.profiles["x"].area

    def centroid(self, edge: str) -> float:
        return self._from_edge(edge, self._parallel_to(edge).centroid)

    def second_moment(self, axis: str = "x") -> float:
        about = {name: profile.second_moment for name, profile in self.profiles.items()}
        mean, radius = sum(about.values()) / 2, abs(self._deviation())
        about |= {"major": mean + radius, "minor": mean - radius}
        if axis not in about:
            raise unknown("axis name", axis, about)
        return about[axis]

    def product_moment(self) -> float:
        product = 0.0
        for piece in self.section.pieces:
            arm = piece.centre - self.centre
            if table := piece.tabulated:
                arm += table.centroid
                product += piece.weight * (table.product + table.area * arm.real * arm.imag)
            elif piece.vertices:
                product += piece.weight * sum(
                    polygon_integral(piece, math.inf, i, j)
                    * arm.real ** (1 - i)
                    * arm.imag ** (1 - j)
                    for i in (0, 1)
                    for j in (0, 1)
                )
            else:  # it is symmetric, so it has only its area times x times y
                area = piece.width * piece.depth * (math.pi / 4 if piece.is_round else 1)
                product += piece.weight * area * arm.real * arm.imag
        return denoised(product, self.area() * self.section.width * self.section.depth)

    def principal_angle(self) -> float:
        if abs(self._deviation()) <= CLOSE * self.second_moment():
            raise IllPosedError(
                "every axis of this section has the same second moment, so none is the major one "
                "(rule such variants out in require)"
            )
        return inclination(cmath.phase(self._deviation()) / 2)

    def radius_of_gyration(self, axis: str = "x") -> float:
        return math.sqrt(self.second_moment(axis) / self.area())

    def section_modulus(self, edge: str = "x") -> float:
        if edge in self.profiles:
            return min(self.section_modulus(each) for each, axis in EDGES.items() if axis == edge)
        return self._parallel_to(edge).second_moment / self.centroid(edge)

    def kern(self, edge: str) -> float:
        self._parallel_to(edge)
        if self.product_moment():
            raise IllPosedError(
                "the kern is found only along a principal axis (use a section with an axis of "
                "symmetry, or place the force with axial_at and ask for the stress)"
            )
        return self.section_modulus(OPPOSITE_EDGE[edge]) / self.area()

    def plastic_axis(self, edge: str) -> float:
        self._check_plastic()
        profile = self._parallel_to(edge)
        axis, step = profile.equal_area_axis, 1e-6 * self.section.size
        if min(profile.width(axis + way * step, "above") for way in (1, -1)) < step:
            raise IllPosedError(
                "the area is halved at a gap between the pieces, so the equal-area axis has no "
                "one place (ask for the plastic modulus)"
            )
        return self._from_edge(edge, axis)

    def plastic_modulus(self, axis: str = "x") -> float:
        if axis not in self.profiles:
            raise unknown("axis name", axis, self.profiles)
        self._check_plastic()
        return self.profiles[axis].plastic_modulus

    def shape_factor(self, axis: str = "x") -> float:
        return self.plastic_modulus(axis) / self.section_modulus(axis)

    def first_moment(self, level: Level) -> float:
        return self.profiles["x"].first_moment(self.section.level(level, self.centre.imag))

    def shear_stress(self, level: Level, side: str | None = None) -> float:
        if side is not None and side not in SIDES:
            raise unknown("side", side, SIDES)
        y = self.section.level(level, self.centre.imag)
        ratios = [self.profiles["x"].shear_ratio(y, each) for each in SIDES if side in (None, each)]
        if not math.isclose(min(ratios), max(ratios), rel_tol=1e-6):
            raise IllPosedError(
                f"the width changes at a height of {y:g}, so the shear stress jumps there "
                '(add a side, "above" or "below")'
            )
        return self._shear_per_ratio() * ratios[0]

    def shear_flow(self, level: Level) -> float:
        return self._flow_per_moment() * self.first_moment(level)

    def joint_flow(self, *points: str) -> float:
        held = tuple(self.section.pieces[n] for n in pieces_held(self.section, points))
        part = Profile(Section(held))
        arm = denoised(part.centroid - self.centre.imag, self.section.size)
        return self._flow_per_moment() * part.area * abs(arm)

    def max_shear_stress(self) -> float:
        return self._shear_per_ratio() * self.profiles["x"].peak_shear_ratio.value

    def max_shear_stress_at(self) -> float:
        self._shear_per_ratio()
        first, *others = self.profiles["x"].peak_shear_ratio.places
        if others:
            raise IllPosedError(
                f"the greatest shear stress is tied between heights of {first:.5g} and "
                f"{others[0]:.5g} (ask for its value instead)"
            )
        return first

    def bending_stress(self, level: Level, material: Material = None) -> float:
        return self.stress_at(self._fibre(level, material), with_direct=False)

    def normal_stress(self, level: Level, material: Material = None) -> float:
        return self.stress_at(self._fibre(level, material))

    def max_tensile_stress(self, material: Material = None) -> float:
        return max(0.0, self.stress_at(self.furthest(1, material)))

    def max_compressive_stress(self, material: Material = None) -> float:
        return max(0.0, -self.stress_at(self.furthest(-1, material)))

    def max_bending_stress(self, material: Material = None) -> float:
        return max(map(abs, self.bending_range(material)))

    def bending_range(self, material: Material = None) -> tuple[float, float]:
        """The least and the greatest stress from bending alone."""
        fibres = extreme_fibres(self.section, self.gradient or 1j, material)
        stresses = [self.stress_at(fibre, with_direct=False) for fibre in fibres]
        return min(stresses), max(stresses)

    def neutral_axis_angle(self) -> float:
        if not self.gradient:
            raise IllPosedError("there is no neutral axis without a moment (give it a size)")
        return inclination(cmath.phase(1j * self.gradient))

    @cached_property
    def gradient(self) -> complex:
        """The rise of the bending stress along x and along y."""
        if self.actions.sagging is None and self.actions.axial is None:
            raise QbankError(
                "a bending stress needs a moment (add sagging or hogging to the model, or axial)"
            )
        couple = self.couple
        ix, iy, ixy = self.second_moment("x"), self.second_moment("y"), self.product_moment()
        rise = complex(couple.real * ix - couple.imag * ixy, couple.imag * iy - couple.real * ixy)
        return rise / (ix * iy - ixy**2)

    @cached_property
    def couple(self) -> complex:
        """The moments about the centroid, as a vector toward the side that they stretch."""
        sagging, axial = self.actions.sagging or 0.0, self.actions.axial or 0.0
        # A sagging moment stretches the side that its loads point to.
        couple = sagging * -1j * cmath.rect(1, self.actions.tilt)
        if self.actions.axial_at is not None:
            couple += axial * (self.actions.axial_at - self.centre)
        scale = abs(sagging) + abs(axial) * self.section.size
        return complex(denoised(couple.real, scale), denoised(couple.imag, scale))

    @property
    def direct_stress(self) -> float:
        return (self.actions.axial or 0.0) / self.area()

    def stress_at(self, fibre: Fibre, with_direct: bool = True) -> float:
        stress = ((fibre.place - self.centre) * self.gradient.conjugate()).real
        if with_direct:
            stress += self.direct_stress
        return fibre.ratio * denoised(stress, abs(self.gradient) * self.section.size)

    def furthest(self, sense: int, material: Material = None) -> Fibre:
        """Where the tension (1) or the compression (-1) is greatest."""
        fibres = extreme_fibres(self.section, self.gradient or 1j, material)
        return max(fibres, key=lambda fibre: sense * self.stress_at(fibre))

    def _fibre(self, level: Level, material: Material) -> Fibre:
        y = self.section.level(level, self.centre.imag)
        place = complex(self.centre.real, y)
        if isinstance(level, str) and level in self.section.points:
            place = self.section.points[level]
        elif self.gradient.real and (level != "centroid" or self.section.is_composite):
            raise IllPosedError(
                "the neutral axis slopes, so the stress varies along a level "
                "(name a place in points, and ask for the stress there)"
            )
        return Fibre(place, ratio_at(self.section, level, y, material))

    def _check_plastic(self) -> None:
        if any(piece.tabulated for piece in self.section.pieces):
            raise IllPosedError(
                "a rolled section's elastic properties do not give its plastic ones "
                "(use a shape with its thicknesses, or write the answer as a formula)"
            )
        if self.section.is_composite:
            raise IllPosedError(
                "plastic properties depend on each material's yield stress, which a modular "
                "ratio does not give (take out ratio, or write the answer as a formula)"
            )

    def _deviation(self) -> complex:
        """The radius of Mohr's circle, at twice the angle of the major axis."""
        difference = self.profiles["x"].second_moment - self.profiles["y"].second_moment
        return complex(difference / 2, -self.product_moment())

    def _parallel_to(self, edge: str) -> Profile:
        if edge not in EDGES:
            raise unknown("edge", edge, EDGES)
        return self.profiles[EDGES[edge]]

    def _from_edge(self, edge: str, place: float) -> float:
        far = {"top": self.section.depth, "right": self.section.width}
        return far[edge] - place if edge in far else place

    def _flow_per_moment(self) -> float:
        """The shear flow for each unit of Q, which is V/I."""
        if self.actions.shear is None:
            raise QbankError("a shear stress needs a shear force (add shear to the model)")
        if self.product_moment() or self.actions.tilt:
            raise IllPosedError(
                "VQ/Ib holds only for a vertical load along a principal axis "
                "(use a section with an axis of symmetry, and no tilt)"
            )
        return abs(self.actions.shear) / self.second_moment()

    def _shear_per_ratio(self) -> float:
        """The shear stress for each unit of Q/b, if it is uniform across the width."""
        per_moment = self._flow_per_moment()
        if lie_side_by_side(self.section):
            raise IllPosedError(
                "two materials lie side by side, so the shear stress is not uniform across the "
                "width (ask for the shear_flow)"
            )
        _ = self.profiles["x"].peak_shear_ratio  # refuses a section that is in two parts
        return per_moment
