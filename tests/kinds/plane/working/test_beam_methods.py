"""Superposition, moment-area, the conjugate beam, and the areas of the diagrams."""

from itertools import islice

import pytest

from qbank.errors import QbankError
from qbank.kinds.plane.model import Gradient, JointLoad, Misfit, Support
from qbank.kinds.plane.solver.queries import StructureQueries
from qbank.kinds.plane.working.conversion import model_of
from qbank.kinds.plane.working.method import Problem
from qbank.kinds.plane.working.methods import method_named, prove
from qbank.numerics.vectors import Vector
from tests.kinds.plane.random_structures import random_beam
from tests.kinds.plane.working.agreement import assert_agree, expected
from tests.kinds.plane.working.structures import SIMPLE, ask, beam, down, spread, worked
from tests.working.reading import assert_reads_well, text_of, titles

BENDING = ["superposition", "moment-area", "conjugate-beam"]
HUNG = beam(
    {"A": 0, "B": 3, "C": 5, "D": 7},
    {"A": "fixed", "D": "roller"},
    spread("B", "D", 12),
    hinges=["B"],
)


@pytest.mark.parametrize("method", [*BENDING, "diagram-areas", "given-shear-diagram"])
def test_random_beams_agree_with_the_solver(method):
    objection = method_named(method).objection
    drawn = (random_beam(seed, determinate=seed % 4 > 0, plain=seed % 2) for seed in range(200))
    suited = (each for each in drawn if not objection(Problem(model_of(each), ())))
    beams = list(islice(suited, 6))
    assert len(beams) == 6
    for seed, structure in enumerate(beams):
        wanted = expected(structure, seed)
        assert_agree(structure, prove(structure, list(wanted), method), wanted)
    assert_reads_well(worked(structure, *list(wanted)[-5:], method=method))


LINE = {"A": 0, "C": 2, "D": 5, "E": 7, "B": 10}
LOADS = {
    "forces": [down("C", 7), down("D", 3)],
    "couples": [JointLoad(p, Vector(rotation=n)) for n, p in enumerate("ACB", 2)],
    "whole": [spread("A", "B", 2, 9), spread("A", "B", 4, 0)],
    "part": [spread("C", "E", 3, 4), spread("A", "D", 0, 5), spread("A", "E", 5, 0)],
}


@pytest.mark.parametrize("supports", [SIMPLE, {"A": "fixed"}, {"B": "fixed"}], ids=str)
@pytest.mark.parametrize("loads", LOADS)
def test_the_standard_cases_agree_with_the_solver_at_every_point(supports, loads):
    structure = beam(LINE, supports, *LOADS[loads])
    asked = [ask("displacement", p, "down") for p in LINE]
    asked += [ask("rotation", p, "clockwise") for p in LINE]
    solver = StructureQueries(structure)
    wanted = {query: getattr(solver, query.name)(*query.args) for query in asked}
    assert_agree(structure, prove(structure, asked, "superposition"), wanted)


def test_a_hung_span_is_two_standard_cases_and_needs_no_reactions():
    # The hinge passes 24, so B drops 24 × 3³/3 = 216. C drops half that, plus 5wL⁴/384 = 40.
    sag = ask("displacement", "C", "down")
    working = worked(HUNG, sag, method="superposition")
    assert working.answers[sag] == pytest.approx(148)
    assert titles(working)[1:5] == [
        "AB as a cantilever",
        "Deflection at B",
        "BD as a simple span",
        "Deflection at C",
    ]
    assert r"P_{B} = \frac{(12 \times 4) \times 2}{4} = 24" in text_of(working)


def test_a_cantilever_under_a_uniform_load_is_one_spandrel():
    cantilever = beam({"A": 0, "B": 4}, {"A": "fixed"}, spread("A", "B", 3))
    text = text_of(worked(cantilever, ask("displacement", "B", "down"), method="moment-area"))
    assert "parabolic spandrel" in text
    assert "A_{2}" not in text


def test_the_conjugate_beam_exchanges_hinges_and_supports():
    working = worked(HUNG, ask("displacement", "C", "down"), method="conjugate-beam")
    step = next(step for step in working.steps if step.title == "The conjugate beam")
    assert step.blocks[1].rows == (
        ("A", "fixed end", "free end"),
        ("B", "hinge", "inner support"),
        ("D", "simple end", "simple end"),
    )


def test_a_given_shear_diagram_is_read_by_slopes_jumps_and_areas():
    # The shear runs from 47 to 27, drops to 11, and falls to −49 before jumping to 20.
    loads = spread("A", "C", 10), down("B", 16), down("D", 20)
    structure = beam({"A": 0, "B": 2, "C": 8, "D": 10}, {"A": "pin", "C": "roller"}, *loads)
    working = worked(structure, ask("max_sagging"), method="given-shear-diagram")
    text = text_of(working)
    assert "Reactions" not in titles(working)
    for line in (r"\frac{47 - 27}{2} = 10", "20 - (-49) = 69", r"2 + \frac{11}{10} = 3.1"):
        assert line in text
    assert working.answers[ask("max_sagging")] == pytest.approx(80.05)


POINTS = {"A": 0, "C": 4, "B": 10}
WARMED = Misfit("A", "B", alpha=1e-5, gradient=Gradient(-10, 10, 0.5))


@pytest.mark.parametrize(
    ("structure", "method", "reason"),
    [
        *((beam(POINTS, SIMPLE, WARMED), method, "temperature gradient") for method in BENDING),
        (beam(POINTS, SIMPLE, EI={"default": 1, "A-C": 2}), "superposition", "one EI"),
        (beam(POINTS, {"A": "guided", "B": "roller"}), "moment-area", "resist turning"),
        (beam(POINTS, {"A": "pin", "B": Support("roller", sink=1)}), "conjugate-beam", "not move"),
        (HUNG, "given-shear-diagram", "fixed end"),
        (beam(POINTS, SIMPLE, down("A", 5)), "given-shear-diagram", "load on a support"),
    ],
)
def test_a_method_declines_what_it_cannot_handle(structure, method, reason):
    with pytest.raises(QbankError, match=f"does not suit.*{reason}"):
        prove(structure, [ask("displacement", "C", "down")], method)
