"""Each method against the main solver, with which it shares no calculation."""

from dataclasses import replace
from random import Random

import pytest

from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.plane import assembly as build
from qbank.kinds.plane.solver.force_method import solve
from qbank.kinds.plane.solver.queries import StructureQueries
from qbank.kinds.plane.working.conversion import model_of
from qbank.kinds.plane.working.methods import prove, work
from qbank.kinds.plane.working.statics.equilibrium import balance
from qbank.kinds.plane.working.unit_load.deflected_shape import shape
from qbank.questions.draw import draw
from qbank.questions.template import read_template
from tests.kinds.plane.random_structures import GENERATORS
from tests.kinds.plane.working.agreement import assert_agree, expected
from tests.kinds.plane.working.structures import ask, worked
from tests.support import CASES, assert_close
from tests.working.reading import assert_reads_well

METHODS = [
    ("beam", "macaulay"),
    ("beam", "unit-load"),
    ("truss", "joints"),
    ("truss", "sections"),
    ("frame", "equilibrium"),
]
COUNTS = [
    ask("static_indeterminacy"),
    ask("mechanisms"),
    ask("kinematic_indeterminacy"),
    ask("kinematic_indeterminacy", "inextensible"),
]


def solver_says(structure, asked):
    solver = StructureQueries(structure)
    return {query: getattr(solver, query.name)(*query.args) for query in asked}


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_every_case_gets_a_working_that_reaches_its_key(path):
    variant = draw(read_template(path.read_text(encoding="utf-8"), path.name), 0)
    structure, asked = variant.model.structure, variant.asked()
    working = work(structure, asked, variant.formatter)
    assert_agree(structure, working.answers, solver_says(structure, asked))
    assert_reads_well(working)


@pytest.mark.parametrize(("kind", "method"), METHODS)
def test_random_determinate_structures(kind, method):
    for seed in range(40):
        structure = GENERATORS[kind](seed, determinate=True)
        wanted = expected(structure, seed, method)
        assert_agree(structure, prove(structure, list(wanted), method), wanted)


@pytest.mark.parametrize(("kind", "method"), METHODS)
def test_random_workings_add_up_and_have_no_noise(kind, method):
    for seed in range(6):
        structure = GENERATORS[kind](seed, determinate=True)
        asked = list(expected(structure, seed, method))
        working = work(structure, asked, QuantityFormatter(), method)
        assert_reads_well(working)
        assert working.answers == prove(structure, asked, method)


@pytest.mark.parametrize(
    ("kind", "method"), [("beam", "macaulay"), *((kind, "unit-load") for kind in GENERATORS)]
)
def test_movements_of_indeterminate_structures(kind, method):
    for seed in range(8):
        structure = GENERATORS[kind](seed, determinate=False)
        wanted = expected(structure, seed, method)
        assert_agree(structure, prove(structure, list(wanted), method), wanted)


def weakened(structure, rng):
    """With a support gone, or a hinge added or a bar gone: often a mechanism."""
    if rng.random() < 0.4:
        lost = rng.choice(list(structure.supports))
        return replace(
            structure, supports={p: s for p, s in structure.supports.items() if p != lost}
        )
    if structure.kind != "truss":
        return build.with_hinge(replace(structure, loads=()), rng.choice(list(structure.points)))
    lost = rng.choice(structure.members)
    kept = tuple(member for member in structure.members if member is not lost)
    joined = {end for member in kept for end in (member.start, member.end)}
    return (
        replace(structure, members=kept, loads=())
        if len(joined) == len(structure.points)
        else structure
    )


@pytest.mark.parametrize("kind", GENERATORS)
def test_counts_of_stable_and_unstable_structures(kind):
    asked = COUNTS + [ask("static_indeterminacy", "vertical")] * (kind == "beam")
    unstable = 0
    for seed in range(30):
        structure = weakened(GENERATORS[kind](seed), Random(seed))
        working = worked(structure, *asked)
        assert working.answers == solver_says(structure, asked), structure
        assert_reads_well(working)
        unstable += working.answers[ask("mechanisms")] > 0
    assert 5 < unstable < 30


@pytest.mark.parametrize("kind", ["truss", "frame"])
def test_the_deflected_shape(kind):
    for seed in range(10):
        structure = GENERATORS[kind](seed, determinate=True)
        solution, found = solve(structure), shape(balance(model_of(structure), {}))
        middles = [structure.length(m.start, m.end) / 2 for m in structure.members]
        bends = [solution.member(n).deflection.at(s) for n, s in enumerate(middles)]
        scale = max(
            abs(size) for sizes in (bends, *solution.displacements.values()) for size in sizes
        )
        for point, (x, y, _) in solution.displacements.items():
            assert_close(float(found.joints[point, "x"]), x, 1e-7, scale)
            assert_close(float(found.joints[point, "y"]), y, 1e-7, scale)
        for pieces, s, bend in zip(found.members, middles, bends, strict=True):
            curve = next(piece.curve for piece in pieces if s <= float(piece.end))
            value = sum(float(c) * s**power for power, c in enumerate(curve.coefficients))
            assert_close(value, bend, 1e-7, scale)
