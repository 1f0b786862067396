"""A beam, truss or frame as a question shows it."""

from qbank.figures.captions import Captions
from qbank.figures.figure import Figure
from qbank.mechanics.structure import Structure


def structure_figure(
    structure: Structure, captions: Captions, hide: frozenset[str] = frozenset()
) -> Figure:
    """``hide`` holds any of "loads", "dimensions", "labels" and "stiffness"."""
    xs, ys = zip(*structure.points.values(), strict=True)
    scale = 280 / structure.size
    at = {
        name: f"{10 + (x - min(xs)) * scale:.1f} {10 + (max(ys) - y) * scale:.1f}"
        for name, (x, y) in structure.points.items()
    }
    path = "".join(f"M{at[member.start]}L{at[member.end]}" for member in structure.members)
    height = 20 + (max(ys) - min(ys)) * scale
    svg = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="300pt" height="{height}pt" '
        f'viewBox="0 0 300 {height}"><path d="{path}" stroke="#000"/></svg>'
    )
    return Figure(svg, 300, height, f"A {structure.kind}.")
