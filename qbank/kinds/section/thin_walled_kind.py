"""A thin-walled section as a question's model."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, ClassVar, Self

from qbank.expressions.fields import Field
from qbank.kinds.base import Gives
from qbank.kinds.section.solver.thin_walled import ThinWalledQueries
from qbank.kinds.section.thin_walled_model import (
    THIN_WALLED_SIZES,
    ThinWalledSection,
    read_thin_walled,
)
from qbank.kinds.senses import Acts, as_named
from qbank.kinds.worksheet_model import WorksheetModel
from qbank.query import Query
from qbank.units import ANGLE, AREA, FORCE, LENGTH, LINE_LOAD, STRESS

if TYPE_CHECKING:
    from qbank.drawing.figure import Figure
    from qbank.drawing.quantity_formatter import QuantityFormatter
    from qbank.working.worksheet import Worksheet


class ThinWalledModel(WorksheetModel):
    SIZE_KEYS = THIN_WALLED_SIZES
    QUERIES: ClassVar[Mapping[str, Gives]] = {
        "area": AREA,
        "shear_centre": LENGTH,
        "wall_force": FORCE,
        "twist": ANGLE,
        **dict.fromkeys(["second_moment", "torsion_constant"], LENGTH.to_the(4)),
        **dict.fromkeys(["shear_flow", "torsion_flow"], LINE_LOAD),
        **dict.fromkeys(
            ["shear_stress", "max_shear_stress", "torsion_stress", "max_torsion_stress"], STRESS
        ),
    }
    SENSES: ClassVar[Mapping[str, Acts]] = {"shear_centre": as_named}

    def __init__(self, section: ThinWalledSection) -> None:
        self.section = section
        self.queries: ThinWalledQueries = ThinWalledQueries(section)

    @classmethod
    def read(cls, table: Field) -> Self:
        return cls(read_thin_walled(table))

    def identity(self) -> str:
        return repr(self.section)

    def figures(self, formatter: QuantityFormatter, hide: frozenset[str]) -> list[Figure]:
        from qbank.kinds.section.figure.thin_walled import walls_figure

        return [walls_figure(self.section, formatter, hide)]

    def result_figures(self, asked: Sequence[Query], formatter: QuantityFormatter) -> list[Figure]:
        from qbank.kinds.section.figure.thin_walled import walls_figure

        if not any(query.name == "shear_centre" for query in asked):
            return []
        return [walls_figure(self.section, formatter, frozenset(["dimensions"]), self.queries.pole)]

    def sheet(
        self, asked: Sequence[Query], formatter: QuantityFormatter, method: str | None
    ) -> Worksheet:
        from qbank.kinds.section.working.thin_walled import ThinWalledWriter
        from qbank.working.worksheet import Worksheet

        writer = ThinWalledWriter(self.section, formatter, Worksheet("thin-walls", method))
        for query in dict.fromkeys(asked):
            writer.sheet.answers[query] = writer.answer(query, self.dimension(query))
        return writer.sheet

    def scale(self, query: Query) -> float:
        dimension, size = self.dimension(query), self.section.size
        if not dimension.force:
            return float(size**dimension.length)
        force = abs(
            self.section.given("torque") / size
            if "torsion" in query.name
            else self.section.given("shear")
        )
        return (
            force / self.queries.area()
            if dimension == STRESS
            else float(force * size**dimension.length)
        )
