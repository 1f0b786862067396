"""A state of stress in three dimensions as a question's model."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, ClassVar, Self

from qbank.expressions.fields import Field
from qbank.expressions.flaw import Flaw
from qbank.kinds.base import Gives, Misreading, left_out
from qbank.kinds.question_text import QuestionText, choice_flaws
from qbank.kinds.senses import TENSION, Acts
from qbank.kinds.stress.solver.triaxial import TriaxialQueries
from qbank.kinds.stress.table import STRESS_SIZES
from qbank.kinds.stress.triaxial_model import TriaxialState, read_triaxial_state
from qbank.kinds.stress.wording_checks import THEORY_WORDS
from qbank.kinds.worksheet_model import WorksheetModel
from qbank.query import Query
from qbank.units import NUMBER, STRESS

if TYPE_CHECKING:
    from qbank.drawing.figure import Figure
    from qbank.drawing.quantity_formatter import QuantityFormatter
    from qbank.working.worksheet import Worksheet

_STRESSES = ("normal", "shear", "principal", "max_shear", "octahedral_shear", "equivalent")
_STRAINS = ("normal", "principal", "volumetric")


class TriaxialModel(WorksheetModel):
    SIZE_KEYS = STRESS_SIZES
    QUERIES: ClassVar[Mapping[str, Gives]] = {
        **{f"{measure}_stress": STRESS for measure in _STRESSES},
        **{f"{measure}_strain": NUMBER for measure in _STRAINS},
        "safety_factor": NUMBER,
    }
    SENSES: ClassVar[Mapping[str, Acts]] = {
        **dict.fromkeys(["normal_stress", "normal_strain"], TENSION),
        **dict.fromkeys(["principal_stress", "principal_strain"], TENSION),
    }

    def __init__(self, state: TriaxialState) -> None:
        self.state = state
        self.queries: TriaxialQueries = TriaxialQueries(state)

    @classmethod
    def read(cls, table: Field) -> Self:
        return cls(read_triaxial_state(table))

    def identity(self) -> str:
        return repr(self.state)

    def figures(self, formatter: QuantityFormatter, hide: frozenset[str]) -> list[Figure]:
        from qbank.kinds.stress.figure.cube import cube_figure

        return [cube_figure(self.state.stress, formatter, "loads" not in hide)]

    def result_figures(self, asked: Sequence[Query], formatter: QuantityFormatter) -> list[Figure]:
        from qbank.kinds.stress.figure.mohr import Measure, three_circles_figure

        if not asked or not self.queries.max_shear_stress():
            return []
        measure = Measure.stress(formatter)
        rising = [each / measure.size for each in reversed(self.queries.principals)]
        return [three_circles_figure(rising, measure)]

    def sheet(
        self, asked: Sequence[Query], formatter: QuantityFormatter, method: str | None
    ) -> Worksheet:
        from qbank.kinds.stress.working.triaxial import work_triaxial

        return work_triaxial(self.state, asked, formatter, method)

    def scale(self, query: Query) -> float:
        if query.name.endswith("_strain"):
            return self.state.stress.size / self.state.young
        return self.state.stress.size if query.name.endswith("_stress") else 1.0

    def wording_flaws(self, question: QuestionText) -> Iterator[Flaw]:
        for part in question.parts_asking("equivalent_stress", "safety_factor"):
            for theory in part.query.args[:1]:
                yield from choice_flaws(part, theory, THEORY_WORDS)

    def slips(self, formatter: QuantityFormatter) -> Iterator[Misreading]:
        given = self.state.stress
        omitted = {
            "the shear stresses": given._replace(xy=0.0, yz=0.0, zx=0.0),
            "the stresses on the z face": given._replace(z=0.0, yz=0.0, zx=0.0),
        }
        for what, rest in omitted.items():
            if any(rest) and rest != given:
                yield left_out(what, TriaxialModel(replace(self.state, stress=rest)))
