"""Shear stress, by VQ/Ib."""

import math
from functools import cached_property
from itertools import pairwise

from qbank.kinds.section.working import cuts
from qbank.kinds.section.working.properties import AreaProperties
from qbank.working.calculation import Calculation, number

_GOLDEN = (math.sqrt(5) - 1) / 2
_TRIALS = 40


class ShearStresses:
    """The stresses under a vertical shear force. A ``side`` is just "above" or "below" a level."""

    def __init__(self, properties: AreaProperties, force: Calculation) -> None:
        self.properties, self.section, self.force = properties, properties.section, force

    def stress(self, height: float, side: str) -> Calculation:
        moment = number(cuts.first_moment_beyond(self.properties, height)[1], "Q")
        width = number(cuts.width_at(self.section, height, side), "b")
        return self.force * moment / (self.properties.moments()[0] * width)

    def ratio(self, height: float, side: str = "above") -> float:
        """Q/b at a level, to which the stress there is in proportion."""
        width = cuts.width_at(self.section, height, side).value
        return cuts.first_moment_beyond(self.properties, height)[1].value / width if width else 0.0

    def _trial(self, low: float, high: float) -> float:
        """The height of the greatest Q/b in a band whose width varies."""
        step = (high - low) / _TRIALS
        best = max((low + n * step for n in range(1, _TRIALS)), key=self.ratio)
        low, high = best - step, best + step
        for _ in range(_TRIALS):
            a, b = high - _GOLDEN * (high - low), low + _GOLDEN * (high - low)
            low, high = (a, high) if self.ratio(a) < self.ratio(b) else (low, b)
        return (low + high) / 2

    @cached_property
    def critical_level(self) -> tuple[float, str]:
        """The height and the side at which Q/b is greatest."""
        section = self.section
        heights = (self.properties.centroid["x"].value, *section.levels[1:-1])
        places = [(y, side) for y in heights for side in ("above", "below")]
        curved = [b for b in pairwise(section.levels) if cuts.tapers(section, sum(b) / 2)]
        places += [(self._trial(*band), "above") for band in curved]
        greatest = max(self.ratio(*place) for place in places)
        return next(place for place in places if self.ratio(*place) >= greatest * (1 - 1e-12))
