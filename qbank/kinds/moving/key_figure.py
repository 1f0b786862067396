"""What the key shows of a moving load, from the solver."""

from collections.abc import Iterator, Sequence

from qbank.drawing.figure import Figure
from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.moving.figure import influence_figure, position_figure
from qbank.kinds.moving.model import SIGNS, Effect
from qbank.kinds.moving.solver.extremes import LoadPosition
from qbank.kinds.moving.solver.queries import MovingQueries
from qbank.query import Query


def result_figures(
    solved: MovingQueries, asked: Sequence[Query], formatter: QuantityFormatter
) -> Iterator[Figure]:
    """Each query's influence line, and the load in the position that governs it."""
    track, udl = solved.track, solved.load.udl
    for query in asked:
        effect, caption, cases = _governing(solved, query)
        if effect:
            line = solved.lines.of(effect)
            yield influence_figure(line, effect, track, formatter)
            if cases:
                yield position_figure(line, cases[0].placement, udl, track, formatter, caption)


def _governing(
    solved: MovingQueries, query: Query
) -> tuple[Effect | None, str, list[LoadPosition]]:
    """The effect that a query is about, and the positions of the load that govern it."""
    name = query.name.removesuffix("_at")
    if name.startswith("absolute_"):
        cases = solved.absolute(peak := name.removeprefix("absolute_"))
        caption = f"Position for the absolute maximum {peak}"
        return (cases[0].section if cases else None), caption, cases
    effect = solved.track.effect(*query.args[:2])
    if name not in SIGNS:
        return effect, "", []
    caption = f"Position for the greatest {'positive' if SIGNS[name] > 0 else 'negative'} value"
    return effect, caption, solved.extreme(effect, SIGNS[name])
