"""Angled loads, gradients, links, rigid members and releases, against direct stiffness."""

import pytest

from qbank.kinds.plane.solver.balance import check_equilibrium
from tests.kinds.plane.book_structures import book_structure, members_of
from tests.kinds.plane.solver.direct_stiffness import DirectStiffness


def comparisons(table, ask):
    """(what, our value, the other's), with movements in millimetres."""
    other, kind = DirectStiffness(table), table["kind"]
    for point in table["supports"]:
        # A beam does not stretch, and the other's does.
        for axis, way in list(enumerate(("right", "up", "anticlockwise")))[kind == "beam" :]:
            yield (point, way), ask.reaction(point, way), other.reaction(point, axis)
        if kind != "beam":
            size = abs(complex(other.reaction(point, 0), other.reaction(point, 1)))
            yield point, ask.reaction(point), size
    for member in members_of(table):
        for name in (member, "-".join(member.split("-")[::-1])):
            moved, turn = other.end_movement(name)
            tension, shear, moment = other.actions(name, 0.7)
            if kind == "truss":
                yield name, ask.force(name), tension
                yield name, 1000 * ask.displacement(name[0], "up"), 1000 * moved.imag
                continue
            yield (name, "up"), 1000 * ask.displacement(name, "up"), 1000 * moved.imag
            yield (name, "turn"), 1000 * ask.rotation(name, "anticlockwise"), 1000 * turn
            yield (name, "V"), ask.shear(name, 0.7), shear
            yield (name, "M"), ask.moment(name, 0.7), moment
            if kind == "frame":
                yield (name, "N"), ask.force(name, 0.7), tension
                length = other.element(name)[0].length
                far, _ = other.end_movement("-".join(name.split("-")[::-1]))
                yield (name, "u"), 1000 * ask.displacement(name, length, "right"), 1000 * far.real


@pytest.mark.parametrize("kind", ["beam", "truss", "frame"])
def test_solver_agrees_with_direct_stiffness(kind):
    for seed in range(8):
        table, model = book_structure(kind, seed)
        check_equilibrium(model.queries.solution)
        for what, ours, theirs in comparisons(table, model.queries):
            assert ours == pytest.approx(theirs, rel=1e-6, abs=1e-5), (what, table)
