"""A thin-walled section, drawn along the centre lines of its walls."""

from itertools import pairwise

from qbank.drawing.canvas import BLACK, HAIR, Canvas, Pen
from qbank.drawing.dimensions import dimension_chain
from qbank.drawing.figure import Figure
from qbank.drawing.geometry import DOWN, LEFT, RIGHT, UP, Point, dot, unit_vector
from qbank.drawing.label_typesetting import SMALL
from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.drawing.spots import around, beside
from qbank.kinds.section.model import distinct
from qbank.kinds.section.thin_walled_model import ThinWalledSection
from qbank.units import LENGTH


def walls_figure(
    section: ThinWalledSection,
    formatter: QuantityFormatter,
    hide: frozenset[str] = frozenset(),
    shear_centre: Point | None = None,
) -> Figure:
    """The walls with their dimensions, and the shear centre if it is given."""
    formatter, canvas, scale = formatter.for_section(section.size), Canvas(), 190 / section.size
    middle = sum(section.points.values()) / len(section.points)
    thickest, told = max(w.thickness for w in section.walls), ["A thin-walled section."]

    def size(length: float) -> str:
        return formatter.stated(length, LENGTH).rpartition("\N{NO-BREAK SPACE}")[0]

    for wall in section.walls:
        canvas.line(
            [wall.start * scale, wall.end * scale], Pen(1.2 + 1.6 * wall.thickness / thickest)
        )
    for name, at in () if "labels" in hide else section.points.items():
        canvas.circle(at * scale, 1.8, HAIR, BLACK)
        canvas.label(name, around(at * scale, unit_vector(at - middle or 1 + 1j)))
    caption = ""
    if shear_centre is not None:
        canvas.circle(shear_centre * scale, 2.6)
        canvas.label("Shear centre", around(shear_centre * scale, LEFT), SMALL)
        caption = "A load through the shear centre bends the section without twisting it"
        told.append(f"{caption}.")
    if "dimensions" not in hide:
        for wall in section.walls:
            spots = beside(wall.start * scale, wall.end * scale, gap=4)
            canvas.label(f"*t* = {size(wall.thickness)}", spots, SMALL)
            run = wall.end - wall.start
            told.append(
                f"Wall {wall.name} is {size(wall.thickness)} thick, and runs {size(run.real)} "
                f"to the right and {size(run.imag)} up."
            )
        for along, side in ((RIGHT, DOWN), (UP, RIGHT)):
            places = sorted(section.points.values(), key=lambda at: -dot(at, side))
            stations = distinct((dot(at, along) for at in places), section.size)
            marks = [min(places, key=lambda at: abs(dot(at, along) - s)) * scale for s in stations]
            if texts := [size(far - near) for near, far in pairwise(stations)]:
                dimension_chain(canvas, marks, texts, side)
        canvas.footnote(note := f"Dimensions in {formatter.unit(LENGTH)}, to centre lines")
        told.append(f"{note}.")
    return canvas.figure(" ".join(told), caption)
