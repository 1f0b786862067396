"""The key of a diagram that the student draws. A paper stores these, so fields only get added."""

from msgspec import Struct

from qbank.drawing.axes import AxisTick, DiagramAxes
from qbank.drawing.moment_side import MomentSide, is_on_tension_side
from qbank.kinds.diagram import Feature, ModelDiagram, Plotted
from qbank.numerics.piecewise import Piece, Piecewise
from qbank.units import parse_unit


class KeyStation(Struct, frozen=True, omit_defaults=True):
    """A place along the axis that has a name, or at which something stands."""

    x: float
    name: str = ""
    features: tuple[Feature, ...] = ()


class DiagramKey(Struct, frozen=True, omit_defaults=True):
    """A diagram's exact curve and its stations, in the units that are printed on its axes."""

    plotted: Plotted
    title: str
    symbol: str
    sense: str  # of a positive value, such as "sagging"
    unit: str
    length_unit: str
    pieces: tuple[Piece, ...]
    stations: tuple[KeyStation, ...]
    scale: float  # what a diagram that is zero throughout is judged against
    member: str = ""  # "A-B", on a frame
    is_mirrored: bool = False  # the moment's slope is minus the shear
    is_sketch: bool = False  # only its shape is asked for, to any scale

    @property
    def curve(self) -> Piecewise:
        return Piecewise(self.pieces, self.scale)

    @property
    def start(self) -> float:
        return self.pieces[0].start

    @property
    def end(self) -> float:
        return self.pieces[-1].end

    def axes(self, plot_moments: MomentSide) -> DiagramAxes:
        """What the student is given to draw on."""
        is_on_frame = bool(self.member)
        return DiagramAxes(
            self.title,
            self.symbol,
            str(parse_unit(self.unit)),
            str(parse_unit(self.length_unit)),
            self.sense,
            tuple(AxisTick(station.x, station.name) for station in self.stations),
            self.plotted == "moment" and is_on_tension_side(plot_moments, is_on_frame),
            self.is_sketch,
        )

    def station_at(self, x: float) -> KeyStation:
        """The station at ``x``; or, if there is none, one with no name and no features."""
        close = 1e-6 * (self.end - self.start)
        return next((each for each in self.stations if abs(each.x - x) <= close), KeyStation(x))


def in_axis_units(curve: Piecewise, length: float, value: float) -> Piecewise:
    """A model's curve, given how many working units make one of each axis's unit."""
    pieces = tuple(
        Piece(
            start / length,
            end / length,
            tuple(c * length**power / value for power, c in enumerate(polynomial)),
        )
        for start, end, polynomial in curve.pieces
    )
    return Piecewise(pieces, curve.scale / value)


def key_stations(diagram: ModelDiagram, length: float) -> tuple[KeyStation, ...]:
    """A diagram's stations, given how many working units make one of the axis's unit."""
    return tuple(
        KeyStation(each.x / length, each.name, tuple(sorted(each.features)))
        for each in diagram.stations
    )
