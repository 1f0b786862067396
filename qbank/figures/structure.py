"""A beam, truss or frame as a question shows it."""

from qbank.figures.captions import Captions
from qbank.figures.figure import Figure
from qbank.figures.loads import draw_loads
from qbank.figures.measures import draw_dimensions
from qbank.figures.scene import Scene, roomy
from qbank.figures.supports import draw_supports
from qbank.figures.wording import describe, stiffness_notes
from qbank.mechanics.structure import Structure


def structure_figure(
    structure: Structure, captions: Captions, hide: frozenset[str] = frozenset()
) -> Figure:
    """``hide`` holds any of "loads", "dimensions", "labels" and "stiffness"."""
    alt = describe(structure, captions, hide)

    def draw(scene: Scene) -> Figure:
        scene.draw_members()
        draw_supports(scene, settlements="loads" not in hide)
        if "loads" not in hide:
            draw_loads(scene)
        if "stiffness" not in hide:
            for start, end, text in stiffness_notes(structure, captions):
                scene.note(start, end, text)
        if "labels" not in hide:
            scene.name_points()
        if "dimensions" not in hide:
            draw_dimensions(scene, () if "loads" in hide else structure.loads)
        return scene.canvas.figure(alt)

    return roomy(structure, captions, draw)
