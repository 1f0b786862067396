"""Axial force, several materials and polygons, against hand calculations and an integration."""

import cmath
import math
import random

import numpy as np
import pytest

from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.errors import QbankError
from qbank.kinds.section.kind import SectionModel
from qbank.kinds.section.model import Actions, polygon, rectangle
from qbank.query import Query
from tests.kinds.checks import assert_agrees, assert_solves, model_of, queries
from tests.kinds.section.samples import built, circle, hole
from tests.samples import answers, checked
from tests.support import DATA

KIND = 'kind = "section"\n'
PIER = KIND + 'shape = "rectangle"\nwidth = 200\ndepth = 300\naxial = -60e3\n'
TRIANGLE = KIND + "pieces = [{ corners = [[0, 0], [30, 90], [60, 0], [0, 0]] }]\n"
FLITCH = (
    KIND
    + """sagging = 1e7
pieces = [
  { width = 50, depth = 200, corner = [0, 0] },
  { width = 10, depth = 100, corner = [50, 50], ratio = 20 },
  { width = 50, depth = 200, corner = [60, 0] },
]
"""
)
FILLED_TUBE = (
    KIND
    + """shape = "tube"
diameter = 100
thickness = 10
pieces = [{ diameter = 80, centre = [50, 50], ratio = 0.1 }]
axial = -1e5
"""
)


@pytest.mark.parametrize(
    ("model", "results"),
    [
        (PIER, {'normal_stress("top")': -1, "max_tensile_stress()": 0, 'kern("top")': 50}),
        (
            PIER + "axial_at = [100, 200]",
            {
                'normal_stress("bottom")': 0,
                "max_compressive_stress()": 2,
                "max_bending_stress()": 1,
            },
        ),
        (PIER + "axial_at = [100, 200]\nhogging = 3e6", {'normal_stress("top")': -1}),
        (PIER + "axial_at = [300, 150]", {"max_tensile_stress()": 5}),
        (
            TRIANGLE + "shear = 2700\nsagging = 1.215e6",
            {
                "max_shear_stress()": 1.5,
                "max_shear_stress_at()": 45,
                'shear_stress("centroid")': 4 / 3,
                'shear_stress("top")': 0,
                'bending_stress("top")': -60,
                'plastic_axis("top")': 90 / math.sqrt(2),
                "plastic_modulus()": 60 * 90**2 * (2 - math.sqrt(2)) / 6,
                'second_moment("y")': 90 * 60**3 / 48,
            },
        ),
        (
            FLITCH,
            {
                "second_moment()": 1e9 / 12,
                'normal_stress("top")': -12,
                "normal_stress(50, 20)": 120,
                "max_tensile_stress()": 120,
                "max_tensile_stress(1)": 12,
            },
        ),
        (FILLED_TUBE, {'normal_stress("centroid", 0.1)': -1e4 / (1060 * math.pi)}),
    ],
)
def test_hand_calculations(model, results):
    assert_solves(model, results)


@pytest.mark.parametrize(
    ("model", "query", "message"),
    [
        (FLITCH, ("normal_stress", 60), "ratio 1 and 20 are both there"),
        (FLITCH, ("normal_stress", "top", 20), "no material there has the ratio 20"),
        (FLITCH, ("plastic_modulus",), "yield stress"),
        (FLITCH + "shear = 1", ("max_shear_stress",), "side by side"),
        (PIER + "axial_at = [0, 0]", ("normal_stress", "top"), "name a place"),
        (TRIANGLE + "axial_at = [0, 0]", ("area",), "no force to place"),
        (TRIANGLE + "holes = [{ diameter = 50, centre = [30, 30] }]", ("area",), "not wholly"),
        (KIND + "pieces = [{ corners = [[0,0],[5,5],[5,0],[0,5]] }]", ("area",), "crosses"),
        (KIND + "pieces = [{ corners = [[0,0],[1,1],[2,2]] }]", ("area",), "touches itself"),
        (PIER + "pieces = [{ corners = [[0,0],[9,0],[0,9]] }]", ("area",), "overlaps"),
    ],
)
def test_what_has_no_one_answer_is_refused(model, query, message):
    with pytest.raises(QbankError, match=message):
        model_of(model).ask(Query(query[0], query[1:]))


def test_slips_give_what_the_student_would_find():
    def found(model):
        slips = model_of(model).slips(QuantityFormatter())
        return {s.slip: s.model.ask(Query("normal_stress", ("top",))) for s in slips}

    eccentric = {"load-left-out": -2, "eccentricity-ignored": -1}
    assert found(PIER + "axial_at = [100, 250]") == pytest.approx(eccentric)
    assert found(FLITCH) == pytest.approx({"not-transformed": -1e9 / 67.5e6})


def test_a_beam_of_two_materials():
    source = f"""units = "N, mm"
[model]
kind = "beam"
points = {{ A = 0, C = 2000, B = 4000 }}
supports = {{ A = "pin", B = "roller" }}
loads = [{{ at = "C", down = 1e4 }}]
E = 1e4
[model.section]
{FLITCH[FLITCH.index("pieces") :]}
[[parts]]
id = "timber"
answer = "max_bending_stress(1)"
[[parts]]
id = "steel"
answer = 'bending_stress("C", 50, 20)'
[[parts]]
id = "sag"
answer = "max_deflection()"
"""
    assert answers(source) == pytest.approx({"timber": 12, "steel": 120, "sag": 16})
    assert checked(source).errors == []


def random_polygons(dice):
    """A star-shaped polygon with a hole, on a plate. Every other one is symmetric."""
    count = dice.randint(3, 5)
    turns = [math.pi * ((n + dice.uniform(0.2, 0.8)) / count - 0.5) for n in range(count)]
    right, left = (
        [
            complex(*np.round(dice.uniform(70, 120) * np.array([math.cos(t), math.sin(t)])))
            for t in turns
        ]
        for _ in range(2)
    )
    is_symmetric = dice.random() < 0.5
    left = [-at.conjugate() for at in reversed(right if is_symmetric else left)]
    star = [20 - 130j, *right, *left, -20 - 130j]
    void = polygon([-12 - 9j, 12 - 9j, 15j]) if dice.random() < 0.5 else circle(0, 4, 24)
    plate = rectangle(-60, -145, 120, 15)._replace(ratio=dice.choice([1, 1, 8]))
    return built(polygon(star), hole(void), plate, P=star[2])


def strips(section, count=4000):
    """The height, the depth, and the weighted integrals of 1, x and x² across each thin strip."""
    edges = np.unique([*np.linspace(0, section.depth, count), *section.levels])
    y, sums = (edges[1:] + edges[:-1]) / 2, np.zeros((4, len(edges) - 1))
    for piece in section.pieces:
        if piece.is_round:
            half = np.sqrt(np.clip(piece.width**2 / 4 - (y - piece.centre.imag) ** 2, 0, None))
            ends = [(piece.centre.real + half, 1), (piece.centre.real - half, -1)]
        else:
            ends = [
                (
                    a.real + (y - a.imag) * (b - a).real / (b - a).imag,
                    1.0 * (y > a.imag) - (y > b.imag),
                )
                for a, b in zip(piece.corners, np.roll(piece.corners, -1), strict=True)
                if a.imag != b.imag
            ]
        for x, way in ends:
            sums[:3] += [piece.sign * piece.ratio * way * x**n / n for n in (1, 2, 3)]
            sums[3] += piece.sign * way * x
    return y, np.diff(edges), sums


def check_against_strips(seed, reads):
    dice = random.Random(seed)
    section = random_polygons(dice)
    at = complex(dice.randrange(0, 200), dice.randrange(0, 200))
    actions = Actions(3e6, dice.choice([0, 0, 0.5]), 2e4, dice.choice([-2e5, 9e4]), at)
    model = SectionModel(section, actions)
    solved, (y, dy, (b, bx, bxx, true_width)) = model.queries, strips(section)
    # The plane of stress whose resultant and moments are those of the actions.
    moments = np.array([[b, bx, b * y], [bx, bxx, bx * y], [b * y, bx * y, b * y * y]]) @ dy
    couple = actions.axial * at - 3e6j * cmath.rect(1, actions.tilt)
    plane = np.linalg.solve(moments, [actions.axial, couple.real, couple.imag])
    peaks = [
        piece.ratio * plane @ [1, corner.real, corner.imag]
        for piece in section.pieces
        if not piece.is_hole
        for corner in piece.corners
    ]
    near = {"rel": 2e-4, "abs": 1e-3}
    assert solved.normal_stress("P") == pytest.approx(peaks[2], **near)
    assert solved.max_tensile_stress() == pytest.approx(max(0, *peaks), **near)
    assert solved.max_compressive_stress() == pytest.approx(-min(0, *peaks), **near)
    arm = y - moments[0, 2] / moments[0, 0]
    second_moment = b * arm**2 @ dy
    assert solved.second_moment() == pytest.approx(second_moment, **near)
    if not section.is_composite:
        half = np.interp(moments[0, 0] / 2, np.cumsum(b * dy), y + dy / 2)
        assert solved.plastic_modulus() == pytest.approx(b * abs(y - half) @ dy, **near)
    if not (solved.product_moment() or actions.tilt):
        first = b * arm * dy / 2 - np.cumsum(b * arm * dy)
        peak = max(2e4 * first / second_moment / true_width)
        assert solved.max_shear_stress() == pytest.approx(peak, rel=1e-2)
    asked = queries(
        ("area product_moment principal_angle max_shear_stress max_shear_stress_at", [()]),
        ("max_tensile_stress max_compressive_stress max_bending_stress neutral_axis_angle", [()]),
        ("second_moment plastic_modulus section_modulus", "xy"),
        ("normal_stress bending_stress first_moment shear_stress", "P"),
        ("kern plastic_axis", ["left"]),
    )
    assert_agrees(model, asked, QuantityFormatter(), reads)


@pytest.mark.parametrize("seed", range(5))
def test_random_polygons_agree_with_an_integration_and_with_the_working(seed):
    check_against_strips(seed, reads=False)


@pytest.mark.parametrize("path", sorted((DATA / "sections").glob("*.toml")), ids=lambda p: p.stem)
def test_book_problems_give_their_examples(path):
    assert checked(path.read_text("utf-8"), 1).errors == []
