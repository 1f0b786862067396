"""States of stress against the eigenvalues of the full tensor and closed forms."""

import math
import random

import numpy as np
import pytest

from qbank.errors import QbankError
from qbank.kinds.stress.model import Components, Gauge, StressState
from qbank.kinds.stress.solver.plane import StressQueries
from tests.kinds.stress.samples import random_state
from tests.support import assert_close


def tensor(normal, shear):
    return np.array([[normal("x"), shear, 0], [shear, normal("y"), 0], [0, 0, normal("z")]])


@pytest.mark.parametrize("seed", range(30))
def test_against_the_full_tensor(seed):
    state = random_state(random.Random(seed))
    found = StressQueries(state)
    stress = tensor(found.normal_stress, found.shear_stress("x"))
    strain = tensor(found.normal_strain, found.shear_strain("x") / 2)
    hooke = ((1 + state.nu) * stress - state.nu * np.trace(stress) * np.eye(3)) / state.young
    assert np.allclose(strain, hooke, rtol=0, atol=1e-14)
    assert (strain if state.plane_strain else stress)[2, 2] == 0
    for gauge in state.gauges:
        way = np.array([math.cos(gauge.angle), math.sin(gauge.angle), 0])
        assert_close(way @ strain @ way, gauge.strain, scale=1e-4)
    values = np.linalg.eigvalsh(stress)
    assert_close(found.max_shear_stress("absolute"), (values[-1] - values[0]) / 2)
    assert_close(found.equivalent_stress("haigh") ** 2, state.young * (stress * strain).sum())
    for number, value in zip((2, 1), np.linalg.eigvalsh(stress[:2, :2]), strict=True):
        angle = found.principal_angle(number)
        way = np.array([math.cos(angle), math.sin(angle), 0])
        assert 0 <= angle < math.pi
        assert np.allclose(stress @ way, value * way)
        assert_close(found.principal_stress(number), value, scale=1)


@pytest.mark.parametrize(
    ("theory", "ratio"),
    [
        ("rankine", 1),
        ("tresca", 2),
        ("von-mises", 3**0.5),
        ("saint-venant", 1.3),
        ("haigh", 2.6**0.5),
    ],
)
def test_theories_in_pure_shear(theory, ratio):
    found = StressQueries(StressState(Components(0, 0, -50), poisson=0.3, strength=200))
    assert_close(found.safety_factor(theory), 4 / ratio)
    assert_close(found.principal_angle(1), math.radians(135))
    assert found.max_shear_angle() == 0


def rosette(*degrees, strain=1e-4):
    return {"gauges": tuple(Gauge(str(at), math.radians(at), strain) for at in degrees)}


@pytest.mark.parametrize(
    ("given", "query", "args", "message"),
    [
        (rosette(0, 45, 180), "principal_strain", (1,), "parallel"),
        (rosette(0, 45), "principal_strain", (1,), "three gauges"),
        (rosette(0, 45, 90, strain=600), "principal_strain", (1,), "not small"),
        (rosette(0, 60, 120), "principal_angle", (), "same in every direction"),
        (rosette(0, 45, 90), "principal_stress", (1,), "add E"),
        ({}, "principal_stress", (1,), "in one way"),
        ({"stress": Components(1, 0, 0)}, "normal_stress", (30,), r"radians\(30\)"),
        ({"stress": Components(1, 0, 0)}, "principal_stress", (3,), "no principal value 3"),
        ({"stress": Components(1, 0, 0)}, "safety_factor", ("tresca",), "add strength"),
    ],
)
def test_refusals(given, query, args, message):
    with pytest.raises(QbankError, match=message):
        getattr(StressQueries(StressState(**given)), query)(*args)
