"""Mohr's circle reaches the solver's answers by its own route, and its arithmetic adds up."""

import math
import random

import pytest

from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.stress.kind import StressModel
from qbank.kinds.stress.model import THEORIES
from qbank.units import WorkingUnits
from tests.kinds.checks import assert_agrees, queries
from tests.kinds.stress.samples import random_state

STATE_QUERIES = queries(
    ("principal_stress principal_strain principal_angle", (1, 2)),
    ("normal_stress normal_strain", ("x", "y", "z", math.radians(25))),
    ("shear_stress shear_strain", ("x", "y", math.radians(-45))),
    ("max_shear_stress max_shear_strain", ("in-plane", "absolute")),
    ("equivalent_stress safety_factor", THEORIES),
    ("max_shear_angle", [()]),
)


@pytest.mark.parametrize("seed", range(40))
def test_states_of_stress(seed):
    model = StressModel(random_state(random.Random(seed)))
    assert_agrees(model, STATE_QUERIES, QuantityFormatter(WorkingUnits("N", "mm")), seed < 10)
