import pytest
import sympy

from qbank.working.calculation import arctangent, cosine, hypotenuse, number, sine
from qbank.working.exact import Exact, exact


@pytest.mark.parametrize(
    ("calculation", "latex"),
    [
        (number(5) + number(-2) * 3 + number(0) * 7, r"5 - 2 \times 3"),
        (number(5) - number(-2) * 3, r"5 - (-2 \times 3)"),
        (number(5) - (number(1) + 2), "5 - (1 + 2)"),
        (number(5) + (number(-1) + 2), "5 + (-1 + 2)"),
        (-(number(1) + 2) * 4, r"-(1 + 2) \times 4"),
        (number(-6) / (number(1) + 2), r"-\frac{6}{1 + 2}"),
        ((number(-1) + 3) / 4, r"\frac{-1 + 3}{4}"),
        (number(2e7) ** 2, r"(2 \times 10^{7})^{2}"),
        (hypotenuse(-3, 4), r"\sqrt{(-3)^{2} + 4^{2}}"),
        (number(8) * sine(-30) + number(3) * cosine(90), r"8 \times \sin(-30^\circ)"),
        (arctangent(number(1) / 2), r"\tan^{-1}\left(\frac{1}{2}\right)"),
        (number(1000 / 3) - 333, "333.3333 - 333"),
        (number(1) / (number(1 + 1 / 30000) - 1), r"\frac{1}{1.00003333 - 1}"),
    ],
)
def test_arithmetic_is_written_without_noise_and_with_enough_figures(calculation, latex):
    assert calculation.latex == latex


def test_fractions_stay_exact():
    assert (number(1) / 3 * 3 - 1).exact.is_fraction
    assert (number(exact(0.1)) + exact(0.2)).exact.value * 10 == 3


def test_symbols_are_carried_through():
    length = sympy.Symbol("L", positive=True)
    moment = number(3, "w") * number(Exact(4.0, 2 * length), "l") ** 2 / 8
    assert moment.in_letters == r"\frac{w\,l^{2}}{8}"
    assert moment.latex == r"\frac{3 \times (2 L)^{2}}{8}"
    assert moment.exact.form == 3 * length**2 / 2


def test_a_letter_that_is_zero_leaves_the_arithmetic_but_stays_in_the_formula():
    centre = (number(80, "a") + number(0, "b")) / 2
    assert (centre.in_letters, centre.latex) == (r"\frac{a + b}{2}", r"\frac{80}{2}")
    nothing = -(number(0, "F") * number(3, "L")) + number(0)
    assert (nothing.in_letters, nothing.latex) == (r"-F\,L", "0")
