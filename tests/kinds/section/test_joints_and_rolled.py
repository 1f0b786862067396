"""Shear flow and rolled sections, against hand calculations and sections built of plates."""

import pytest

from qbank.errors import QbankError
from qbank.query import Query
from tests.kinds.checks import assert_solves, model_of
from tests.samples import answers, checked

KIND = 'kind = "section"\n'
# I is (140 × 200³ − 100 × 160³)/12 = 59.2e6.
BOX = """points = { P = [70, 190], W = [10, 100] }
pieces = [
  { width = 20, depth = 200, corner = [0, 0] },
  { width = 20, depth = 200, corner = [120, 0] },
  { width = 100, depth = 20, corner = [20, 0] },
  { width = 100, depth = 20, corner = [20, 180] },
]
"""
CHANNEL = 'rolled = "channel", width = 75, depth = 200, area = 2800, Ix = 18e6, Iy = 1.4e6, cx = 22'
PAIR = f"pieces = [{{ {CHANNEL}, mirror = true }}, {{ {CHANNEL}, corner = [75, 0] }}]\n"


def test_the_flow_through_the_nails_of_a_box():
    flows = {'joint_flow("P")': 18, 'joint_flow("W")': 0, "shear_flow(180)": 25.2}
    assert_solves(KIND + BOX + "shear = -5920", flows)


def test_the_flow_at_a_place_on_a_beam():
    source = f"""units = "N, mm"
[model]
kind = "beam"
points = {{ A = 0, C = 2000, B = 4000 }}
supports = {{ A = "pin", B = "roller" }}
loads = [{{ at = "C", down = 11840 }}]
[model.section]
{BOX}
[[parts]]
id = "q"
answer = 'joint_flow("C", "P", "right")'
"""
    assert answers(source) == pytest.approx({"q": 18})
    assert checked(source).errors == []


def test_channels_back_to_back():
    expected = {'second_moment("y")': 2 * (1.4e6 + 2800 * 22**2), "max_tensile_stress()": 100}
    assert_solves(KIND + PAIR + "sagging = 36e6", expected)


@pytest.mark.parametrize(
    ("lie", "left", "bottom", "sign"),
    [("turn = 0", 15, 35, -1), ("mirror = true", 45, 35, 1), ("turn = 90", 65, 15, 1)],
)
def test_an_angle_turns_with_its_properties(lie, left, bottom, sign):
    sizes = "width = 60, depth = 100, area = 1500, Ix = 1.5e6, Iy = 4e5, Ixy = 4.5e5"
    assert_solves(
        f'{KIND}pieces = [{{ rolled = "angle", {sizes}, cx = 15, cy = 35, {lie} }}]',
        {'centroid("left")': left, 'centroid("bottom")': bottom, "product_moment()": sign * 4.5e5},
    )


@pytest.mark.parametrize(
    ("model", "query", "message"),
    [
        (PAIR, ("max_shear_stress",), "cut through a rolled section"),
        (PAIR, ("plastic_modulus",), "plastic ones"),
        (PAIR.replace("18e6", "1800"), ("area",), "check its units"),
        (BOX.replace("[10, 100]", "[20, 190]"), ("joint_flow", "W"), "is on a joint"),
    ],
)
def test_what_cannot_be_known_is_refused(model, query, message):
    with pytest.raises(QbankError, match=message):
        model_of(KIND + model + "shear = 1").ask(Query(query[0], query[1:]))
