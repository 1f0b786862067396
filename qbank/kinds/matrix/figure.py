"""A structure with its coordinates as numbered arrows."""

from collections.abc import Sequence

from qbank.drawing.figure import Figure
from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.matrix.model import Coordinate
from qbank.kinds.plane.figure.free_bodies import Action, draw_actions
from qbank.kinds.plane.figure.question import Addition, structure_figure
from qbank.kinds.plane.model import Structure


def coordinate_figures(
    structure: Structure,
    coordinates: Sequence[Coordinate],
    formatter: QuantityFormatter,
    hide: frozenset[str],
) -> list[Figure]:
    """The structure with its numbered coordinates, and with its loads.

    Loads get a figure of their own, so that no arrow can be taken for the other sort.
    """
    numbered = list(enumerate(coordinates, 1))
    actions = [Action(at, sense, f"({n})") for n, (at, _, sense) in numbered]
    told = "; ".join(f"{n}, {direction} at {at}" for n, (at, direction, _) in numbered)
    arrows = Addition(lambda scene: draw_actions(scene, actions), f" Coordinates: {told}.")
    bare = structure.unloaded()
    if bare == structure or "loads" in hide:
        return [structure_figure(bare, formatter, hide, arrows)]
    plain = hide | {"dimensions", "stiffness"}
    return [
        structure_figure(structure, formatter, hide),
        structure_figure(bare, formatter, plain, arrows),
    ]
