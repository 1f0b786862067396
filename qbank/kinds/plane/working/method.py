"""What a method is given, and what it hands back."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from qbank.kinds.plane.working.counting.kinematics import (
    Movement,
    Rigidity,
    in_vertical_plane,
    rigidity,
)
from qbank.kinds.plane.working.deflections.analysis import BeamDeflections
from qbank.kinds.plane.working.deflections.writing import DeflectionSteps
from qbank.kinds.plane.working.exact_structure import ExactStructure
from qbank.kinds.plane.working.notation import StructureNotation
from qbank.query import Query
from qbank.working.exact import Exact
from qbank.working.linear import Unknown, Values
from qbank.working.worksheet import Worksheet

Writer = Callable[[Worksheet, StructureNotation], None]


@dataclass(frozen=True)
class Problem:
    model: ExactStructure
    asked: tuple[Query, ...]

    @cached_property
    def rigidity(self) -> Rigidity:
        return rigidity(self.model, in_vertical_plane(self.model))

    @property
    def redundancy(self) -> int:
        """How many forces need compatibility. Those that bend nothing are left to the statics."""
        return self.rigidity.redundants - self.rigidity.axial

    def asks(self, *names: str) -> list[Query]:
        return [query for query in self.asked if query.name in names]


@dataclass(frozen=True)
class Handover:
    """What a method for indeterminate structures found. Equilibrium must give all the rest."""

    known: Values  # keyed by ``Restraint.reaction``, ``Bar.end_moment(near)`` or ``Bar.tension``
    write: Writer  # not called when only the answers are wanted
    movements: Mapping[Movement, Exact] = field(default_factory=dict)  # any found on the way
    names: Mapping[Unknown, Unknown] = field(default_factory=dict)  # those written as others


class BeamMethod(NamedTuple):
    """How a method finds a beam's slopes and deflections one by one, and how it writes them."""

    analysis: type[BeamDeflections]
    steps: type[DeflectionSteps[Any]]


@dataclass(frozen=True)
class Method:
    name: str
    objection: Callable[[Problem], str | None]  # why it does not suit: "it is for trusses"
    usual: Callable[[Problem], bool]  # whether a lecturer would choose it, given that it suits
    analyse: Callable[[Problem], Handover] | None = None  # for indeterminate structures
    aliases: tuple[str, ...] = ()
    bends: BeamMethod | None = None
