"""The working reaches the solver's answers by its own route, and its arithmetic adds up."""

import math
import random

import pytest

from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.section.kind import SectionModel
from qbank.kinds.section.model import EDGES, Actions
from tests.kinds.checks import assert_agrees, queries
from tests.kinds.section.samples import SECTION_KINDS, random_section

AXES = ("x", "y", "major", "minor")


def section_queries(section):
    levels = ["top", "centroid", 0.37 * section.depth, *section.levels[1:-1]]
    return queries(
        ("area product_moment principal_angle max_shear_stress max_shear_stress_at", [()]),
        ("max_tensile_stress max_compressive_stress neutral_axis_angle", [()]),
        ("centroid plastic_axis section_modulus", EDGES),
        ("second_moment radius_of_gyration", AXES),
        ("plastic_modulus shape_factor", AXES[:2]),
        ("first_moment bending_stress", levels[:3]),
        ("shear_stress", [(level, side) for level in levels for side in ("above", "below")]),
    )


@pytest.mark.parametrize("kind", SECTION_KINDS)
def test_sections(kind):
    for seed in range(4):
        dice = random.Random(f"{kind} {seed}")
        section = random_section(dice, kind).scaled(1e-3)
        tilt = math.radians(dice.choice([-30, 20, 90, 135])) * (seed % 2)
        actions = Actions(dice.choice([-12.5, 30]), tilt, 45.0)
        reads = seed == SECTION_KINDS.index(kind) % 2
        assert_agrees(
            SectionModel(section, actions), section_queries(section), QuantityFormatter(), reads
        )
