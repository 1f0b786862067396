"""Answers that are multiples of 1/EI."""

from qbank.questions.draw import draw
from qbank.questions.template import read_template
from tests.support import assert_close

STEPPED = """
params = { n = { choose = [2] } }
parts = [{ id = "tip", answer = 'displacement("C", "down")', per = "EI" }]
[model]
kind = "beam"
points = { A = 0, B = 3, C = 6 }
supports = { A = "fixed" }
EI = { default = 1, "A-B" = "n" }
loads = [{ at = "C", down = 1 }]
"""


def test_a_ratio_of_rigidities_may_be_a_parameter():
    [key] = draw(read_template(STEPPED, "stepped.toml"), 0).keys
    assert key.per == "EI"
    assert_close(key.value, 3**3 / 3 + (6**3 - 3**3) / (3 * 2))
