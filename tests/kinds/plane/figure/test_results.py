"""Result figures against closed forms."""

from xml.etree import ElementTree

import pytest

from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.plane.figure.question import structure_figure
from qbank.kinds.plane.key_figure import result_figures
from qbank.kinds.plane.solver.force_method import solve
from tests.drawing.printing import labels, places
from tests.kinds.plane.figure.samples import SIMPLE, beam, bridge, force, plane, spread


def results(structure):
    return result_figures(solve(structure), QuantityFormatter())


def test_propped_cantilever():
    # w = 4, L = 8: shears 5wL/8 and 3wL/8; moments wL²/8, and 9wL²/128 at 5L/8; zero at L/4.
    shear, moment = results(beam([0, 8], {"A": "fixed", "B": "roller"}, [spread("A-B", 4)]))
    assert set(labels(shear)) == {"V (kN)", "20", "−12", "+", "−", "A", "B"}
    heights = {label: y for label, _, y in places(moment)}
    assert set(heights) == {"M (kN·m)", "−32", "18 at x = 5 m", "x = 2 m", "+", "−", "A", "B"}
    assert heights["−32"] < heights["−"] < 0 < heights["+"] < heights["18 at x = 5 m"]


def test_both_sides_of_a_jump_and_one_value_for_a_level_stretch():
    loads = [force("B", anticlockwise=30)]
    shear, moment = results(beam([0, 2, 6], {"A": "pin", "C": "roller"}, loads))
    assert labels(shear).count("5") == 1
    assert {"10", "−20"} <= set(labels(moment))


def test_an_unloaded_beam():
    for figure in results(beam([0, 5], {"A": "fixed"})):
        assert "zero throughout" in labels(figure)


def test_diagrams_stack_under_the_beam():
    figures = [structure_figure(SIMPLE, QuantityFormatter()), *results(SIMPLE)]
    frames = {tuple(ElementTree.fromstring(f.svg).get("viewBox").split()[::2]) for f in figures}
    assert len(frames) == 1
    assert len({x for figure in figures for label, x, _ in places(figure) if label == "B"}) == 1


def test_truss_forces():
    # A 3-4-5 king post truss with 60 at the apex.
    points = [(0, 0), (4, 0), (8, 0), (4, 3)]
    truss = plane("truss", points, "AB BC AD DC BD", {"A": "pin", "C": "roller"}, [force("D", 60)])
    [figure] = results(truss)
    upward = [label for label, _, _ in sorted(places(figure), key=lambda place: place[2])]
    assert [label for label in upward if label[-2:] in (" T", " C")] == ["40 T"] * 2 + ["50 C"] * 2
    assert "0" in upward
    assert "B-D, 0" in figure.alt


@pytest.mark.parametrize("members", ["AB BC", "BA CB"])
def test_frame_moments_lie_on_the_tension_side_of_their_own_member(members):
    # A bent cantilever: 10 × 3 at the knee, and 2 × 4 more at the foot, all stretching the outside.
    loads = [force("C", 10), force("B", right=2)]
    [figure] = results(plane("frame", [(0, 0), (0, 4), (3, 4)], members, {"A": "fixed"}, loads))
    foot, column, arm = sorted((y, x, label) for label, x, y in places(figure) if label.isdigit())
    assert [label for _, _, label in (foot, column, arm)] == ["38", "30", "30"]
    assert foot[1] < column[1] < -10
    assert arm[0] > column[0] + 10


def test_forces_with_no_room_on_their_members_are_listed():
    truss = bridge("pratt", 10, width=4, height=1.5)
    [figure] = results(truss)
    assert "L1U1: 20 T" in labels(figure)  # a hanger carries just its own joint's load
    marked = [label for label in labels(figure) if label == "0" or label[-2:] in (" T", " C")]
    assert len(marked) == len(truss.members)
