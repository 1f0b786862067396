"""The questions that a template can put about influence lines and a moving load."""

import math
from functools import cached_property

from qbank.errors import IllPosedError, QbankError, unknown
from qbank.kinds.diagram import ModelDiagram
from qbank.kinds.moving.diagram import influence_diagram
from qbank.kinds.moving.model import SIDES, Effect, MovingLoad, Placement, Track
from qbank.kinds.moving.solver import absolute
from qbank.kinds.moving.solver.curves import area, regions
from qbank.kinds.moving.solver.extremes import LoadPosition, cases, effect_of, governing, placement
from qbank.kinds.moving.solver.influence import InfluenceLines
from qbank.kinds.plane.model import Structure
from qbank.kinds.plane.solver.queries import Place, StructureQueries
from qbank.numerics.piecewise import Peak, Piecewise, place_of_peak

_PARTS = {"net": (1, -1), "positive": (1,), "negative": (-1,)}


class MovingQueries(StructureQueries):
    """The queries about the moving load alone. The inherited ones are about loads that stand."""

    def __init__(self, structure: Structure, track: Track, load: MovingLoad) -> None:
        super().__init__(structure)
        self.track, self.load = track, load
        self._extremes: dict[tuple[Effect, int], list[LoadPosition]] = {}
        self._absolutes: dict[str, list[LoadPosition]] = {}

    @cached_property
    def lines(self) -> InfluenceLines:
        return InfluenceLines(self.track)

    def influence(self, effect: str, place: Place, at: Place, side: str | None = None) -> float:
        x, (start, end) = self.track.x(at), self.track.ends
        if abs(x - (start + end) / 2) > (end - start) * (0.5 + 1e-9):
            raise QbankError(f"x = {x:g} is off the track, which runs from {start:g} to {end:g}")
        return self._standing(self._line(effect, place), Placement(((x, 1.0),)), side)

    def influence_line(self, effect: str, place: Place) -> ModelDiagram:
        named = self.track.effect(effect, place)
        return influence_diagram(self.track, named, self.lines.of(named))

    def influence_area(self, effect: str, place: Place, part: str = "net") -> float:
        if part not in _PARTS:
            raise unknown("part", part, _PARTS)
        line = self._line(effect, place)
        if part == "net":
            return area(line, line.start, line.end)
        return math.fsum(area(line, *stretch) for stretch in regions(line, *_PARTS[part]))

    def influence_zero(self, effect: str, place: Place) -> float:
        changes = self._line(effect, place).sign_changes()
        if len(changes) != 1 or changes[0][1] - changes[0][0] > 1e-6 * self.structure.size:
            raise IllPosedError(
                "this influence line does not change sign at just one place (ask for an ordinate)"
            )
        return changes[0][0]

    def placed(self, effect: str, place: Place, at: Place, side: str | None = None) -> float:
        self._needs_position()
        placed = placement(self.load, self.track.x(at))
        return self._standing(self._line(effect, place), placed, side)

    def greatest(self, effect: str, place: Place) -> float:
        return _size(self.extreme(self.track.effect(effect, place), 1))

    def least(self, effect: str, place: Place) -> float:
        return 0.0 - _size(self.extreme(self.track.effect(effect, place), -1))

    def greatest_at(self, effect: str, place: Place) -> float:
        return self._position(self.track.effect(effect, place), 1)

    def least_at(self, effect: str, place: Place) -> float:
        return self._position(self.track.effect(effect, place), -1)

    def absolute_sagging(self) -> float:
        return _size(self.absolute("sagging"))

    def absolute_hogging(self) -> float:
        return _size(self.absolute("hogging"))

    def absolute_shear(self) -> float:
        return _size(self.absolute("shear"))

    def absolute_sagging_at(self) -> float:
        return self._only(self.absolute("sagging"), "sagging moment")

    def absolute_hogging_at(self) -> float:
        return self._only(self.absolute("hogging"), "hogging moment")

    def absolute_shear_at(self) -> float:
        found = self.absolute("shear")
        x, (start, end) = self._only(found, "shear"), self.track.ends
        # Where no load stands against the support, the shear is as great a little way off.
        for near in (x - 1e-3 * (end - start), x + 1e-3 * (end - start)):
            section = Effect("shear", "", near)
            if start < near < end:
                sizes = (_size(self.extreme(section, sign)) for sign in (1, -1))
                if max(sizes) >= _size(found) * (1 - 1e-9):
                    raise IllPosedError(
                        f"the shear is as great all along a stretch beside x = {x:g}, so it has "
                        "no one place (ask for its size alone)"
                    )
        return x

    def extreme(self, effect: Effect, sign: int) -> list[LoadPosition]:
        """The positions that give the greatest effect of this sign."""
        self._needs_load()
        if (effect, sign) not in self._extremes:
            self._extremes[effect, sign] = governing(cases(self.lines.of(effect), self.load, sign))
        return self._extremes[effect, sign]

    def absolute(self, peak: str) -> list[LoadPosition]:
        """The sections at which "sagging", "hogging" or "shear" is greatest."""
        self._needs_load()
        if self.structure.kind != "beam":
            raise QbankError(f"this query is for beams, and the model is a {self.structure.kind}")
        if self.structure != self.track.structure:
            raise QbankError(
                "an absolute maximum is for the moving load alone (take out the standing loads "
                'and settlements, or add moment("C") to greatest("moment", "C") at a section)'
            )
        if peak not in self._absolutes:
            searches = {
                "sagging": absolute.sagging(self.lines, self.load),
                "hogging": absolute.at_supports(self.lines, self.load, "moment", -1),
                "shear": absolute.at_supports(self.lines, self.load, "shear", 1, -1),
            }
            self._absolutes[peak] = governing(searches[peak])
        return self._absolutes[peak]

    def _line(self, effect: str, place: Place) -> Piecewise:
        return self.lines.of(self.track.effect(effect, place))

    def _standing(self, line: Piecewise, placed: Placement, side: str | None) -> float:
        if side not in (None, *SIDES):
            raise unknown("side", side, SIDES)
        left, right = (effect_of(line, self.load.udl, placed, each) for each in SIDES)
        if not side and not math.isclose(left, right, abs_tol=1e-9 * line.scale):
            raise IllPosedError(
                f"a load stands on the section, where the effect jumps from {left:.5g} to "
                f'{right:.5g} (add the side that the load is on, "left" or "right")'
            )
        return left if side == "left" else right

    def _needs_load(self) -> None:
        if not (self.load.loads or self.load.udl):
            raise QbankError("there is no moving load (give loads or udl in model.moving)")

    def _needs_position(self) -> None:
        self._needs_load()
        if self.load.is_any_length:
            raise IllPosedError("a UDL of any length has no one position (give it a length)")

    def _position(self, effect: Effect, sign: int) -> float:
        if not self.load.loads:
            self._needs_position()
        what = f"{'positive' if sign > 0 else 'negative'} {effect.action}"
        return self._only(self.extreme(effect, sign), what)

    def _only(self, tied: list[LoadPosition], what: str) -> float:
        places: list[float] = []
        for case in tied:
            if all(abs(case.position - x) > 1e-4 * self.structure.size for x in places):
                places.append(case.position)
        return (
            place_of_peak(Peak(_size(tied), tuple(sorted(places))), what, self.structure.kind) + 0.0
        )


def _size(tied: list[LoadPosition]) -> float:
    return tied[0].size if tied else 0.0
