"""A beam or truss with a ``moving`` table: influence lines, and a load that crosses it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, ClassVar, Self

from qbank.errors import QbankError
from qbank.expressions.fields import Field
from qbank.expressions.flaw import Flaw
from qbank.kinds.base import (
    DiagramMisreading,
    Gives,
    Misreading,
    ProofError,
    left_out,
    udl_as_total,
)
from qbank.kinds.moving.diagram import EFFECT_SENSES, confused_effects
from qbank.kinds.moving.model import SIGNS, MovingLoad, Track, track
from qbank.kinds.moving.solver.queries import MovingQueries
from qbank.kinds.moving.table import MOVING_SIZES, read_moving
from qbank.kinds.moving.wording_checks import wording_flaws
from qbank.kinds.plane.extended import ExtendedModel
from qbank.kinds.plane.kind import PlaneModel
from qbank.kinds.plane.misread_structures import misread_joints, misread_supports
from qbank.kinds.plane.model import Structure
from qbank.kinds.plane.table import read_structure
from qbank.kinds.question_text import QuestionText
from qbank.kinds.senses import HOGGING, SAGGING, Acts, Senses
from qbank.query import Query
from qbank.units import FORCE, LENGTH, MOMENT, NUMBER, Dimension

if TYPE_CHECKING:
    from qbank.drawing.figure import Figure
    from qbank.drawing.quantity_formatter import QuantityFormatter
    from qbank.kinds.moving.working.solution import MovingLoadAnswers
    from qbank.working.worksheet import Worksheet


_PEAKS = {"sagging": MOMENT, "hogging": MOMENT, "shear": FORCE}


def _ordinate_times(load: Dimension, args: Sequence[Any]) -> Dimension | None:
    if not args or args[0] is None:
        return None
    return load.times(LENGTH) if str(args[0]).startswith("moment") else load


def _effect_senses(model: MovingModel, args: Sequence[Any]) -> Senses:
    """The sense of the effect that is named first, as in "shear-left"."""
    return EFFECT_SENSES.get(str(args[0]).partition("-")[0], ())


class MovingModel(ExtendedModel):
    SIZE_KEYS = ExtendedModel.SIZE_KEYS | MOVING_SIZES
    METHOD = "influence-line"
    QUERIES: ClassVar[Mapping[str, Gives]] = {
        **PlaneModel.QUERIES,
        **dict.fromkeys(["influence", "influence_line"], partial(_ordinate_times, NUMBER)),
        "influence_area": partial(_ordinate_times, LENGTH),
        **dict.fromkeys(["placed", *SIGNS], partial(_ordinate_times, FORCE)),
        **dict.fromkeys(["influence_zero", "greatest_at", "least_at"], LENGTH),
        **{f"absolute_{peak}": dimension for peak, dimension in _PEAKS.items()},
        **{f"absolute_{peak}_at": LENGTH for peak in _PEAKS},
    }
    SENSES: ClassVar[Mapping[str, Acts]] = {
        **PlaneModel.SENSES,
        **dict.fromkeys(["influence", "influence_area", "placed", *SIGNS], _effect_senses),
        "absolute_sagging": SAGGING,
        "absolute_hogging": HOGGING,
    }

    def __init__(self, structure: Structure, track: Track, load: MovingLoad) -> None:
        super().__init__(structure)
        self.track, self.load = track, load
        self.queries: MovingQueries = MovingQueries(structure, track, load)

    @classmethod
    def plain_table(cls, table: Field) -> Field:
        return table.without("moving")

    @classmethod
    def read(cls, table: Field) -> Self:
        structure = read_structure(cls.plain_table(table))
        return cls(structure, *read_moving(table["moving"], structure))

    def identity(self) -> str:
        return repr((self.structure, self.load, self.track.points))

    def figures(self, formatter: QuantityFormatter, hide: frozenset[str]) -> list[Figure]:
        from qbank.kinds.moving.figure import moving_figure

        return [moving_figure(self.structure, self.track, self.load, formatter, hide)]

    def result_figures(self, asked: Sequence[Query], formatter: QuantityFormatter) -> list[Figure]:
        from qbank.kinds.moving.key_figure import result_figures

        ordinary, own = self.parted(asked)
        standing = super().result_figures(ordinary, formatter)
        return list(dict.fromkeys([*standing, *result_figures(self.queries, own, formatter)]))

    @cached_property
    def _solution(self) -> MovingLoadAnswers:
        from qbank.kinds.moving.working.solution import MovingLoadAnswers

        return MovingLoadAnswers(self.track, self.load)

    def own_answers(self, asked: Sequence[Query]) -> Mapping[Query, float]:
        return self._solution.answers(asked)

    def write_own(
        self, sheet: Worksheet, asked: Sequence[Query], formatter: QuantityFormatter
    ) -> None:
        from qbank.kinds.moving.working.writing import MovingLoadWriter

        MovingLoadWriter(sheet, self._solution, formatter).write(asked)

    def check_equilibrium(self, asked: Sequence[Query]) -> None:
        """Raise unless the reactions' influence lines carry a unit load wherever it stands."""
        super().check_equilibrium(self.parted(asked)[0])
        lines = [self.queries.lines.reaction(point, "up") for point in self.structure.supports]
        for start, end, _ in lines[0].pieces:
            x = 0.7 * start + 0.3 * end
            if abs(sum(line.at(x) for line in lines) - 1) > 1e-7:
                raise ProofError(
                    f"the reactions do not balance a unit load at x = {x:g}, so the key cannot "
                    "be trusted (please report this template)"
                )

    def scale(self, query: Query) -> float:
        if query.name in PlaneModel.QUERIES:
            return super().scale(query)
        dimension, size, load = self.dimension(query), self.structure.size, self.load
        if not dimension.force:
            return float(size**dimension.length)
        force = sum(load.loads) + load.udl * min(load.length or size, size)
        return force if dimension == FORCE else force * size / 4

    def flaws(self, asked: Sequence[Query]) -> Iterator[Flaw]:
        yield from super().flaws(asked)
        ordinary, own = self.parted(asked)
        is_loaded = self.structure != self.structure.unloaded()
        if is_loaded and not ordinary and any(query.name in ("placed", *SIGNS) for query in own):
            yield Flaw(
                "model.loads",
                "the standing loads and settlements are drawn, but no answer includes them "
                '(add their effect, as in moment("C") + greatest("moment", "C"), or take them out)',
            )

    def wording_flaws(self, question: QuestionText) -> Iterator[Flaw]:
        yield from super().wording_flaws(question)
        yield from wording_flaws(self.queries, question)

    def rebuilt(self, structure: Structure) -> MovingModel:
        if structure.members == self.structure.members:
            return MovingModel(structure, self.track, self.load)
        chord = list(self.track.points) if structure.kind == "truss" else []
        return MovingModel(structure, track(structure, chord), self.load)

    def diagram_misreadings(self, query: Query) -> Iterator[DiagramMisreading]:
        if query.name != "influence_line":
            yield from super().diagram_misreadings(query)
            return
        bare = self.track.structure
        for why, other in (*misread_joints(bare, False), *misread_supports(bare, False)):
            yield DiagramMisreading(why, MovingModel(other, track(other), self.load), query)
        with suppress(QbankError):  # an earlier misreading may have taken the support away
            for why, args in confused_effects(self.track, self.track.effect(*query.args)):
                yield DiagramMisreading(why, self, query._replace(args=args))

    def slips(self, formatter: QuantityFormatter) -> Iterator[Misreading]:
        yield from super().slips(formatter)
        load = self.load
        if load.length:
            cure = "It is per unit length: multiply it by the area that it covers."
            thin = replace(load, udl=load.udl / load.length)
            yield udl_as_total("the moving UDL", cure, self._with(thin))
        if load.loads and load.udl:
            yield left_out("the moving UDL", self._with(replace(load, udl=0.0)))
            yield left_out("the moving point load", self._with(MovingLoad(udl=load.udl)))

    def _with(self, load: MovingLoad) -> MovingModel:
        return MovingModel(self.structure, self.track, load)
