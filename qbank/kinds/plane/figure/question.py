"""A beam, truss or frame as a question shows it."""

from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

from qbank.drawing.figure import Figure
from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.plane.figure.descriptions import describe, stiffness_notes
from qbank.kinds.plane.figure.loads import draw_loads
from qbank.kinds.plane.figure.measures import draw_dimensions
from qbank.kinds.plane.figure.scene import Scene, roomy
from qbank.kinds.plane.figure.supports import draw_supports
from qbank.kinds.plane.model import Structure

_MANY = 4


class Addition(NamedTuple):
    """Something more to show on a structure, and the same in words."""

    draw: Callable[[Scene], None]
    alt: str


def structure_figure(
    structure: Structure,
    formatter: QuantityFormatter,
    hide: frozenset[str] = frozenset(),
    addition: Addition | None = None,
) -> Figure:
    """The structure as a question shows it.

    ``hide`` holds any of "loads", "dimensions", "labels", "stiffness" and "supports".
    """
    alt = describe(structure, formatter, hide) + (addition.alt if addition else "")

    def draw(scene: Scene) -> Figure:
        scene.draw_members()
        if "supports" not in hide:
            draw_supports(scene, settlements="loads" not in hide)
        if "loads" not in hide:
            draw_loads(scene)
        if addition:
            addition.draw(scene)
        if "stiffness" not in hide:
            _note_stiffness(scene)
        if "labels" not in hide:
            scene.name_points()
        if "dimensions" not in hide:
            draw_dimensions(scene, () if "loads" in hide else structure.loads)
        return scene.canvas.figure(alt)

    return roomy(structure, formatter, draw)


def _note_stiffness(scene: Scene) -> None:
    """Write each rigidity along its member, but for one that many members of a truss share."""
    notes = list(stiffness_notes(scene.structure, scene.formatter))
    if notes and scene.structure.kind == "truss":
        [(usual, count)] = Counter(text for _, _, text in notes).most_common(1)
        if count >= _MANY:
            notes = [note for note in notes if note[2] != usual]
            scene.canvas.footnote(f"Unless stated, {usual}")
    for note in notes:
        scene.note(*note)
