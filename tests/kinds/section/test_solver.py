"""Cross-sections against closed forms and sums over thin strips, and what is refused."""

import math
import random
import re

import numpy as np
import pytest

from qbank.errors import QbankError
from qbank.kinds.section.materials import Fibre
from qbank.kinds.section.model import Actions, rectangle
from qbank.kinds.section.solver.queries import SectionQueries
from tests.kinds.section.samples import SECTION_KINDS, built, circle, hole, random_section, shape
from tests.support import assert_close

PLATE = rectangle(0, 0, 100, 200)
TEE, ANGLE = shape("T", 100, 110, 10, 10), shape("angle", 90, 150, 10)
APART = built(rectangle(0, 0, 100, 20), rectangle(0, 80, 100, 20))


def solved(section, **actions):
    return SectionQueries(section, Actions(**actions))


def test_rectangle():
    found = solved(shape("rectangle", 100, 200), sagging=4e6, shear=-3e4)
    assert_close(found.second_moment("minor"), 200 * 100**3 / 12)
    assert_close(found.radius_of_gyration(), 200 / math.sqrt(12))
    assert_close(found.shape_factor("y"), 1.5)
    assert_close(found.bending_stress(150), -3)
    assert_close(found.shear_stress(50), 0.75 * 1.5 * 1.5)
    assert (found.shear_stress("top"), found.bending_stress("centroid")) == (0, 0)


def test_circle_and_tube():
    bar, tube = solved(shape("circle", 100), shear=1), solved(shape("tube", 100, 10), shear=1)
    assert_close(bar.shape_factor(), 16 / (3 * math.pi))
    assert_close(bar.max_shear_stress(), 4 / 3 / bar.area())
    assert_close(bar.max_shear_stress_at(), 50)
    assert_close(tube.plastic_modulus(), (100**3 - 80**3) / 6)
    assert_close(tube.max_shear_stress() * tube.area(), 4 / 3 * (25 + 20 + 16) / (25 + 16))


def test_equal_angle_has_diagonal_axes():
    found = solved(shape("angle", 100, 100, 10))
    assert_close(found.principal_angle(), math.pi / 4)
    # The major axis is a diagonal of two squares, about which each has a⁴/12.
    assert_close(found.second_moment("major"), (100**4 - 90**4) / 12)


def test_peak_shear_leaves_a_wide_neutral_axis():
    found = solved(shape("T", 400, 100, 50, 10), shear=1)
    assert found.centroid("bottom") > 50
    assert_close(found.max_shear_stress_at(), 50)


@pytest.mark.parametrize("kind", SECTION_KINDS)
def test_against_thin_strips(kind):
    section = random_section(random.Random(kind), kind)
    step = section.depth / 200_000
    y = np.arange(step / 2, section.depth, step)
    b = np.zeros_like(y)
    for piece in section.pieces:
        inside = np.clip(1 - (2 * (y - piece.centre.imag) / piece.depth) ** 2, 0, None)
        b += piece.sign * piece.width * (np.sqrt(inside) if piece.is_round else inside > 0)
    arm = y - np.average(y, weights=b)
    halving = y[np.searchsorted(np.cumsum(b), b.sum() / 2)]
    found, second = solved(section, shear=1), (b * arm**2).sum() * step
    assert_close(found.second_moment(), second, 5e-4)
    assert_close(found.plastic_modulus(), (b * abs(y - halving)).sum() * step, 5e-4)
    if not found.product_moment():
        peak = (-np.cumsum(b * arm) * step / b).max() / second
        assert_close(found.max_shear_stress(), peak, 5e-4)


def test_skew_stresses_balance_the_moment():
    found = solved(ANGLE, sagging=-3e6, tilt=0.4)
    # Two Gauss points each way integrate a linear stress times its arm exactly.
    points = [
        (piece.centre + (corner - piece.centre) / math.sqrt(3), piece.width * piece.depth / 4)
        for piece in ANGLE.pieces
        for corner in piece.corners
    ]
    couple = sum(found.stress_at(Fibre(at, 1)) * area * at for at, area in points)
    assert_close(couple, -3e6 * complex(math.sin(0.4), -math.cos(0.4)))


def test_a_notched_corner_carries_no_stress():
    notched = built(rectangle(0, 0, 90, 150), hole(rectangle(10, 10, 80, 140)))
    peaks = [solved(each, sagging=1e6).max_compressive_stress() for each in (notched, ANGLE)]
    assert_close(*peaks)


@pytest.mark.parametrize(
    ("pieces", "message"),
    [
        ([PLATE, rectangle(90, 0, 50, 50)], "piece 1 overlaps piece 0"),
        ([PLATE, circle(120, 100, 50)], "piece 1 overlaps piece 0"),
        ([PLATE, hole(circle(50, 50, 40)), hole(circle(50, 80, 40))], "piece 2 overlaps piece 1"),
        ([PLATE, hole(circle(10, 100, 40))], "not wholly within"),
        ([*TEE.pieces, hole(circle(50, 50, 20))], "not wholly within"),
        ([circle(0, 0, 100), hole(rectangle(-40, -40, 80, 80))], "not wholly within"),
        ([PLATE, hole(rectangle(0, 150, 100, 50))], "the whole top edge"),
        ([hole(PLATE)], "no material"),
    ],
)
def test_impossible_sections_are_refused(pieces, message):
    with pytest.raises(QbankError, match=message):
        built(*pieces)


@pytest.mark.parametrize(
    ("section", "query", "args", "message"),
    [
        (TEE, "shear_stress", (100,), 'add a side, "above" or "below"'),
        (TEE, "shear_stress", (120,), "outside the section"),
        (TEE, "centroid", ("middle",), 'no edge named "middle"'),
        (ANGLE, "max_shear_stress", (), "principal axis"),
        (ANGLE, "bending_stress", ("top",), "the neutral axis slopes"),
        (shape("tube", 100, 10), "principal_angle", (), "none is the major one"),
        (APART, "max_shear_stress", (), "no width"),
        (APART, "plastic_axis", ("top",), "no one place"),
    ],
)
def test_ill_posed_queries_are_refused(section, query, args, message):
    with pytest.raises(QbankError, match=re.escape(message)):
        getattr(solved(section, sagging=1, shear=1), query)(*args)
