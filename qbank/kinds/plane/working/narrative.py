"""Which steps a solution needs for what was asked, and in what order."""

from collections.abc import Sequence
from dataclasses import replace

from qbank.kinds.diagram import DIAGRAM_QUERIES
from qbank.kinds.plane.working import pictures, places
from qbank.kinds.plane.working.counting.counts import COUNT_QUERIES
from qbank.kinds.plane.working.counting.writing import write_counts
from qbank.kinds.plane.working.macaulay.writing import write_macaulay
from qbank.kinds.plane.working.notation import StructureNotation, toward
from qbank.kinds.plane.working.solution import MOVEMENT_QUERIES, StructureAnswers
from qbank.kinds.plane.working.statics import actions
from qbank.kinds.plane.working.statics import writing_sections as sections
from qbank.kinds.plane.working.statics import writing_stretches as stretches
from qbank.kinds.plane.working.statics.writing_reactions import write_reactions
from qbank.kinds.plane.working.trusses import writing as trusses
from qbank.kinds.plane.working.unit_load.virtual_work import unit_load
from qbank.kinds.plane.working.unit_load.writing import movement_symbol, write_unit_load
from qbank.kinds.plane.working.whole_diagrams import WHOLE_DIAGRAMS
from qbank.query import Query
from qbank.units import ANGLE, LENGTH
from qbank.working import calculation
from qbank.working.linear import Unknown, leading_to
from qbank.working.notation import equations, fraction, remark
from qbank.working.steps import Text
from qbank.working.worksheet import Worksheet

_DIAGRAMS = {"shear": "shear", "force": "axial", "moment": "moment", "end_moment": "moment"}
_SMALL_FRAME = 4  # members; in a larger one, only those asked about are written out
_SKETCH = (
    "Each stretch bends with its tension side on the outside of the curve, and the curvature "
    "reverses where the bending moment changes sign. The shape keeps to the supports, and has a "
    "kink only at a hinge."
)


def write_solution(sheet: Worksheet, solution: StructureAnswers, writer: StructureNotation) -> None:
    """Write the steps that the queries need: counts, then forces, then movements."""
    problem = solution.problem
    counts = problem.asks(*COUNT_QUERIES)
    if not counts and solution.named and solution.named.name == "count":
        counts = [Query("static_indeterminacy", ())]
    write_counts(sheet, counts, writer)
    if not solution.for_forces:
        return
    if solution.handover:
        writer = replace(writer, names=solution.handover.names)
        solution.handover.write(sheet, writer)
    movements = problem.asks(*MOVEMENT_QUERIES)
    found = [query for query in movements if solution.movement_found(query) is not None]
    sprung = [query for query in movements if query not in found and solution.spring(query)]
    left = [query for query in movements if query not in (*found, *sprung)]
    integrated = [query for query in left if solution.by_macaulay(query)]
    virtual = [query for query in left if query not in integrated]
    if problem.model.kind == "truss":
        _truss(sheet, solution, bool(virtual), writer)
    else:
        _bending(sheet, solution, bool(integrated), bool(virtual), writer)
    if found:
        _movements_found(sheet, solution, found, writer)
    if sprung:
        _springs(sheet, solution, sprung, writer)
    is_sketched = bool(problem.asks("deflected_shape"))
    if integrated or (is_sketched and problem.model.kind == "beam"):
        write_macaulay(sheet, solution.curve, integrated, writer)
    for query in virtual:
        action = places.unit_action(problem.model, query)
        write_unit_load(sheet, unit_load(solution.forces, action), action, writer)
    if is_sketched:
        sheet.write("Deflected shape", [Text(_SKETCH), pictures.deflected(solution.forces, writer)])
    elif movements:
        sheet.write("Deflected shape", [pictures.deflected(solution.forces, writer)])


def _reactions_asked(solution: StructureAnswers) -> list[Unknown]:
    model = solution.problem.model
    points = [actions.support(model, query) for query in solution.problem.asks("reaction")]
    springs = filter(None, map(solution.spring, solution.problem.asks(*MOVEMENT_QUERIES)))
    points += [restraint.point for restraint, _ in springs]
    return [restraint.reaction for restraint in model.restraints if restraint.point in points]


def _truss(
    sheet: Worksheet, solution: StructureAnswers, every_bar: bool, writer: StructureNotation
) -> None:
    forces, given = solution.forces, solution.handover.known if solution.handover else {}
    if not (solution.handover or forces.model.point_forces or forces.model.patches):
        text = "The truss is determinate and carries no load, so every force in it is zero."
        sheet.write("Member forces", [Text(text)])
        trusses.write_geometry(sheet, forces.model.bars if every_bar else (), writer)
        return
    bars = forces.model.bars if every_bar else solution.bars_asked
    wanted = [*_reactions_asked(solution), *(bar.tension for bar in bars)]
    if every_bar:
        wanted += [
            restraint.reaction for restraint in forces.model.restraints if restraint.stiffness
        ]
    trusses.write_truss(sheet, forces, leading_to(wanted, forces.stages), given, writer)
    if solution.bars_asked:
        trusses.write_summary(sheet, forces, solution.bars_asked, writer)


def _bending(
    sheet: Worksheet,
    solution: StructureAnswers,
    integrated: bool,
    virtual: bool,
    writer: StructureNotation,
) -> None:
    problem, forces = solution.problem, solution.forces
    at_sections = problem.asks(*actions.AT_SECTION)
    fresh = [query for query in at_sections if not actions.already_found(forces, query)]
    peaks, reversals = problem.asks(*actions.PEAKS), problem.asks(*actions.CONTRAFLEXURE)
    diagrams = problem.asks(*WHOLE_DIAGRAMS)
    plotted = {DIAGRAM_QUERIES[query.name] for query in diagrams}
    whole = bool(peaks or reversals or plotted - {"axial"})
    if fresh or whole or diagrams or integrated or virtual or _reactions_asked(solution):
        given = solution.handover.known if solution.handover else {}
        write_reactions(sheet, forces, forces.stages, given, writer)

    wanted = {_DIAGRAMS[query.name] for query in fresh} | (plotted & {"axial"})
    if wanted - {"axial"} or whole:
        wanted |= {"shear", "moment"}
    if virtual or (integrated and not solution.curve.uniform):
        wanted |= {"moment", "axial"} if any(bar.EA for bar in forces.model.bars) else {"moment"}
    ordered = [action for action in stretches.LETTERS if action in wanted]
    if ordered and forces.model.kind == "beam":
        stretches.write_beam_equations(sheet, forces, ordered, writer)
    elif ordered:
        lines = [actions.reading(forces, query).line for query in fresh]
        named = [query.args[0] for query in diagrams if query.args]
        bars = [forces.model.bar(*forces.model.structure.ends(str(name))) for name in named]
        lines += [line for line in forces.lines() if line.bars[0] in bars]
        every = virtual or len(named) < len(diagrams)
        every = every or ("shear" in wanted and len(forces.model.bars) <= _SMALL_FRAME)
        lines = [line for line in forces.lines() if every or line in lines]
        stretches.write_frame_equations(sheet, forces, lines, ordered, writer)
        turns = [block for line in lines for block in sections.turning_points(line, writer)]
        if "shear" in wanted:
            sheet.write("Peak moments", turns)

    # A moment asked for at a peak is found below, once its place is known.
    if plain := [query for query in at_sections if not sections.is_at_peak(forces, query)]:
        sections.write_asked_values(sheet, forces, plain, writer)
    drawn = whole or any(query.name != "force" for query in at_sections)
    if forces.model.kind == "beam" and "shear" in wanted:
        blocks = (*sections.ordinates(forces.beam, writer), *sections.peaks(forces, peaks, writer))
        sheet.write("Peak values" if peaks else "Values for the diagrams", blocks)
    if reversals:
        sections.write_contraflexure(sheet, forces.beam, writer)
    figures = pictures.diagrams(forces, writer) if drawn else []
    others = ["axial"] if forces.model.kind == "beam" else ["shear", "axial"]
    figures += [pictures.diagram(forces, action, writer) for action in others if action in plotted]
    if figures:
        sheet.write("Diagrams" if figures[1:] or not drawn else "Bending moment diagram", figures)


def _springs(
    sheet: Worksheet,
    solution: StructureAnswers,
    queries: Sequence[Query],
    writer: StructureNotation,
) -> None:
    chains = []
    for query in queries:
        action, size = places.unit_action(writer.model, query), solution.answer(query)
        if (spring := solution.spring(query)) and (stiffness := spring[0].stiffness):
            reaction, minus = spring[0].reaction, "-" if spring[1] < 0 else ""
            *results, last = writer.movement(size, ANGLE if action.direction.rotation else LENGTH)
            force = solution.forces.values[reaction] * spring[1].sign
            letters = minus + fraction(writer.symbol(reaction), "k")
            numbers = (calculation.number(force) / stiffness).latex
            last += remark(toward(action.direction, size))
            symbol = movement_symbol(action, str(action.host))
            chains.append([symbol, letters, numbers, *results, last])
    text = "A spring gives by its reaction over its stiffness, against the way that it pushes:"
    sheet.write("Movement of the spring", [Text(text), equations(*chains)])


def _movements_found(
    sheet: Worksheet,
    solution: StructureAnswers,
    queries: Sequence[Query],
    writer: StructureNotation,
) -> None:
    stiffness = writer.stiffness()
    chains = []
    for query in queries:
        action, size = places.unit_action(writer.model, query), solution.answer(query)
        turning = bool(action.direction.rotation)
        *sides, result = stiffness.movement(size, ANGLE if turning else LENGTH)
        symbol = movement_symbol(action, str(action.host))
        chains.append([symbol, *sides, result + remark(toward(action.direction, size))])
    text = "From the results above, with each taken as positive in the direction asked for:"
    sheet.write("Movements", [Text(text), equations(*chains)])
