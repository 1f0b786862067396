"""Arches and cables as a question's model."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any, ClassVar, Self

from qbank.errors import QbankError
from qbank.expressions.fields import Field
from qbank.expressions.flaw import Flaw
from qbank.kinds.arch_cable.model import Arch, Cable, Span
from qbank.kinds.arch_cable.solver.arch import ArchQueries
from qbank.kinds.arch_cable.solver.cable import CableQueries
from qbank.kinds.arch_cable.solver.statics import SpanQueries
from qbank.kinds.arch_cable.table import SPAN_SIZES, read_arch, read_cable
from qbank.kinds.arch_cable.wording_checks import arch_flaws, cable_flaws
from qbank.kinds.base import Gives, Misreading, Model, ProofError, left_out, udl_as_total
from qbank.kinds.question_text import QuestionText, origin_flaws
from qbank.kinds.senses import COMPRESSION, HOGGING, SAGGING, SHEAR, TENSION, Acts, as_named
from qbank.query import Query
from qbank.symbolic import has_letters
from qbank.units import ANGLE, FORCE, LENGTH, MOMENT

if TYPE_CHECKING:
    from qbank.drawing.figure import Figure
    from qbank.drawing.quantity_formatter import QuantityFormatter
    from qbank.working.steps import Working


class SpanModel(Model):
    """What an arch and a cable share: vertical loads on a span between two supports."""

    SIZE_KEYS = SPAN_SIZES
    queries: SpanQueries

    @abstractmethod
    def loaded(self, span: Span) -> SpanModel:
        """The same structure under other loads."""

    def ask(self, query: Query) -> Any:
        if any(map(has_letters, query.args)):
            raise QbankError(f"{query.name}() needs a number, not a symbol (give it a value)")
        return super().ask(query)

    def prove(self, asked: Sequence[Query], method: str | None) -> Mapping[Query, float]:
        from qbank.drawing.quantity_formatter import QuantityFormatter

        return self.work(asked, QuantityFormatter(), method).answers

    def check_equilibrium(self, asked: Sequence[Query]) -> None:
        if self.queries.imbalance() > 1e-8:
            raise ProofError("the reactions do not balance the loads (please report this template)")

    def scale(self, query: Query) -> float:
        span, dimension = self.queries.span, self.dimension(query)
        if dimension in (ANGLE, LENGTH):
            return 1.0 if dimension == ANGLE else span.length
        force = span.total_load or self.queries.force_scale
        # WL/8 is the moment that such a load makes when spread over a simple span.
        return force if dimension == FORCE else force * span.length / 8

    def slips(self, formatter: QuantityFormatter) -> Iterator[Misreading]:
        from qbank.kinds.arch_cable.figure.descriptions import place_name

        span = self.queries.span
        for n, force in enumerate(span.forces):
            rest = replace(span, forces=span.forces[:n] + span.forces[n + 1 :])
            if rest.total_load:
                place = place_name(span, force.x, formatter)
                yield left_out(f"the load at {place}", self.loaded(rest))
        for n, spread in enumerate(span.spreads):
            rest = replace(span, spreads=span.spreads[:n] + span.spreads[n + 1 :])
            udl = f"the UDL over {span.name(spread.start)}{span.name(spread.end)}"
            if rest.total_load:
                yield left_out(udl, self.loaded(rest))
            thin = spread._replace(down=spread.down / (spread.end - spread.start))
            cure = "It is per unit of span: multiply it by the horizontal length that it covers."
            yield udl_as_total(udl, cure, self.loaded(replace(rest, spreads=(*rest.spreads, thin))))


class ArchModel(SpanModel):
    """An arch with two or three hinges."""

    QUERIES: ClassVar[Mapping[str, Gives]] = {
        **dict.fromkeys(["reaction", "thrust", "resultant"], FORCE),
        **dict.fromkeys(["normal_thrust", "radial_shear"], FORCE),
        **dict.fromkeys(["moment", "max_sagging", "max_hogging"], MOMENT),
        **dict.fromkeys(["slope", "resultant_angle"], ANGLE),
        **dict.fromkeys(["position", "height", "radius", "crown_rise"], LENGTH),
        **dict.fromkeys(["max_sagging_at", "max_hogging_at"], LENGTH),
    }
    SENSES: ClassVar[Mapping[str, Acts]] = {
        "reaction": as_named,
        "thrust": (*COMPRESSION, "right", "left"),  # inward, at either springing
        **dict.fromkeys(["normal_thrust", "resultant"], COMPRESSION),
        "radial_shear": SHEAR,
        **dict.fromkeys(["moment", "max_sagging"], SAGGING),
        "max_hogging": HOGGING,
        "slope": ("anticlockwise", "up"),
        "crown_rise": ("up",),
    }

    def __init__(self, arch: Arch) -> None:
        self.arch = arch
        self.queries: ArchQueries = ArchQueries(arch)

    @classmethod
    def read(cls, table: Field) -> Self:
        return cls(read_arch(table))

    def loaded(self, span: Span) -> ArchModel:
        return ArchModel(replace(self.arch, span=span))

    def identity(self) -> str:
        return repr(self.arch)

    def wording_flaws(self, question: QuestionText) -> Iterator[Flaw]:
        def differs(arch: Arch) -> bool:
            try:
                return self.differs(ArchModel(arch), question.asked)
            except QbankError:  # no circle rises so high
                return False

        yield from arch_flaws(self.arch, question, differs)
        yield from origin_flaws(question, self.arch.span.points)

    def figures(self, formatter: QuantityFormatter, hide: frozenset[str]) -> list[Figure]:
        from qbank.kinds.arch_cable.figure.arch import arch_figure

        return [arch_figure(self.arch, formatter, hide)]

    def result_figures(self, asked: Sequence[Query], formatter: QuantityFormatter) -> list[Figure]:
        from qbank.kinds.arch_cable.key_figure import arch_figures

        return arch_figures(self.queries, formatter)

    def work(
        self, asked: Sequence[Query], formatter: QuantityFormatter, method: str | None
    ) -> Working:
        from qbank.kinds.arch_cable.working.arch import ArchWork

        return ArchWork(self.arch, formatter).working(asked, method)

    def slips(self, formatter: QuantityFormatter) -> Iterator[Misreading]:
        yield from super().slips(formatter)
        if self.arch.heat and not self.arch.hinge and self.arch.span.total_load:
            yield left_out("the change of temperature", ArchModel(replace(self.arch, heat=None)))


class CableModel(SpanModel):
    """A light cable, which takes its shape from its loads."""

    QUERIES: ClassVar[Mapping[str, Gives]] = {
        **dict.fromkeys(["reaction", "tension", "max_tension"], FORCE),
        **dict.fromkeys(["horizontal_tension", "horizontal_tension_change"], FORCE),
        **dict.fromkeys(["backstay_tension", "pier_force"], FORCE),
        **dict.fromkeys(["sag", "dip", "max_dip", "max_dip_at", "length", "dip_change"], LENGTH),
        "slope": ANGLE,
    }
    SENSES: ClassVar[Mapping[str, Acts]] = {
        **dict.fromkeys(["reaction", "pier_force"], as_named),
        **dict.fromkeys(["tension", "max_tension", "backstay_tension"], TENSION),
        "horizontal_tension": (*TENSION, "left", "right"),  # outward, at either support
        "horizontal_tension_change": TENSION,
        **dict.fromkeys(["sag", "dip", "max_dip", "dip_change"], ("down", "sagging")),
        "slope": ("anticlockwise", "up"),
    }

    def __init__(self, cable: Cable) -> None:
        self.cable = cable
        self.queries: CableQueries = CableQueries(cable)

    @classmethod
    def read(cls, table: Field) -> Self:
        return cls(read_cable(table))

    def loaded(self, span: Span) -> CableModel:
        return CableModel(replace(self.cable, span=span))

    def identity(self) -> str:
        return repr(self.cable)

    def wording_flaws(self, question: QuestionText) -> Iterator[Flaw]:
        yield from cable_flaws(self.cable, question)
        yield from origin_flaws(question, self.cable.span.points)

    def figures(self, formatter: QuantityFormatter, hide: frozenset[str]) -> list[Figure]:
        from qbank.kinds.arch_cable.cable_schematic import cable_schematic
        from qbank.kinds.arch_cable.figure.cable import cable_figure

        return [cable_figure(self.cable, cable_schematic(self.queries), formatter, hide)]

    def result_figures(self, asked: Sequence[Query], formatter: QuantityFormatter) -> list[Figure]:
        from qbank.kinds.arch_cable.key_figure import cable_figures

        return cable_figures(self.queries, formatter)

    def work(
        self, asked: Sequence[Query], formatter: QuantityFormatter, method: str | None
    ) -> Working:
        from qbank.kinds.arch_cable.working.cable import CableWork

        return CableWork(self.cable, formatter).working(asked, method)
