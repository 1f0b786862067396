"""A beam, truss or frame with ``masses``: its longest natural period."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, ClassVar, Self

from qbank.expressions.fields import Field
from qbank.kinds.base import Gives, Misreading, left_out
from qbank.kinds.plane.extended import ExtendedModel
from qbank.kinds.plane.kind import PlaneModel
from qbank.kinds.plane.model import Structure
from qbank.kinds.plane.table import read_structure
from qbank.kinds.sizes import SizeKeys
from qbank.kinds.vibration.model import Masses
from qbank.kinds.vibration.solver import VibrationQueries
from qbank.kinds.vibration.table import read_masses
from qbank.query import Query
from qbank.units import MASS, TIME, parse_unit

if TYPE_CHECKING:
    from qbank.drawing.figure import Figure
    from qbank.drawing.quantity_formatter import QuantityFormatter
    from qbank.kinds.vibration.working.flexibility import LumpedSystem
    from qbank.working.worksheet import Worksheet

_GRAVITY = 9.81  # m/s²


class VibrationModel(ExtendedModel):
    METHOD = "lumped-mass"
    SIZE_KEYS = PlaneModel.SIZE_KEYS | SizeKeys(noted={"masses": MASS})
    QUERIES: ClassVar[Mapping[str, Gives]] = {**PlaneModel.QUERIES, "period": TIME}
    LETTERS: ClassVar[Mapping[str, str]] = {**PlaneModel.LETTERS, "period": "T"}

    def __init__(self, structure: Structure, masses: Masses) -> None:
        super().__init__(structure)
        self.masses = masses
        self.queries: VibrationQueries = VibrationQueries(structure, masses)

    @classmethod
    def plain_table(cls, table: Field) -> Field:
        return table.without("masses")

    @classmethod
    def read(cls, table: Field) -> Self:
        structure = read_structure(cls.plain_table(table))
        return cls(structure, read_masses(table["masses"], structure))

    def identity(self) -> str:
        return repr((self.structure, self.masses))

    def rebuilt(self, structure: Structure) -> VibrationModel:
        return VibrationModel(structure, self.masses)

    @cached_property
    def _system(self) -> LumpedSystem:
        from qbank.kinds.vibration.working.flexibility import LumpedSystem

        return LumpedSystem(self.structure, self.masses)

    def figures(self, formatter: QuantityFormatter, hide: frozenset[str]) -> list[Figure]:
        from qbank.kinds.vibration.figure import masses_figure

        return [masses_figure(self.structure, self.masses, formatter, hide)]

    def result_figures(self, asked: Sequence[Query], formatter: QuantityFormatter) -> list[Figure]:
        from qbank.kinds.vibration.key_figure import mode_figure

        ordinary, own = self.parted(asked)
        figures = super().result_figures(ordinary, formatter)
        return (
            [*figures, mode_figure(self.structure, self.queries.mode, formatter)]
            if own
            else figures
        )

    def own_answers(self, asked: Sequence[Query]) -> Mapping[Query, float]:
        return {query: self._system.period.plain() for query in asked}

    def write_own(
        self, sheet: Worksheet, asked: Sequence[Query], formatter: QuantityFormatter
    ) -> None:
        from qbank.kinds.vibration.working.writing import write_period

        write_period(sheet, self._system, formatter)
        sheet.write("Mode shape", self.result_figures(asked, formatter))

    def check_equilibrium(self, asked: Sequence[Query]) -> None:
        """Raise unless the two periods agree, and the structure balances its loads."""
        ordinary, own = self.parted(asked)
        super().check_equilibrium(ordinary)
        self.compare(own, self.own_answers(own))

    def scale(self, query: Query) -> float:
        return super().scale(query) if query.name in PlaneModel.QUERIES else self.ask(query)

    def slips(self, formatter: QuantityFormatter) -> Iterator[Misreading]:
        yield from super().slips(formatter)
        for point in self.masses if len(self.masses) > 1 else ():
            others = {name: mass for name, mass in self.masses.items() if name != point}
            yield left_out(f"the mass at {point}", VibrationModel(self.structure, others))
        gravity = _GRAVITY * formatter.units.per(parse_unit("m"))
        slips = {
            "You seem to have used a weight in place of a mass. Divide it by g.": gravity,
            "You seem to have divided by g, but what is given is already a mass.": 1 / gravity,
        }
        if (kilogram := formatter.units.per(parse_unit("kg"))) < 0.01:
            say = "You seem to have left the mass in kilograms. Those go with a stiffness in N/m."
            slips[say] = 1 / kilogram
        for say, factor in slips.items():
            masses = {point: mass * factor for point, mass in self.masses.items()}
            yield Misreading("mass-or-weight", say, VibrationModel(self.structure, masses))
