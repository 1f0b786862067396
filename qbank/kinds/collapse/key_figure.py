"""What the key shows of a collapse, from the solver."""

from dataclasses import replace

from qbank.drawing.figure import Figure
from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.collapse.solver import Collapse
from qbank.kinds.plane.figure.results import beam_diagrams, frame_moments_figure
from qbank.kinds.plane.model import Structure
from qbank.numerics.piecewise import Piece, Piecewise, derivative


def collapse_moments_figure(
    structure: Structure, collapse: Collapse, formatter: QuantityFormatter
) -> Figure:
    """Bending moments that balance the collapse load. A part that stays standing has others too."""
    if structure.kind == "frame":
        figure = frame_moments_figure(structure, collapse.moments, formatter)
    else:
        places = [float(x) for x, _ in structure.points.values()]
        pieces = [
            Piece(start, end, moment.pieces[0].polynomial)
            for start, end, moment in zip(places, places[1:], collapse.moments, strict=False)
        ]
        scale = collapse.moments[0].scale
        slopes = [piece._replace(polynomial=derivative(piece.polynomial)) for piece in pieces]
        shear = Piecewise(slopes, scale / structure.size)
        _, figure = beam_diagrams(structure, shear, Piecewise(pieces, scale), formatter)
    return replace(figure, caption=f"At collapse. {figure.caption}")
