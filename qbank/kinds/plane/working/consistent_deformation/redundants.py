"""The redundants that a lecturer would choose."""

from qbank.kinds.plane.working.counting.kinematics import (
    Condition,
    holding,
    in_vertical_plane,
    keeping_length,
    movements,
    turning_with_chord,
)
from qbank.kinds.plane.working.displacements.spans import acting
from qbank.kinds.plane.working.exact_structure import Bar, ExactStructure, Restraint
from qbank.kinds.plane.working.method import Problem
from qbank.working.linear import Echelon, Unknown

Tie = tuple[Unknown, Condition]  # a force, and the movement that it prevents


def redundants(problem: Problem) -> list[Unknown]:
    """Forces are kept in order of merit, and each that adds no stability is redundant."""
    model = problem.model
    supports = sorted(acting(model), key=lambda restraint: _merit(model, restraint))
    strained = {stretch.bar for stretch in model.stretches}
    members = sorted(model.bars, key=lambda bar: (bar in strained, bool(bar.cosine and bar.sine)))
    links = [bar for bar in members if bar.EA and all(bar.hinged)]
    ties = _lengths(model, [bar for bar in members if bar not in links])
    for bar in model.bars:
        rigid = (near for near in bar.ends if not bar.hinged_at(near))
        ties += [(bar.end_moment(near), turning_with_chord(model, bar, near)) for near in rigid]
    held = [(restraint.reaction, holding(restraint)) for restraint in supports]
    # Where bars merely hang from supports, it is a bar that is one too many.
    hung = model.kind == "truss" and all(len(model.bars_at(r.point)) == 1 for r in supports)
    ties += held + _lengths(model, links) if hung else _lengths(model, links) + held

    # Forces that only pull on inextensible members open no gap, so they cannot be redundants.
    unyielding: list[Tie] = []
    if problem.rigidity.axial:
        unyielding = _lengths(model, [bar for bar in model.bars if bar.EA is None])
        pairs = zip(supports, held, strict=True)
        rigid_bars = [bar for bar in model.bars if bar.is_rigid]
        unyielding += [
            tie for r, tie in pairs if not r.stiffness and (rigid_bars or not r.direction.rotation)
        ]
        moments = {bar.end_moment(near) for bar in rigid_bars for near in bar.ends}
        unyielding += [tie for tie in ties if tie[0] in moments]
    kept = Echelon(movements(model, in_vertical_plane(model)))

    def adds_stability(condition: Condition) -> bool:
        return kept.add({key: size for key, size in condition.items() if key in kept.order})

    for _, condition in unyielding:
        adds_stability(condition)
    placed = {key for key, _ in unyielding}
    return [key for key, condition in ties if key not in placed and not adds_stability(condition)]


def _lengths(model: ExactStructure, bars: list[Bar]) -> list[Tie]:
    if in_vertical_plane(model):
        return []
    return [(bar.tension, keeping_length(model, bar.ends)) for bar in bars]


def _merit(model: ExactStructure, restraint: Restraint) -> tuple[bool, bool, bool]:
    """Keep one fixed end whole, or else the outermost supports. Let springs go first."""
    rigid = [r for r in model.restraints if r.stiffness is None]
    wall = next((r.point for r in rigid if r.direction.rotation), None)
    xs = [model.points[r.point].x for r in rigid]
    inner = bool(xs) and min(xs) < model.points[restraint.point].x < max(xs)
    return bool(restraint.stiffness), restraint.point != wall, inner
