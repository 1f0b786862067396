from decimal import Decimal
from random import Random

import pytest

from qbank.numerals import given, printed, rounded, superscript
from tests.support import assert_close


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (0.0, "0"),
        (-0.0, "0"),
        (22.0, "22"),
        (100, "100"),
        (-7.0710678, "−7.071"),
        (9.99996, "10"),
        (12345.4, "12345"),
        (999999.4, "999999"),
        (999999.6, "1 × 10⁶"),
        (45_230_000, "4.523 × 10⁷"),
        (0.00012344, "0.0001234"),
        (-0.000012, "−1.2 × 10⁻⁵"),
        (1e300, "1 × 10³⁰⁰"),
    ],
)
def test_printed(value, text):
    assert printed(value) == text


@pytest.mark.parametrize(
    ("value", "expected"),
    [(2.6875, "2.688"), (2.6874999999999996, "2.688"), (-1.0005, "-1.001"), (2.68749, "2.687")],
)
def test_halves_round_away_from_zero_whatever_the_binary_noise(value, expected):
    assert rounded(value) == Decimal(expected)


def test_a_given_number_is_shown_in_full():
    assert [given(x) for x in (0.1 + 0.2, 1234.5625, 2e8)] == ["0.3", "1234.5625", "2 × 10⁸"]


def test_what_is_printed_reads_back_to_four_figures():
    rng = Random(1)
    plain = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻−", "0123456789--")
    for _ in range(1000):
        value = rng.uniform(-10, 10) * 10.0 ** rng.randint(-12, 12)
        read = float(printed(value).replace(" × 10", "e").translate(plain))
        assert_close(read, value, rel=5e-4)


def test_superscript():
    assert superscript(-120) == "⁻¹²⁰"
