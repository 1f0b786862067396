"""A whole diagram as an answer, from the working's own forces and movements."""

from qbank.kinds.diagram import DIAGRAM_QUERIES, ModelDiagram
from qbank.kinds.plane.diagrams import beam_diagram, check_asked, frame_diagram
from qbank.kinds.plane.working.macaulay.elastic_curve import ElasticCurve
from qbank.kinds.plane.working.pictures import by_point
from qbank.kinds.plane.working.statics.forces import Forces
from qbank.kinds.plane.working.unit_load.deflected_shape import shape
from qbank.query import Query
from qbank.working.piecewise import drawable

WHOLE_DIAGRAMS = ("shear_diagram", "moment_diagram", "axial_diagram", "deflected_shape")


def whole_diagram(forces: Forces, query: Query) -> ModelDiagram:
    model, plotted = forces.model, DIAGRAM_QUERIES[query.name]
    structure = model.structure
    check_asked(structure, plotted, *query.args)
    if plotted == "deflection" and model.kind == "beam":
        curve = ElasticCurve(forces, model.reference("EI")[0])
        return beam_diagram(
            structure, plotted, drawable(curve.deflection).times(1 / float(curve.EI))
        )
    if plotted == "deflection":
        joints, members = shape(forces)
        bends = list(map(drawable, members))
        return frame_diagram(structure, plotted, bends, movements=by_point(joints, model))
    if model.kind == "beam":
        return beam_diagram(structure, plotted, drawable(getattr(forces.beam, plotted)))
    curves = [drawable(getattr(forces.member(bar, bar.start), plotted)) for bar in model.bars]
    return frame_diagram(structure, plotted, curves, query.args[0] if query.args else None)
