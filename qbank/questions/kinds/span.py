"""What an arch and a cable have in common as a question's model."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from qbank.errors import QbankError
from qbank.mechanics.query import Query
from qbank.mechanics.spans.model import Span
from qbank.mechanics.spans.statics import SpanQueries
from qbank.questions.kinds.model import Misreading, Model, ProofError, left_out, udl_as_total
from qbank.symbolic import has_letters
from qbank.units import ANGLE, FORCE, LENGTH

if TYPE_CHECKING:
    from qbank.figures.captions import Captions


class SpanModel(Model):
    queries: SpanQueries

    @abstractmethod
    def loaded(self, span: Span) -> SpanModel:
        """The same structure under other loads."""

    def ask(self, query: Query) -> Any:
        if any(map(has_letters, query.args)):
            raise QbankError(f"{query.name}() needs a number, not a symbol (give it a value)")
        return super().ask(query)

    def prove(self, asked: Sequence[Query], method: str | None) -> Mapping[Query, float]:
        from qbank.figures.captions import Captions

        return self.work(asked, Captions(), method).answers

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

    def slips(self, captions: Captions) -> Iterator[Misreading]:
        from qbank.figures.spans.wording import place_name

        span = self.queries.span
        for n, force in enumerate(span.forces):
            rest = replace(span, forces=span.forces[:n] + span.forces[n + 1 :])
            if rest.total_load:
                place = place_name(span, force.x, captions)
                yield left_out(f"the load at {place}", self.loaded(rest))
        for n, spread in enumerate(span.spreads):
            rest = replace(span, spreads=span.spreads[:n] + span.spreads[n + 1 :])
            udl = f"the UDL over {span.name(spread.start)}{span.name(spread.end)}"
            if rest.total_load:
                yield left_out(udl, self.loaded(rest))
            thin = spread._replace(down=spread.down / (spread.end - spread.start))
            cure = "It is per unit of span: multiply it by the horizontal length that it covers."
            yield udl_as_total(udl, cure, self.loaded(replace(rest, spreads=(*rest.spreads, thin))))
