"""The numbers and expressions in a ``[model]`` table, each with the dimension that its key takes.

Each subject lists its own keys in its ``table.py``, and hands them over as ``Model.SIZE_KEYS``.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, NamedTuple

from qbank.units import FORCE, LENGTH, LINE_LOAD, MOMENT, NUMBER, Dimension

# No real member is this flexible, so values up to here are multiples of a common EI or EA.
GREATEST_RATIO = 100

Keys = tuple[str | int, ...]
# A key's dimension, or a function that finds it from the key's table and the way to that table.
Takes = Dimension | Callable[[Mapping[str, Any], Keys], Dimension | None]


class ModelValue(NamedTuple):
    """A number or a text in a ``[model]`` table."""

    keys: Keys  # the way to it
    raw: Any
    key: str = ""  # the one that gives its dimension: "points", for model.points.A
    dimension: Dimension | None = None

    @property
    def path(self) -> str:
        steps = (f"[{key}]" if isinstance(key, int) else f".{key}" for key in self.keys)
        return "model" + "".join(steps)


class Size(NamedTuple):
    """A value of the model that is an expression or a bare number."""

    path: str
    key: str
    raw: str | float
    dimension: Dimension


@dataclass(frozen=True)
class SizeKeys:
    """The keys of a ``[model]`` table that take a size, with their dimensions. ``|`` joins two."""

    # The lengths and loads that set out the figure, which is shown in their units.
    drawn: Mapping[str, Takes] = field(default_factory=dict)
    # Those that a figure may leave out, so that a text must give their values.
    undrawn: Mapping[str, Takes] = field(default_factory=dict)
    # Those that a figure shows in units of their own, such as a diameter or an angle.
    noted: Mapping[str, Takes] = field(default_factory=dict)
    counts: frozenset[str] = frozenset()  # pure numbers that say how many, or whether
    of_names: frozenset[str] = frozenset()  # tables keyed by names, in which E may be a point
    drawn_apart: frozenset[str] = frozenset()  # tables that have a figure and units of their own

    def __or__(self, other: "SizeKeys") -> "SizeKeys":
        names = (each.name for each in fields(self))
        return SizeKeys(*(getattr(self, name) | getattr(other, name) for name in names))

    def every_value(
        self, raw: Any, keys: Keys = (), key: str = "", dimension: Dimension | None = None
    ) -> Iterator[ModelValue]:
        """Each value in a table, with the dimension of the outermost key that has one."""
        if isinstance(raw, list):
            for index, item in enumerate(raw):
                yield from self.every_value(item, (*keys, index), key, dimension)
        elif isinstance(raw, dict):
            if key == "points" and "from" in raw:  # a point given by a length and an angle
                key, dimension = "", None
            for name, item in raw.items():
                if dimension is None and (own := self._dimension(name, raw, keys)):
                    yield from self.every_value(item, (*keys, name), name, own)
                else:
                    yield from self.every_value(item, (*keys, name), key, dimension)
        else:
            yield ModelValue(keys, raw, key, dimension)

    def sizes(self, table: Mapping[str, Any] | None) -> Iterator[Size]:
        """Each expression or bare number in a table that has a dimension."""
        for value in self.every_value(table):
            is_point = value.key == "at" and _names_a_point(value.raw)
            if value.dimension and not is_point and type(value.raw) in (str, int, float):
                yield Size(value.path, value.key, value.raw, value.dimension)

    def model_values(self, table: Mapping[str, Any] | None) -> Iterator[ModelValue]:
        """Each value but the counts, with a dimension only if it sets out the figure."""
        for value in self.every_value(table):
            if "for" not in value.keys and self.counts.isdisjoint(value.keys):
                is_drawn = value.key in self.drawn and self.drawn_apart.isdisjoint(value.keys)
                yield value if is_drawn else value._replace(dimension=None)

    def _dimension(self, key: str, table: Mapping[str, Any], keys: Keys) -> Dimension | None:
        if keys and keys[-1] in self.of_names:
            return None
        if key in self.counts:
            return NUMBER
        takes = self.drawn.get(key) or self.undrawn.get(key) or self.noted.get(key)
        return takes(table, keys) if callable(takes) else takes


def _force_or_line_load(load: Mapping[str, Any], _keys: Keys) -> Dimension:
    return LINE_LOAD if "over" in load else FORCE


def _names_a_point(raw: str | float) -> bool:
    return isinstance(raw, str) and ("{{" in raw or (raw.isalnum() and raw.istitle()))


# The points, supports and loads that every subject writes in the same way.
COMMON_SIZES = SizeKeys(
    drawn={
        **dict.fromkeys(["points", "at"], LENGTH),
        **dict.fromkeys(["up", "down", "left", "right"], _force_or_line_load),
        **dict.fromkeys(["clockwise", "anticlockwise"], MOMENT),
    },
    counts=frozenset(["when"]),
    of_names=frozenset(["supports"]),
)
