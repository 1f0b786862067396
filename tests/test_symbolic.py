import math
import pickle
import subprocess
import sys

import pytest

from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.plane.solver.queries import StructureQueries
from qbank.symbolic import Symbolic, written
from qbank.units import LENGTH
from tests.kinds.plane.working.structures import SIMPLE, beam, spread
from tests.support import assert_close

P, w, L, a, EI = map(Symbolic.named, ["P", "w", "L", "a", "EI"], [10, 3, 8, 2, 5000])


@pytest.mark.parametrize(
    ("number", "value", "text", "latex"),
    [
        (0.1875 * L * P, 15, "3PL/16", r"\frac{3 P L}{16}"),
        (L**2 * w / 8, 24, "wL²/8", r"\frac{w L^{2}}{8}"),
        (-(L**3) * P / (48 * EI), -0.064 / 3, "−PL³/(48EI)", r"-\frac{P L^{3}}{48 EI}"),
        (P - P * a / L, 7.5, "P(L − a)/L", r"\frac{P (L - a)}{L}"),
        (abs(a - L), 6, "L − a", "L - a"),
        (math.sqrt(2) * P, 200**0.5, "√2P", r"\sqrt{2} P"),
        (math.pi * a**2, 4 * math.pi, "πa²", r"\pi a^{2}"),
        (1 / 3 * L + L / 6, 4, "L/2", r"\frac{L}{2}"),
        ((L * L) ** 0.5 - L, 0, "0", "0"),
    ],
)
def test_arithmetic_carries_the_formula(number, value, text, latex):
    assert_close(float(number), value)
    assert (written(number.expr), written(number.expr, latex=True)) == (text, latex)


def test_comparisons_use_the_stand_in():
    assert sorted([L, a, 5]) == [2, 5, 8]


def test_it_can_be_sent_to_another_process():
    copy = pickle.loads(pickle.dumps(2 * L))
    assert (copy, written(copy.expr)) == (16, "2L")


def test_the_numeric_solver_works_unchanged():
    span = beam({"A": 0, "B": L}, SIMPLE, spread("A", "B", w), EI=EI)
    assert_close(float(StructureQueries(span).max_deflection()), 5 * 3 * 8**4 / (384 * 5000))


def test_a_figure_prints_the_formula_without_a_unit():
    assert QuantityFormatter().stated(L / 2, LENGTH) == "*L*/2"


def test_sympy_is_not_loaded_until_a_formula_is_looked_at():
    script = (
        "import sys, qbank.kinds.plane.working.methods; from qbank.symbolic import Symbolic\n"
        "assert 2 * Symbolic.named('L', 3) == 6 and 'sympy' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script], check=True)
