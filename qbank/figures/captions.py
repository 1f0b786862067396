"""The text of every number in a figure."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from qbank import numerals
from qbank.units import Dimension, Unit, WorkingUnits


@dataclass(frozen=True)
class Captions:
    """Prints values held in ``units``, in the author's own unit where ``shown`` has one."""

    units: WorkingUnits = field(default_factory=WorkingUnits)
    shown: Mapping[Dimension, Unit] = field(default_factory=dict)

    def unit(self, dimension: Dimension) -> Unit:
        return self.shown.get(dimension) or self.units.unit_of(dimension)

    def given(self, value: float, dimension: Dimension, unit: Unit | None = None) -> str:
        """A value that the question supplies, in full, with its unit."""
        unit = unit or self.unit(dimension)
        return unit.after(numerals.given(value / self.units.per(unit)))

    def number(self, value: float, dimension: Dimension) -> str:
        """A result, rounded, for a figure that states the unit once."""
        return numerals.printed(value / self.units.per(self.unit(dimension)))

    def result(self, value: float, dimension: Dimension) -> str:
        """A result, rounded, with its unit."""
        return self.unit(dimension).after(self.number(value, dimension))
