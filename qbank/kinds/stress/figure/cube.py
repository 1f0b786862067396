"""An element under stress in three dimensions, with the stresses on its three visible faces."""

import math

from qbank.drawing.arrows import arrow
from qbank.drawing.canvas import MEDIUM, SHADE, THIN, Canvas
from qbank.drawing.figure import Figure
from qbank.drawing.geometry import RIGHT, UP, heading, unit_vector
from qbank.drawing.label_typesetting import SMALL
from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.drawing.spots import around
from qbank.kinds.stress.triaxial_model import AXES, TriaxialComponents
from qbank.units import STRESS

_HALF = 52.0  # of the element's side
_WAYS = (RIGHT, UP, 0.68 * heading(218))  # of x, y and z on the page


def cube_figure(stress: TriaxialComponents, formatter: QuantityFormatter, sized: bool) -> Figure:
    """The element. Arrows show the senses, so the labels are magnitudes."""
    formatter = QuantityFormatter(formatter.units, formatter.shown).for_stresses()
    canvas, told = Canvas(), ["A cube, with x to the right, y up and z toward the reader."]
    for face, normal in enumerate(_WAYS):
        centre, first, second = normal * _HALF, _WAYS[face - 1], _WAYS[face - 2]
        steps = ((1, 1), (-1, 1), (-1, -1), (1, -1))
        corners = [centre + _HALF * (a * first + b * second) for a, b in steps]
        canvas.shade(corners, SHADE)
        canvas.polygon(corners, MEDIUM, "none")
        for axis, value in enumerate(stress.rows[face]):
            if not value:
                continue
            way = unit_vector(_WAYS[axis])
            if axis == face:
                end, symbol = centre + way * (82 if face == 2 else 58), f"*σ*_{{{AXES[face]}}}"
                arrow(canvas, *((centre, end) if value > 0 else (end, centre)))
            else:
                way *= math.copysign(1, value)
                end = centre + way * abs(_WAYS[axis]) * 0.62 * _HALF
                symbol = f"*τ*_{{{AXES[face]}{AXES[axis]}}}"
                arrow(canvas, centre, end, THIN, 5)
            size = formatter.stated(abs(value), STRESS).rpartition("\N{NO-BREAK SPACE}")[0]
            canvas.label(size if sized else symbol, around(end, way), SMALL)
            amount = formatter.stated(abs(value), STRESS) if sized else "a stress"
            sense = "positive" if value > 0 else "negative"
            told.append(f"On the {AXES[face]} face, {amount} acts along {sense} {AXES[axis]}.")
    origin = _HALF * (2.3 - 1.2j)
    for name, way in zip(AXES, _WAYS, strict=True):
        arrow(canvas, origin, origin + 24 * way, THIN, 5)
        canvas.label(f"*{name}*", around(origin + 24 * way, unit_vector(way)))
    if sized:
        canvas.footnote(f"Stresses in {formatter.unit(STRESS)}")
    return canvas.figure(" ".join(told))
