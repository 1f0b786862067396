import pytest

from qbank.questions.givens import authors_units
from qbank.questions.template import read_template
from qbank.units import LENGTH, parse_unit

PROPPED = """
[params]
L = {{ value = 20, unit = "ft" }}
d = {{ value = 0.5, unit = "in" }}
prop = {{ choose = ["firm", "soft"] }}
[model]
kind = "beam"
points = {{ A = 0, B = "L" }}
supports = {{ A = "fixed", B = {{ type = "roller", sink = {sink} }} }}
EI = 20000
[[parts]]
id = "RB"
answer = 'reaction("B", "up")'
"""


def units_with(sink):
    return authors_units(read_template(PROPPED.format(sink=sink), "t.toml"))


@pytest.mark.parametrize("sink", ['"d"', "\"d if prop == 'soft' else 0\""])
def test_a_settlement_has_no_say_in_the_unit_of_the_spans(sink):
    assert units_with(sink) == {LENGTH: parse_unit("ft")}


def test_two_units_of_length_leave_no_preference():
    assert units_with("0") == {}
