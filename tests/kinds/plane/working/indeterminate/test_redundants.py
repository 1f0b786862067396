"""Which forces consistent deformation releases."""

from functools import reduce

import pytest

from qbank.errors import QbankError
from qbank.kinds.plane import assembly as build
from qbank.kinds.plane.model import JointLoad
from qbank.kinds.plane.named_redundants import with_redundant
from qbank.kinds.plane.working.consistent_deformation.redundants import redundants
from qbank.kinds.plane.working.conversion import model_of
from qbank.kinds.plane.working.method import Problem
from qbank.kinds.plane.working.methods import prove
from qbank.numerics.vectors import Vector
from tests.kinds.plane.working.structures import SIMPLE, ask, beam, down, frame, spread, truss

TRUSS = truss(
    {"A": (0, 0), "B": (4, 0), "C": (8, 0), "D": (0, 3), "E": (4, 3)},
    "A-B B-C D-E C-E B-E A-E B-D",
    {"A": "pin", "D": "pin", "C": "roller"},
    down("B", 90),
    down("E", 30),
)
TWO_SPANS = beam({"A": 0, "B": 4, "C": 8}, {**SIMPLE, "C": "roller"}, spread("A", "C", 6))


def naming(structure, *names):
    return reduce(with_redundant, names, structure)


def released(structure, *asked):
    keys = redundants(Problem(model_of(structure), asked))
    return [f"{key.letter}_{''.join(key.points)}" for key in keys]


def test_the_forces_asked_for_are_released_in_their_order():
    asked = [ask("reaction", "C", "up"), ask("force", "D-B"), ask("force", "A-E")]
    assert released(TRUSS, *asked) == ["R_C", "F_BD"]


def test_a_link_between_two_posts_is_the_redundant():
    points = {"A": (0, 0), "B": (0, 4), "C": (5, 4), "D": (5, 0)}
    posts = frame(points, "A-B B-C C-D", {"A": "fixed", "D": "fixed"}, JointLoad("B", Vector(x=10)))
    linked, base = build.with_link(posts, "B-C"), ask("reaction", "D", "left")
    assert released(linked, base) == ["F_BC"]
    assert prove(linked, [base])[base] == pytest.approx(5)  # equal posts share the load


@pytest.mark.parametrize(("name", "key"), [("M_B", "M_BC"), ("C", "R_C"), ("R_B", "R_B")])
def test_a_named_redundant_comes_before_one_that_is_asked(name, key):
    structure, middle = naming(TWO_SPANS, name), ask("reaction", "B", "up")
    assert released(structure, middle) == [key]
    assert prove(structure, [middle])[middle] == pytest.approx(1.25 * 6 * 4)


@pytest.mark.parametrize(
    ("structure", "names", "message"),
    [
        (TRUSS, ["A"], "does not name one force"),
        (TRUSS, ["H_C"], "no reaction H at C"),
        (TRUSS, ["B-D", "D-B"], "named twice"),
        (TRUSS, ["R_C", "C-E"], '"C-E" cannot be released as well'),
        (TWO_SPANS, ["R_A", "R_B"], '"R_B" cannot be released as well.*one choice is "R_B"'),
        (beam({"A": 0, "B": 4}, SIMPLE), ["R_B"], "equilibrium alone"),
    ],
)
def test_a_bad_choice_of_redundants_is_explained(structure, names, message):
    with pytest.raises(QbankError, match=message):
        prove(naming(structure, *names), [ask("reaction", "A", "up")])
