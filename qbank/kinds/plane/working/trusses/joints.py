"""The forces in a truss: by inspection, then by sections or joint by joint."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from qbank.kinds.plane.working.exact_structure import ALONG, Bar, Direction, ExactStructure
from qbank.kinds.plane.working.statics.bodies import Balance, overall
from qbank.kinds.plane.working.statics.forces import Forces, Tree
from qbank.kinds.plane.working.trusses.sections import cross, part, routes, section
from qbank.working.exact import ZERO, total
from qbank.working.linear import Stage, Values, eliminate, gathered, plan, together

Joints = Mapping[str, Sequence[Balance]]
Routes = Mapping[str, Sequence[Bar]]


@dataclass(frozen=True)
class Inspection(Stage):
    """Members seen to carry nothing, at a joint where all else acts along one line."""

    joint: str
    in_line: tuple[Bar, ...]
    external: bool  # whether a load or a reaction is in that line too


def resolve(
    model: ExactStructure,
    known: Values,
    wanted: Sequence[Bar] = (),
    by_sections: bool = False,
    release: bool = False,
) -> Forces:
    """Every force, given the redundants in ``known``, by the shortest way to ``wanted``.

    With ``release``, whatever equilibrium leaves open is taken as zero.
    """
    bodies = {point: part(model, [point]) for point in model.points}
    joints = {p: [body.resolve(ALONG["x"]), body.resolve(ALONG["y"])] for p, body in bodies.items()}
    everywhere = [balance for pair in joints.values() for balance in pair]
    unknowns = [r.reaction for r in model.restraints] + [bar.tension for bar in model.bars]
    free = eliminate(everywhere, unknowns, known)[0].free() if release else []
    assumed = dict.fromkeys(free, ZERO)
    values = {**known, **assumed}
    stages: list[Stage] = []

    def take(found: Sequence[Stage | None]) -> bool:
        fresh = [stage for stage in found if stage]
        stages.extend(fresh)
        values.update(gathered(fresh, {}))
        return bool(fresh)

    outside = overall(model)
    take(plan(outside, values))
    if any(restraint.reaction not in values for restraint in model.restraints):
        outside += _at_crowns(model)
        take(plan(outside, values))
    while take([next(_inspections(model, values), None)]):
        pass
    if by_sections:
        for bar in (*wanted, *wanted):  # one that fails may yield to the others' results
            if bar.tension not in values:
                take([section(model, bar, values, wanted)])
    ways = {end: routes(model, end, ()) for end in {end for bar in wanted for end in bar.ends}}
    while open_bars := [bar for bar in model.bars if bar.tension not in values]:
        still_wanted = [bar for bar in wanted if bar in open_bars]
        sections = (section(model, bar, values) for bar in open_bars)
        if not (
            take(_next_joint(model, joints, values, still_wanted, ways))
            or take(plan(outside, values))
            or take([next(filter(None, sections), None)])
            or take([together(everywhere, values)])
        ):
            raise ValueError("equilibrium does not fix the forces in this truss")
    take(plan(everywhere, values))
    return Forces(model, values, stages, Tree(model, ()), assumed, bool(known))


def _next_joint(
    model: ExactStructure,
    joints: Joints,
    known: Values,
    wanted: Sequence[Bar],
    ways: Mapping[str, Routes],
) -> list[Stage]:
    """Of the joints with two unknowns at most: the nearest to a wanted member, then the easiest."""
    ranked = []
    for point, balances in joints.items():
        rows = [balance.open(known) for balance in balances]
        if 0 < len(rows[0] | rows[1]) <= 2:
            steps = (len(ways[end].get(point, joints)) for bar in wanted for end in bar.ends)
            simultaneous = all(len(row) != 1 for row in rows)
            supported = point in model.structure.supports
            ranked.append((min(steps, default=0), simultaneous, supported, balances))
    plans = (plan(balances, known) for *_, balances in sorted(ranked, key=lambda item: item[:3]))
    return next(filter(None, plans), [])


def _at_crowns(model: ExactStructure) -> Iterator[Balance]:
    """Where one joint alone joins two parts, each part has no moment about it."""
    for crown, at in model.points.items():
        bars = model.bars_at(crown)
        sides = dict.fromkeys(frozenset(routes(model, bar.far(crown), bars)) for bar in bars)
        if len(sides) > 1:
            yield from (part(model, side | {crown}).turn(crown, at) for side in sides)


def _inspections(model: ExactStructure, known: Values) -> Iterator[Inspection]:
    for joint in model.points:
        live = [bar for bar in model.bars_at(joint) if known.get(bar.tension, True)]
        if all(bar.tension in known for bar in live):
            continue
        point_forces = [force for force in model.point_forces if force.host == joint]
        load = Direction(
            *(total(p.size * p.direction[axis] for p in point_forces) for axis in (0, 1))
        )
        outside = [r.direction for r in model.restraints if r.point == joint] + (
            [load] if any(load) else []
        )
        if len(live) == 2 and not outside and cross(*(bar.leaving(joint) for bar in live)):
            yield Inspection((), dict.fromkeys((b.tension for b in live), ZERO), joint, (), False)
        for odd in live:
            others = tuple(bar for bar in live if bar is not odd)
            lines = [bar.leaving(joint) for bar in others] + outside
            in_line = not any(cross(lines[0], line) for line in lines[1:])
            across = not lines or cross(lines[0], odd.leaving(joint))
            if odd.tension not in known and in_line and across:
                yield Inspection((), {odd.tension: ZERO}, joint, others, bool(outside))
