"""The positions of a load that are worth trying, and what each gives."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import accumulate, combinations, pairwise
from typing import NamedTuple

from qbank.kinds.moving.model import SIDES, Action, MovingLoad
from qbank.kinds.moving.working.lines import (
    ExactInfluenceLine,
    Influence,
    Loading,
    Stretch,
    through,
)
from qbank.numerics.piecewise import Side
from qbank.working.exact import ONE, ZERO, Exact, distinct, total


class Trial(NamedTuple):
    value: Exact
    loading: Loading
    position: Exact = ZERO
    heading: int = 1
    mark: Exact | None = None  # the corner that the load is set against; None at a stationary value


class Crest(NamedTuple):
    """A peak of the bending moment along the beam, and the trial that gives it."""

    x: Exact
    trial: Trial
    wheel: int | None = None  # which load of the train it is under


def best(trials: Iterable[Trial], sign: int) -> Trial:
    """The trial that goes furthest in the sense of ``sign``. Of equals, the first."""
    return max(trials, key=lambda trial: trial.value * sign)


class Traffic:
    """A moving load on its track."""

    def __init__(self, influence: Influence, load: MovingLoad) -> None:
        self.influence, self.load = influence, load
        self.sizes = [influence.number(size) for size in load.loads]
        self.udl = influence.number(load.udl)
        self.length = None if load.length is None else influence.number(load.length)
        gaps = map(influence.number, load.spacings)
        self._offsets = [*accumulate(gaps, initial=ZERO)][: len(self.sizes)]

    def offsets(self, heading: int) -> list[Exact]:
        """The distances from the leading load to each point load, or to each end of a patch."""
        return [ZERO, self.length] if self.length else [d * heading for d in self._offsets]

    def standing(self, position: Exact, heading: int = 1, side: Side = "right") -> Loading:
        start, end = self.influence.start, self.influence.end
        if self.length:
            low, high = max(position, start), min(position + self.length, end)
            return Loading((), ((low, high),) if low < high else (), self.udl)
        wheels = zip((position + d for d in self.offsets(heading)), self.sizes, strict=True)
        return Loading(tuple(w for w in wheels if start <= w[0] <= end), (), self.udl, side)

    def _either_side(self, position: Exact, heading: int) -> Iterator[Loading]:
        """The loadings to try for one position.

        A point load on a jump may be either side of it, and one at an end may have left.
        """
        if self.length:
            yield self.standing(position)
            return
        for side, end in zip(SIDES, (self.influence.start, self.influence.end), strict=True):
            yield (loading := self.standing(position, heading, side))
            if len(kept := tuple(w for w in loading.wheels if w[0] != end)) < len(loading.wheels):
                yield loading._replace(wheels=kept)

    def trials(self, line: ExactInfluenceLine, sign: int) -> list[Trial]:
        """Each load at each corner, the stationary values between, and the empty track last."""
        covered = line.regions(sign) if self.load.is_any_length else ()

        def tried(loading: Loading, position: Exact, heading: int, mark: Exact | None) -> Trial:
            loading = loading._replace(covered=loading.covered or covered)
            return Trial(line.under(loading), loading, position, heading, mark)

        def effect(heading: int, position: Exact) -> Exact:
            return line.under(self.standing(position, heading))

        found = []
        for heading in self.load.headings():
            marks = [(corner - d, corner) for corner in line.corners for d in self.offsets(heading)]
            for position, corner in marks:
                ways = self._either_side(position, heading)
                found.append(best((tried(way, position, heading, corner) for way in ways), sign))
            degree = line.degree + bool(self.length)
            for position in _stationary(partial(effect, heading), [s for s, _ in marks], degree):
                found.append(tried(self.standing(position, heading), position, heading, None))
        return [*found, tried(Loading(udl=self.udl), ZERO, 1, None)]

    def action(self, action: Action, x: Exact, loading: Loading) -> Exact:
        """The shear or moment just right of ``x``, by statics."""
        influence = self.influence
        levers = influence.levers(action, x, "right").items()
        held = total(influence.reactions[key].under(loading) * lever for key, lever in levers)
        loads = loads_left_of(x, loading)
        return held - total(size * (arm if action == "moment" else ONE) for size, arm in loads)

    def crests(self) -> list[Crest]:
        """The peaks of sagging within the spans."""
        track = self.influence.track
        ends = [self.influence.start, self.influence.end]
        spans = list(pairwise(distinct([*ends, *map(self.influence.x, track.supports)])))
        if self.load.is_any_length:
            return [crest for span in spans for crest in self._by_patterns(span, spans)]
        if self.length:
            return [crest for span in spans for crest in self._under_patch(span)]
        wheels = range(len(self.sizes))
        return [c for way in self.load.headings() for n in wheels for c in self._under(n, way)]

    def _breaks(self, heading: int) -> list[Exact]:
        influence = self.influence
        corners = [x for line in influence.reactions.values() for x in line.corners]
        corners = distinct([*corners, *map(influence.x, influence.track.supports)])
        return distinct([x - d for x in corners for d in self.offsets(heading)])

    @property
    def _degree(self) -> int:
        return 3 if self.influence.is_curved else 1

    def _under(self, wheel: int, heading: int) -> Iterator[Crest]:
        offset, influence = self.offsets(heading)[wheel], self.influence

        def moment(position: Exact) -> Exact:
            return self.action("moment", position + offset, self.standing(position, heading))

        breaks = [
            s for s in self._breaks(heading) if influence.start <= s + offset <= influence.end
        ]
        for position in _stationary(moment, breaks, self._degree + 1):
            trial = Trial(moment(position), self.standing(position, heading), position, heading)
            yield Crest(position + offset, trial, wheel)
        for position in breaks[1:-1]:
            x = position + offset
            for way in self._either_side(position, heading):
                yield Crest(
                    x, Trial(self.action("moment", x, way), way, position, heading, x), wheel
                )

    def _level(self, first: Exact, loading: Loading) -> Crest:
        """Where the shear would reach zero, if the UDL ran on from ``first``."""
        shear = self.action("shear", first, loading)
        top = self.action("moment", first, loading) + shear * shear / (self.udl * 2)
        return Crest(first + shear / self.udl, Trial(top, loading))

    def _under_patch(self, span: Stretch) -> Iterator[Crest]:
        (start, end), length = span, self.length or ZERO

        def level(position: Exact) -> Crest:
            return self._level(max(position, start), self.standing(position))

        breaks = [s for s in self._breaks(1) if start - length <= s <= end]
        turns = _stationary(lambda s: level(s).trial.value, breaks, 2 * self._degree + 2)
        for position in (*turns, *breaks[1:-1]):
            x, trial, _ = level(position)
            if max(position, start) <= x <= min(position + length, end):
                yield Crest(x, trial._replace(position=position))

    def _by_patterns(self, span: Stretch, spans: Sequence[Stretch]) -> Iterator[Crest]:
        for count in range(1, len(spans) + 1):
            for covered in (each for each in combinations(spans, count) if span in each):
                crest = self._level(span[0], Loading((), covered, self.udl))
                if span[0] < crest.x < span[1]:
                    yield crest


def loads_left_of(x: Exact, loading: Loading) -> list[tuple[Exact, Exact]]:
    """Each load to the left of a section, with its lever arm."""
    loads = [(size, x - at) for at, size in loading.wheels if at < x]
    for low, high in ((low, min(high, x)) for low, high in loading.covered if low < x):
        loads.append((loading.udl * (high - low), x - (low + high) / 2))
    return loads


def _stationary(
    function: Callable[[Exact], Exact], breaks: Sequence[Exact], degree: int
) -> Iterator[Exact]:
    """The turning points of a function that is a polynomial of this degree between the breaks."""
    for low, high in pairwise(distinct(breaks)) if degree > 1 else ():
        step, steps = (high - low) / (degree + 2), [ONE * n for n in range(degree + 3)]
        curve = through([(n, function(low + step * n)) for n in steps[1:-1]])
        slope = curve.derivative()
        # A turning point on a break is tried there.
        yield from (low + step * n for n in slope.crossings(steps[0], steps[-1]))
