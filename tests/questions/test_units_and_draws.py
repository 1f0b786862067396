import math
from itertools import islice

import pytest

from qbank.questions.draw import Pool
from qbank.questions.template import read_template
from tests.samples import BEAM, answers, edited, formula, reaction_and_moment, variant_of
from tests.support import assert_close

CANTILEVER = """
units = "{units}"
[params]
L = {{ value = 3000, unit = "mm" }}
P = {{ value = 2, unit = "kip" }}
E = {{ value = 200, unit = "GPa" }}
I = {{ value = 8000, unit = "cm^4" }}
[model]
kind = "beam"
points = {{ A = 0, B = "L" }}
supports = {{ A = "fixed" }}
EI = "E*I"
loads = [{{ at = "B", down = "P" }}]
[[parts]]
id = "y"
answer = 'displacement("B", "down")'
unit = "mm"
[[parts]]
id = "turn"
answer = 'rotation("B", "clockwise")'
unit = "deg"
"""


@pytest.mark.parametrize("units", ["kN, m", "N, mm", "kip, ft", "lb, in", "t, cm"])
def test_answers_do_not_depend_on_the_working_units(units):
    newtons, rigidity = 2 * 4448.2216152605, 200e9 * 8e-5
    found = answers(CANTILEVER.format(units=units))
    assert_close(found["y"], 1000 * newtons * 27 / (3 * rigidity))
    assert_close(found["turn"], math.degrees(newtons * 9 / (2 * rigidity)))


@pytest.mark.parametrize(
    ("angle", "theta"),
    [
        ("30", "1"),
        ('"30"', "1"),
        ('"theta"', '{ value = 30, unit = "deg" }'),
        ('"theta"', "30"),
        ('"pi/6"', "1"),
        ('"asin(theta)"', "0.5"),
        ('"degrees(theta)"', '{ value = 30, unit = "deg" }'),
    ],
)
def test_a_rollers_angle_however_it_is_given(angle, theta):
    source = f"""
[params]
theta = {theta}
[model]
kind = "beam"
points = {{ A = 0, C = 2, B = 4 }}
supports = {{ A = "pin", B = {{ type = "roller", angle = {angle} }} }}
loads = [{{ at = "C", down = 10 }}]
[[parts]]
id = "H"
answer = 'reaction("A", "right")'
"""
    assert_close(answers(source)["H"], 5 * math.tan(math.pi / 6))


def test_a_part_with_no_unit_takes_the_working_unit():
    key = variant_of(edited(BEAM, 'unit = "kN*m"', "")).keys[1]
    assert key.unit == "kN*m"


def test_drawn_variants_are_distinct_allowed_and_right():
    drawn = list(islice(Pool(read_template(BEAM, "t"), 1), 200))
    assert len({tuple(variant.params.values()) for variant in drawn}) == 200
    for variant in drawn:
        assert variant.params["a"] <= variant.params["L"] - 1
        for key, expected in zip(variant.keys, reaction_and_moment(variant.params), strict=True):
            assert_close(key.value, expected)


def test_parameters_sit_on_their_decimal_grid():
    pool = Pool(read_template(formula("x", "x = { from = 0.1, to = 0.7, step = 0.1 }"), "t"), 1)
    assert sorted(variant.params["x"] for variant in pool) == [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]


def test_a_parameter_that_changes_nothing_makes_no_new_variant():
    pool = Pool(read_template(formula("x", "x = {from=1, to=5}\nz = {from=1, to=9}"), "t"), 1)
    assert len(list(pool)) == 5
    assert pool.count() == (5, True)


def test_a_later_rule_guards_an_earlier_one():
    source = formula("x", "x = { from = 0, to = 2 }", top='require = ["1/x < 1", "x > 0"]')
    pool = Pool(read_template(source, "t"), 1)
    assert [variant.params["x"] for variant in pool] == [2]
    assert pool.faults == []
