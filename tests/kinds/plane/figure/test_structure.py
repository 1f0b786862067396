"""A question's figure says what the model says."""

import math
import re
from xml.etree import ElementTree

import pytest

from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.plane.assembly import with_stiffness
from qbank.kinds.plane.figure.question import structure_figure
from qbank.kinds.plane.model import MemberLoad, Support
from qbank.numerics.vectors import Vector
from qbank.units import FORCE, WorkingUnits, parse_unit
from tests.drawing.printing import SVG, arrowheads, labels, places
from tests.kinds.plane.figure.samples import (
    CHOSEN,
    PORTAL,
    SIMPLE,
    beam,
    bridge,
    force,
    plane,
    spread,
)


def drawn(structure, *hide):
    return structure_figure(structure, QuantityFormatter(), frozenset(hide))


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("simple", "A; B; C; 20 kN; 2 kN/m; 4 m; 6 m"),
        ("cantilever", "A; B; C; 10 kN; 4 kN; 12 kN/m; 3 m; 2 m"),
        ("guided", "A; B; C; D; 20 kN; 60°; 6 kN; 30°; 3 m; 2 m; 3 m"),
        ("hangers", "A; B; C; D; 50 kN; EA; 2EA; EA; 3 m; 3 m; 4 m"),
        ("portal", "A; B; C; D; 10 kN; 30 kN; 12 kN/m; EI; 2EI; EI; 2 m; 4 m; 4 m"),
        ("gable", "A; B; C; D; E; 8 kN/m; 5 kN/m; 6 kN/m; 10 kN; 2 m; 5 m; 5 m; 1 m; 3 m; 2 m"),
        (
            "springs",
            "A; B; C; D; k = 9000 kN·m/rad; k = 500 kN/m; k = 750 kN/m; sinks 12 mm; 6 kN/m; "
            "4 kN/m; 2 kN/m; 5 kN + 7 kN; 2EI; EI; 1.5EI; 4 m; 4 m; 4 m",
        ),
    ],
)
def test_labels(name, expected):
    assert sorted(labels(drawn(CHOSEN[name]))) == sorted(expected.split("; "))


@pytest.mark.parametrize(
    ("name", "notes"),
    [
        ("bracket", {"+25 °C", "2 mm too short"}),
        ("held midway", {"EI = 45000 kN·m²", "EI = 20000 kN·m²"}),
        ("warren", {"3.464 m", "2 m"}),
    ],
)
def test_notes(name, notes):
    assert notes <= set(labels(drawn(CHOSEN[name])))


@pytest.mark.parametrize(
    ("hide", "gone"),
    [
        ("loads", {"10 kN", "30 kN", "12 kN/m", "2 m"}),
        ("dimensions", {"2 m", "4 m"}),
        ("labels", {"A", "B", "C", "D"}),
        ("stiffness", {"EI", "2EI"}),
    ],
)
def test_hiding(hide, gone):
    whole, part = drawn(CHOSEN["portal"]), drawn(CHOSEN["portal"], hide)
    assert set(labels(whole)) - set(labels(part)) == gone


def test_the_text_alternative_gives_away_nothing_hidden():
    assert not re.search(r"\d", drawn(CHOSEN["portal"], "loads", "dimensions", "stiffness").alt)


def test_text_alternative():
    assert drawn(SIMPLE).alt.replace("\N{NO-BREAK SPACE}", " ") == (
        "A horizontal beam with points, from left to right, A at 0 m, B at 4 m, C at 10 m. "
        "Supports: a pin at A; a roller at C. Loads: 20 kN down at B; 2 kN/m down from A to C."
    )


def test_the_authors_units_are_preferred():
    formatter = QuantityFormatter(WorkingUnits("N", "mm"), {FORCE: parse_unit("kN")})
    figure = structure_figure(beam([0, 1250], {"A": "fixed"}, [force("B", 12345.5)]), formatter)
    assert {"12.3455 kN", "1250 mm"} <= set(labels(figure))


@pytest.mark.parametrize("supports", [{"A": "fixed"}, {"A": "pin", "B": "roller"}])
@pytest.mark.parametrize("way", [1, -1, 1j, -1j])
def test_an_arrow_points_the_way_of_its_load(way, supports):
    loaded = beam([0, 3, 6], supports, [force("B", -way.imag, way.real)])
    [(_, direction)] = arrowheads(drawn(loaded, "dimensions"))
    assert abs(direction - way) < 0.05


def test_an_arrow_touches_the_beam():
    [(tip, _)] = arrowheads(drawn(beam([0, 3], {"B": "fixed"}, [force("A", 5)]), "dimensions"))
    assert tip == 1.5j  # the top of the beam, at its left end


@pytest.mark.parametrize("supports", [{"C": "fixed"}, {"A": "pin", "C": "roller"}])
@pytest.mark.parametrize("sense", [1, -1])
def test_a_couple_turns_the_right_way(sense, supports):
    loaded = beam([0, 3, 6], supports, [force("A", anticlockwise=sense)])
    [(tip, direction)] = arrowheads(drawn(loaded, "dimensions"))
    assert (direction / tip).imag * sense > 0


@pytest.mark.parametrize("over", ["A-B", "B-A"])
def test_a_load_that_changes_sign_turns_its_arrows(over):
    heads = arrowheads(drawn(beam([0, 6], {"A": "fixed"}, [spread(over, (6, -6))]), "dimensions"))
    ways = [round(direction.imag) for _, direction in sorted(heads, key=lambda head: head[0].real)]
    assert ways == sorted(ways, reverse=over == "B-A")
    assert set(ways) == {-1, 1}


def test_a_load_is_dimensioned_from_the_end_that_was_named():
    frame = plane(
        "frame", PORTAL, "AB BC CD", {"A": "fixed"}, [MemberLoad("C", "B", 1, Vector(y=-5))]
    )
    at = {label: x for label, x, _ in places(drawn(frame))}
    assert at["5 m"] < at["5 kN"] < at["1 m"]


@pytest.mark.parametrize("degrees", [30, -30])
def test_an_inclined_roller_stands_on_its_slope(degrees):
    sloping = beam([0, 6], {"A": Support("roller", angle=math.radians(degrees)), "B": "pin"})
    wheels = ElementTree.fromstring(drawn(sloping).svg).iter(f"{SVG}circle")
    (x0, y0), (x1, y1) = sorted((float(w.get("cx")), -float(w.get("cy"))) for w in wheels)
    assert round(math.degrees(math.atan2(y1 - y0, x1 - x0))) == degrees


def test_only_joints_are_ringed_where_diagonals_cross():
    truss = CHOSEN["crossed"]
    assert drawn(truss).svg.count("<circle") == len(truss.points) + 2  # and the roller's wheels


@pytest.mark.parametrize("name", CHOSEN)
def test_a_figure_can_be_inlined_and_is_always_the_same(name):
    figure = drawn(CHOSEN[name])
    for element in ElementTree.fromstring(figure.svg).iter():
        assert element.tag.removeprefix(SVG) in {"svg", "g", "path", "circle", "text", "tspan"}
        assert not {"id", "style", "class"} & set(element.attrib)
    assert figure == drawn(CHOSEN[name])


@pytest.mark.parametrize(("rise", "heights"), [(4.5, ["1.5 m"] * 3), (4, ["4 m"])])
def test_joints_on_a_rafter_have_heights_only_if_they_are_tidy(rise, heights):
    figure = drawn(bridge("roof", 6, width=2, height=rise), "loads", "labels")
    assert labels(figure) == ["2 m"] * 6 + heights


def test_a_rigidity_that_most_members_share_is_stated_once():
    truss = with_stiffness(bridge("pratt", 4), "EA", {"default": 2, "L1-L2": 3})
    assert [text for text in labels(drawn(truss)) if "EA" in text] == ["3EA", "Unless stated, 2EA"]


def test_a_note_with_no_room_goes_beneath_the_figure():
    stepped = beam(
        [0, 0.5, 9],
        {"A": "pin", "B": "roller"},
        [force("B", 5), spread("A-C", 2)],
        EI={"default": 20000, "A-B": 45000},
    )
    lowest, _, _ = min(places(drawn(stepped)), key=lambda place: place[2])
    assert lowest == "AB: EI = 45000 kN·m²"
