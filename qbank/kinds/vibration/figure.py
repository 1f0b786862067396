"""A structure with its lumped masses."""

from qbank.drawing.figure import Figure
from qbank.drawing.geometry import UP, gap_directions
from qbank.drawing.label_typesetting import without_markup
from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.drawing.spots import around
from qbank.kinds.plane.figure.question import Addition, structure_figure
from qbank.kinds.plane.figure.scene import Scene
from qbank.kinds.plane.model import Structure
from qbank.kinds.vibration.model import Masses
from qbank.units import MASS

_RADIUS = 6.0
_DARK = "#555"  # so that a mass is not taken for a hinge


def masses_figure(
    structure: Structure, masses: Masses, formatter: QuantityFormatter, hide: frozenset[str]
) -> Figure:
    """The structure as a question shows it, with a disc for each mass.

    The sizes of the masses are hidden with the loads.
    """
    if formatter.units.length not in ("in", "ft"):
        formatter = formatter.defaulting_to("kg")
    texts = {point: formatter.stated(mass, MASS) for point, mass in masses.items()}

    def draw(scene: Scene) -> None:
        for point, text in texts.items():
            at = scene.at[point]
            scene.canvas.circle(at, _RADIUS, fill=_DARK)
            if point in scene.hinges and structure.kind != "truss":
                scene.canvas.circle(at, 2.2)
            if "loads" not in hide:
                sides = [UP] if structure.kind == "beam" else gap_directions(scene.taken[point])
                gaps = (_RADIUS + 2.5, _RADIUS + 6, _RADIUS + 11)
                scene.canvas.label(text, around(at, *sides, gaps=gaps))

    told = "; ".join(
        f"at {point}" if "loads" in hide else f"{without_markup(text)} at {point}"
        for point, text in texts.items()
    )
    return structure_figure(structure, formatter, hide, Addition(draw, f" Masses: {told}."))
