"""What the models of bars, shafts and rigid beams share."""

from collections.abc import Mapping
from dataclasses import is_dataclass
from functools import cached_property
from typing import Any

from qbank.errors import QbankError
from qbank.mechanics.axial.model import Line, RigidBeam
from qbank.mechanics.query import Query
from qbank.questions.kinds.worksheet import WorksheetModel
from qbank.symbolic import has_letters

# Each field of a member that acts as a load, and what to call it.
MEMBER_LOADS: Mapping[str, str] = {
    "heat": "the temperature change",
    "too_long": "the lack of fit",
    "unit_weight": "the self-weight",
}


class AxialModel(WorksheetModel):
    """It can be drawn with letters in it, as an inverse question needs, but not solved."""

    def __init__(self, given: Line | RigidBeam) -> None:
        self._given = given

    def identity(self) -> str:
        return repr(self._given)

    @cached_property
    def _is_lettered(self) -> bool:
        return _holds_letters(self._given)

    def ask(self, query: Query) -> Any:
        if self._is_lettered:
            raise QbankError(
                f"{query.name}() needs this kind of model to be in numbers "
                "(give each symbol a value, or write the answer as a formula)"
            )
        return super().ask(query)


def _holds_letters(data: object) -> bool:
    if is_dataclass(data):
        data = vars(data)
    if isinstance(data, dict):
        data = tuple(data.values())
    return any(map(_holds_letters, data)) if isinstance(data, tuple) else has_letters(data)
