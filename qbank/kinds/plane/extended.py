"""A beam, truss or frame with queries beyond the ordinary ones, and a working for those."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from qbank.kinds.extension import Extension
from qbank.kinds.plane.kind import PlaneModel
from qbank.query import Query
from qbank.working.method_names import names_method

if TYPE_CHECKING:
    from qbank.drawing.quantity_formatter import QuantityFormatter
    from qbank.working.steps import Working
    from qbank.working.worksheet import Worksheet


class ExtendedModel(PlaneModel, Extension):
    """A beam, truss or frame with an extension, whose own queries are worked first.

    A template's ``method`` is for the ordinary queries, unless it names this working.
    """

    @abstractmethod
    def own_answers(self, asked: Sequence[Query]) -> Mapping[Query, float]: ...

    @abstractmethod
    def write_own(
        self, sheet: Worksheet, asked: Sequence[Query], formatter: QuantityFormatter
    ) -> None: ...

    @staticmethod
    def parted(asked: Sequence[Query]) -> tuple[list[Query], list[Query]]:
        """The ordinary queries, and the others."""
        ordinary = [query for query in asked if query.name in PlaneModel.QUERIES]
        return ordinary, [query for query in asked if query not in ordinary]

    def work(
        self, asked: Sequence[Query], formatter: QuantityFormatter, method: str | None
    ) -> Working:
        from qbank.working.worksheet import Worksheet

        ordinary, own = self.parted(asked)
        sheet = Worksheet(self.METHOD)
        sheet.answers.update(self.prove(asked, method))
        if own:
            self.write_own(sheet, own, formatter)
        if ordinary:
            wanted = None if names_method(method, self.METHOD) else method
            rest = super().work(ordinary, formatter, wanted)
            sheet.method = self.METHOD if own else rest.method
            for step in rest.steps:
                sheet.write(step.title, step.blocks)
        return sheet.working()

    def prove(self, asked: Sequence[Query], method: str | None) -> Mapping[Query, float]:
        from qbank.kinds.plane.working.methods import method_named

        ordinary, own = self.parted(asked)
        if names_method(method, self.METHOD):
            method = None
        elif method:
            method_named(method)
        return {**(super().prove(ordinary, method) if ordinary else {}), **self.own_answers(own)}
