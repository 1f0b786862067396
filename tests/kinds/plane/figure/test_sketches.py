"""The figures of worked solutions."""

import pytest

from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.errors import QbankError
from qbank.kinds.plane.figure.displaced_shapes import deflected_figure, mechanism_figure
from qbank.kinds.plane.figure.free_bodies import (
    Action,
    free_body_figure,
    joint_figure,
    section_figure,
)
from qbank.kinds.plane.solver.force_method import solve
from qbank.numerics.piecewise import Piece, Piecewise
from qbank.numerics.vectors import Vector
from tests.drawing.printing import arrowheads, dashed, faults, labels
from tests.kinds.plane.figure.samples import CHOSEN, PORTAL, beam, bridge, plane
from tests.support import assert_close

FORMATTER = QuantityFormatter()
TRUSS = bridge("pratt", 6)
CUT = {"U2-U3": "*F*_{1}", "L3-U2": "*F*_{2}", "L2-L3": "*F*_{3}"}


def reactions(structure):
    return [
        Action(name, sense, f"*{'M' if sense.rotation else 'R'}*_{{{name}}}")
        for name, support in structure.supports.items()
        for sense in support.restraints()
    ]


def test_free_bodies_are_legible_and_name_every_reaction():
    figures = [free_body_figure(s, reactions(s), FORMATTER) for s in CHOSEN.values()]
    assert faults(figures) == []
    assert {"RA", "MA", "RD"} <= set(labels(figures[list(CHOSEN).index("portal")]))


def test_a_section_shows_only_the_forces_on_the_part_kept():
    figure = section_figure(TRUSS, CUT, ["L0", "L1", "L2", "U1", "U2"], reactions(TRUSS), FORMATTER)
    written = labels(figure)
    assert {"F1", "F2", "F3", "RL0"} <= set(written)
    assert "RL6" not in written
    assert written.count("20 kN") == 2
    assert faults([figure]) == []


def test_a_section_must_cut_the_members_that_it_names():
    with pytest.raises(QbankError, match="does not cut U2-U3"):
        section_figure(TRUSS, CUT, ["L0"], [], FORMATTER)


def test_a_joint_is_pulled_by_its_members():
    forces = {"L0-L1": "*F*_{1}", "U1-L0": "*F*_{2}"}
    figure = joint_figure(TRUSS, "L0", forces, reactions(TRUSS), FORMATTER)
    assert sorted(labels(figure)) == ["53.13°", "F1", "F2", "L0", "RL0", "RL0"]
    ways = {(round(way.real, 1), round(way.imag, 1)) for _, way in arrowheads(figure)}
    assert ways == {(1, 0), (0.6, 0.8), (0, 1)}


def test_every_joint_is_legible():
    figures = [
        joint_figure(
            truss,
            joint,
            {
                m.name: f"*F*_{{{m.start}{m.end}}}"
                for m in truss.members
                if joint in (m.start, m.end)
            },
            reactions(truss),
            FORMATTER,
        )
        for truss in (CHOSEN["roof"], CHOSEN["bracket"])
        for joint in truss.points
    ]
    assert faults(figures) == []


def test_a_mechanism():
    frame = plane("frame", PORTAL, "AB BC CD", {"A": "pin", "D": "pin"}, [], ["B", "C"])
    figure = mechanism_figure(frame, {"B": Vector(x=1e-3), "C": Vector(x=1e-3)}, FORMATTER)
    assert figure.alt.endswith("B moves to the right. C moves to the right.")
    foot, head = dashed(figure)[0]
    assert foot == 0
    assert head.real > 10


def test_a_cantilever_deflects_as_a_cubic():
    # Under an end load, the middle moves 5/16 as far as the tip.
    curve = Piecewise([Piece(0, 2, (0, 0, -6, 1))])
    figure = deflected_figure(beam([0, 1, 2], {"A": "fixed"}), {}, [curve], FORMATTER)
    middle, tip = (line[-1].imag for line in dashed(figure))
    assert tip < 0
    assert_close(middle / tip, 5 / 16, rel=0.02)


def test_a_deflected_frame_stays_joined():
    solution = solve(CHOSEN["gable"])
    curves = [solution.member(index).deflection for index in range(4)]
    lines = dashed(deflected_figure(CHOSEN["gable"], solution.displacements, curves, FORMATTER))
    assert [line[-1] for line in lines[:-1]] == [line[0] for line in lines[1:]]
