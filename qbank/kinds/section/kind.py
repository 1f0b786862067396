"""A cross-section as a question's model."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, ClassVar, Self

from qbank.expressions.fields import Field
from qbank.expressions.flaw import Flaw
from qbank.kinds.base import Gives, Misreading, Model, left_out
from qbank.kinds.question_text import QuestionText
from qbank.kinds.section.gaps import widest_gap
from qbank.kinds.section.model import BENDING_QUERIES, FLOW_QUERIES, SHEAR_QUERIES, Actions, Section
from qbank.kinds.section.solver.queries import SectionQueries
from qbank.kinds.section.table import ACTIONS, SECTION_SIZES, read_actions, read_section
from qbank.kinds.section.wording_checks import section_wording_flaws
from qbank.kinds.senses import COMPRESSION, TENSION, Acts, Senses, of_greater
from qbank.kinds.worksheet_model import WorksheetModel
from qbank.query import Query
from qbank.units import ANGLE, LENGTH, LINE_LOAD, NUMBER, STRESS

if TYPE_CHECKING:
    from qbank.drawing.figure import Figure
    from qbank.drawing.quantity_formatter import QuantityFormatter
    from qbank.working.worksheet import Worksheet

PROPERTIES: Mapping[str, Gives] = {
    "area": LENGTH.to_the(2),
    **dict.fromkeys(["centroid", "radius_of_gyration", "plastic_axis", "kern"], LENGTH),
    **dict.fromkeys(["second_moment", "product_moment"], LENGTH.to_the(4)),
    **dict.fromkeys(["section_modulus", "plastic_modulus", "first_moment"], LENGTH.to_the(3)),
    "principal_angle": ANGLE,
    "shape_factor": NUMBER,
}


def _max_bending_senses(model: Model, args: Sequence[Any]) -> Senses:
    if isinstance(model, SectionModel):  # whose peak stresses include any direct stress
        least, greatest = model.queries.bending_range(*args)
        return of_greater(TENSION, greatest, -least)
    tensile = model.ask(Query("max_tensile_stress", tuple(args)))
    return of_greater(TENSION, tensile, model.ask(Query("max_compressive_stress", tuple(args))))


STRESS_SENSES: Mapping[str, Acts] = {
    **dict.fromkeys(["bending_stress", "max_tensile_stress"], TENSION),
    "max_compressive_stress": COMPRESSION,
    "max_bending_stress": _max_bending_senses,
    "principal_angle": ("anticlockwise",),
}


class SectionModel(WorksheetModel):
    SIZE_KEYS = SECTION_SIZES
    QUERIES: ClassVar[Mapping[str, Gives]] = {
        **PROPERTIES,
        **dict.fromkeys([*BENDING_QUERIES, *SHEAR_QUERIES], STRESS),
        **dict.fromkeys(FLOW_QUERIES, LINE_LOAD),
        "neutral_axis_angle": ANGLE,
        "max_shear_stress_at": LENGTH,
    }
    SENSES: ClassVar[Mapping[str, Acts]] = {
        **STRESS_SENSES,
        "normal_stress": TENSION,
        "neutral_axis_angle": ("anticlockwise",),
    }

    def __init__(self, section: Section, actions: Actions) -> None:
        self.section, self.actions = section, actions
        self.queries: SectionQueries = SectionQueries(section, actions)

    @classmethod
    def read(cls, table: Field) -> Self:
        section = read_section(table, "kind", *ACTIONS)
        return cls(section, read_actions(table, section))

    def identity(self) -> str:
        return repr((self.section, self.actions))

    def figures(self, formatter: QuantityFormatter, hide: frozenset[str]) -> list[Figure]:
        from qbank.kinds.section.figure.question import section_figure

        def centroid_of(drawn: Section) -> complex:
            return SectionQueries(drawn, self.actions).centre

        return [section_figure(self.section, self.actions, centroid_of, formatter, hide)]

    def result_figures(self, asked: Sequence[Query], formatter: QuantityFormatter) -> list[Figure]:
        from qbank.kinds.section.key_figure import result_figures

        return result_figures(self.queries, asked, formatter)

    def sheet(
        self, asked: Sequence[Query], formatter: QuantityFormatter, method: str | None
    ) -> Worksheet:
        from qbank.kinds.section.working.solution import work_section

        return work_section(self.section, self.actions, asked, formatter, method)

    def flaws(self, asked: Sequence[Query]) -> Iterator[Flaw]:
        return gap_flaws(self.section, "model")

    def wording_flaws(self, question: QuestionText) -> Iterator[Flaw]:
        return section_wording_flaws(self.section, question, "model")

    def slips(self, formatter: QuantityFormatter) -> Iterator[Misreading]:
        section, actions = self.section, self.actions
        if actions.axial and (couple := self.queries.couple):
            bending = Actions(abs(couple), cmath.phase(1j * couple), actions.shear)
            yield left_out("the direct stress, N/A", SectionModel(section, bending))
        if actions.axial and actions.sagging:
            axial = replace(actions, sagging=None, tilt=0.0)
            yield left_out("the bending moment", SectionModel(section, axial))
        if actions.axial and actions.axial_at is not None:
            yield Misreading(
                "eccentricity-ignored",
                "You seem to have put the axial force at the centroid. Off it, the force also "
                "bends the section.",
                SectionModel(section, replace(actions, axial_at=None)),
            )
        if section.is_composite:
            yield not_transformed(SectionModel(section.of_one_material(), actions))

    def scale(self, query: Query) -> float:
        queries, dimension = self.queries, self.dimension(query)
        if dimension == STRESS:
            is_shear = query.name in SHEAR_QUERIES
            if is_shear:
                return queries.max_shear_stress()
            return queries.max_bending_stress() + abs(queries.direct_stress)
        if query.name == "product_moment":
            return math.sqrt(queries.second_moment("x") * queries.second_moment("y"))
        if query.name in FLOW_QUERIES:
            return abs(self.actions.shear or 0.0) / self.section.depth
        if query.name == "first_moment":
            if any(piece.tabulated for piece in self.section.pieces):
                return queries.section_modulus()
            return queries.first_moment("centroid")
        return math.pow(self.section.size, dimension.length)


def not_transformed(model: Model) -> Misreading:
    return Misreading(
        "not-transformed",
        "You seem to have treated the section as one material. Multiply each area by its "
        "modular ratio first.",
        model,
    )


def gap_flaws(section: Section, path: str) -> Iterator[Flaw]:
    if not section.is_spaced and (gap := widest_gap(section)):
        yield Flaw(
            path,
            f"the pieces are {gap:.3g} apart, yet are solved as one section "
            "(close the gap, or add spaced = true if they are laced or battened together)",
        )
