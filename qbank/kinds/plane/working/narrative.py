"""Which steps a solution needs for what was asked, and in what order."""

from dataclasses import replace

from qbank.kinds.diagram import DIAGRAM_QUERIES
from qbank.kinds.plane.working import pictures, places
from qbank.kinds.plane.working.counting.counts import COUNT_QUERIES
from qbank.kinds.plane.working.counting.writing import write_counts
from qbank.kinds.plane.working.diagram_areas.analysis import ForcesByAreas
from qbank.kinds.plane.working.diagram_areas.writing import write_by_areas
from qbank.kinds.plane.working.macaulay.writing import write_macaulay
from qbank.kinds.plane.working.notation import StructureNotation, directed, name
from qbank.kinds.plane.working.solution import (
    FROM_SHEAR,
    GREATEST_DEFLECTION,
    MOVEMENT_QUERIES,
    StructureAnswers,
)
from qbank.kinds.plane.working.statics import actions
from qbank.kinds.plane.working.statics import writing_sections as sections
from qbank.kinds.plane.working.statics import writing_stretches as stretches
from qbank.kinds.plane.working.statics.asked_stretch import asked_stretch, member_named
from qbank.kinds.plane.working.statics.writing_members import member_free_bodies
from qbank.kinds.plane.working.statics.writing_reactions import resultant, write_reactions
from qbank.kinds.plane.working.trusses import writing as trusses
from qbank.kinds.plane.working.unit_load.virtual_work import unit_load
from qbank.kinds.plane.working.unit_load.writing import movement_symbol, write_unit_load
from qbank.kinds.plane.working.unit_load.writing_member_deflection import write_member_deflection
from qbank.kinds.plane.working.whole_diagrams import WHOLE_DIAGRAMS, sketched_shape
from qbank.query import Query
from qbank.working import calculation
from qbank.working.exact import ONE
from qbank.working.linear import Unknown, leading_to
from qbank.working.notation import equations, fraction, signed_sum
from qbank.working.steps import Text
from qbank.working.worksheet import Worksheet

_DIAGRAMS = {"shear": "shear", "force": "axial", "moment": "moment", "end_moment": "moment"}
_SMALL_FRAME = 4  # members; in a larger one, only those asked about are written out
_FULLY_DRAWN_FRAME = 6  # members; a larger one gets shear and axial diagrams only if they are asked
_DIRECT_MOVEMENTS = {
    "Movements": "From the results above, in the direction asked for:",
    "Movement of the spring": "A spring gives by its reaction over its stiffness, against the way "
    "that it pushes:",
}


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
    placed = [query for query in left if solution.by_beam_method(query)]
    virtual = [query for query in left if query not in (*integrated, *placed)]
    bends = solution.for_movements.bends if solution.for_movements and placed else None
    steps = bends.steps(solution.deflections, placed, sheet, writer) if bends else None
    if problem.model.kind == "truss":
        _truss(sheet, solution, bool(virtual), writer)
    elif isinstance(solution.forces, ForcesByAreas):
        is_given = solution.for_forces.name == FROM_SHEAR
        moments = bool(virtual or (integrated and not solution.curve.uniform))
        write_by_areas(sheet, problem, solution.forces, is_given, moments, writer)
    else:
        reactions = bool(integrated or (steps and steps.needs_reactions))
        _bending(
            sheet, solution, reactions, bool(virtual or (steps and steps.needs_moments)), writer
        )
    for query in problem.asks("reaction"):
        if not query.args[1:]:
            point = actions.support(problem.model, query)
            sheet.write(
                f"Resultant reaction at {name(point)}", resultant(solution.forces, point, writer)
            )
    for title, queries in (("Movements", found), ("Movement of the spring", sprung)):
        if queries:
            chains = (_movement(solution, query, writer) for query in queries)
            sheet.write(title, [Text(_DIRECT_MOVEMENTS[title]), equations(*chains)])
    if steps:
        steps.write()
    is_sketched = bool(problem.asks("deflected_shape"))
    if integrated or (is_sketched and problem.model.kind == "beam"):
        write_macaulay(sheet, solution.curve, integrated, writer)
    greatest = {query.args: query for query in virtual if query.name in GREATEST_DEFLECTION}
    for query in greatest.values():
        write_member_deflection(
            sheet, solution.forces, asked_stretch(solution.forces, query), writer
        )
    for query in (query for query in virtual if query.name not in GREATEST_DEFLECTION):
        action = places.unit_action(problem.model, query)
        write_unit_load(sheet, unit_load(solution.forces, action), action, writer)
    if is_sketched:
        sheet.write("Deflected shape", sketched_shape(solution.forces, writer))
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
    forces = solution.forces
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
    trusses.write_truss(sheet, forces, leading_to(wanted, forces.stages), writer)
    if solution.bars_asked:
        sheet.write("Member forces", trusses.summary(forces, solution.bars_asked, writer))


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
    plotted: set[str] = {DIAGRAM_QUERIES[query.name] for query in diagrams}
    whole = bool(peaks or reversals or plotted - {"axial"})
    if fresh or whole or diagrams or integrated or virtual or _reactions_asked(solution):
        write_reactions(sheet, forces, forces.stages, writer)

    wanted = {_DIAGRAMS[query.name] for query in fresh} | (plotted & {"axial"})
    if wanted - {"axial"} or whole:
        wanted |= {"shear", "moment"}
    if virtual or (integrated and not solution.deflections and not solution.curve.uniform):
        wanted |= {"moment", "axial"} if any(bar.EA for bar in forces.model.bars) else {"moment"}
    ordered = [action for action in stretches.LETTERS if action in wanted]
    if ordered and forces.model.kind == "beam":
        stretches.write_beam_equations(sheet, forces, ordered, writer)
    elif ordered:
        lines = [actions.reading(forces, query).line for query in fresh]
        named = [query.args[0] for query in diagrams if query.args]
        bars = [forces.model.bar(*forces.model.structure.ends(str(each))) for each in named]
        lines += [line for line in forces.lines() if line.bars[0] in bars]
        lines += [asked_stretch(forces, query).line for query in (*peaks, *reversals)]
        every = virtual or len(named) < len(diagrams)
        every = every or ("shear" in wanted and len(forces.model.bars) <= _SMALL_FRAME)
        lines = [line for line in forces.lines() if every or line in lines]
        members = stretches.frame_equations(forces, lines, ordered, writer)
        sheet.write("Actions in the members", members)
        turns = [block for line in lines for block in sections.turning_points(line, writer)]
        if "shear" in wanted:
            blocks = (*turns, *sections.peaks(forces, peaks, writer))
            sheet.write("Peak values" if peaks else "Peak moments", blocks)

    # A moment asked for at a peak is found below, once its place is known.
    plain = [query for query in at_sections if not sections.is_at_peak(forces, query)]
    values = [block for query in plain for block in sections.asked_value(forces, query, writer)]
    sheet.write("Values at the required sections", values)
    drawn = whole or any(query.name != "force" for query in at_sections)
    if forces.model.kind == "beam" and "shear" in wanted:
        blocks = (*sections.ordinates(forces.beam, writer), *sections.peaks(forces, peaks, writer))
        sheet.write("Peak values" if peaks else "Values for the diagrams", blocks)
    for query in {member_named(query): query for query in reversals}.values():
        stretch = asked_stretch(forces, query)
        title = f"Contraflexure in {name(*stretch.ends)}" if stretch.ends else "Contraflexure"
        sheet.write(title, sections.contraflexure(stretch, writer))
    # These show every end action, so they come after the steps that are given as hints.
    if solution.handover and (at_sections or whole or _reactions_asked(solution)):
        sheet.write("Free bodies of the members", member_free_bodies(forces, writer))
    is_frame = forces.model.kind == "frame"
    figures = pictures.diagrams(forces, writer) if drawn else []
    others = ["shear", "axial"] if is_frame else ["axial"]
    if is_frame and drawn and len(forces.model.bars) <= _FULLY_DRAWN_FRAME:
        lines = forces.lines()
        plotted |= {
            action
            for action in others
            if any(piece.curve for line in lines for piece in getattr(line, action))
        }
    figures += [pictures.diagram(forces, action, writer) for action in others if action in plotted]
    if figures:
        sheet.write("Diagrams" if figures[1:] or not drawn else "Bending moment diagram", figures)


def _movement(solution: StructureAnswers, query: Query, writer: StructureNotation) -> list[str]:
    """The sides that give a movement which was found on the way, or which is a spring's give."""
    action, size = places.unit_action(writer.model, query), solution.answer(query)
    way, spring = action.direction, solution.spring(query)
    sides = writer.stiffness().movement(size, way.movement)
    if spring and solution.movement_found(query) is None:
        support, sign = spring[0], spring[1].sign
        force = calculation.number(solution.forces.values[support.reaction] * sign)
        letters = signed_sum([(sign, fraction(writer.symbol(support.reaction), "k"))])
        numbers = (force / (support.stiffness or ONE)).latex
        sides = [letters, numbers, *writer.movement(size, way.movement)]
    symbol = movement_symbol(action, str(action.host))
    # The method that found it took θ as clockwise, and a symbol keeps one meaning.
    if way.rotation.sign > 0 and solution.movement_found(query) is not None:
        symbol = f"-{symbol}"
    return [symbol, *directed(sides, way, size)]
