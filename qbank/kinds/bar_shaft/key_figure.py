"""What the key shows of a bar, a shaft or a rigid beam, from the solver."""

from qbank.drawing.figure import Figure
from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.bar_shaft.figure.bar_or_shaft import force_or_torque_diagram
from qbank.kinds.bar_shaft.figure.rigid_beam import free_body_figure
from qbank.kinds.bar_shaft.model import BarOrShaft, RigidBeam
from qbank.kinds.bar_shaft.solver.bar_or_shaft import BarOrShaftQueries
from qbank.kinds.bar_shaft.solver.rigid_beam import RigidBeamQueries


def bar_or_shaft_figures(
    bar: BarOrShaft, solved: BarOrShaftQueries, formatter: QuantityFormatter
) -> list[Figure]:
    """The diagram of axial force or of torque."""
    diagram = solved.diagram
    if diagram().greatest().value:
        return [force_or_torque_diagram(bar, diagram(), formatter)]
    # With no net force, the members of a composite bar may still pull against each other.
    names = dict.fromkeys(member.name for each in bar.segments for member in each.members)
    loaded = (name for name in names if diagram(name).greatest().value)
    return [force_or_torque_diagram(bar, diagram(name), formatter, name) for name in loaded]


def rigid_beam_figures(
    beam: RigidBeam, solved: RigidBeamQueries, formatter: QuantityFormatter
) -> list[Figure]:
    """The beam as a free body, unless nothing loads it."""
    lifts = {at: solved.force(at) * (-1 if below else 1) for at, _, below in beam.hangers}
    if beam.pivot:
        lifts[beam.pivot] = solved.reaction(beam.pivot, "up")
    return [free_body_figure(beam, lifts, formatter)] if solved.force_scale else []
