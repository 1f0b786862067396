"""Fixed and tied arches, rib shortening and influence lines, against closed forms and a frame."""

import math
from dataclasses import replace
from pathlib import Path

import pytest

from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.errors import QbankError
from qbank.kinds.arch_cable.model import Span
from tests.kinds.arch_cable.frame_polygon import polygon_results
from tests.kinds.arch_cable.random_spans import (
    arch_queries,
    influence_queries,
    random_restrained_arch,
)
from tests.kinds.arch_cable.samples import CIRCLE, PARABOLA, assert_answers, source
from tests.samples import answers, edited, variant_of
from tests.working.reading import assert_reads_well

CASE = (Path(__file__).parent / "fixed-arch.toml").read_text("utf-8")
SPAN = "points = { A = 0, D = 8, C = 16, B = 32 }\n"
RIB = f'{PARABOLA}{SPAN}rise = 6\ninertia = "secant"\n'
FIXED = f'{RIB}supports = "fixed"\n'
THREE_HINGED = f'{PARABOLA}{SPAN}rise = 6\nhinges = ["C"]\n'
UDL = 'loads = [{ over = "A-B", down = 3 }]\n'  # wL²/8h = 64


def test_a_fixed_parabola_loaded_at_its_crown():
    variant = variant_of(CASE)
    assert [key.value for key in variant.keys] == pytest.approx([100, 80, 120])
    variant.model.check_proof(variant.asked(), "elastic centre")


def test_a_fixed_parabola_loaded_at_a_quarter_point():
    k, load = 0.25, 80
    left = -load * 32 * k * (1 - k) ** 2 * (2 - 5 * k) / 2
    expected = {
        "thrust()": 15 * load * 32 * k**2 * (1 - k) ** 2 / (4 * 6),
        'reaction("A", "up")': load * (1 - k) ** 2 * (1 + 2 * k),
        'reaction("A", "clockwise")': left,
        'reaction("B", "anticlockwise")': load * 32 * k**2 * (1 - k) * (3 - 5 * k) / 2,
        "max_hogging()": -left,
        'influence("moment", "A", "D")': left / load,
    }
    assert_answers(FIXED + 'loads = [{ at = "D", down = 80 }]', expected)


def test_a_heated_fixed_parabola():
    thrust = 45 * 2e5 * 3e-4 / (4 * 6**2)
    expected = {"thrust()": thrust, 'moment("B")': thrust * 4, 'moment("C")': -thrust * 2}
    assert_answers(FIXED + "EI = 2e5\nloads = [{ heat = 25, alpha = 12e-6 }]", expected)


def test_a_fixed_semicircle_loaded_at_its_crown():
    model = f'{CIRCLE}{SPAN}rise = 16\ninertia = "constant"\nsupports = "fixed"\n'
    thrust = 10 * (4 - math.pi) / (math.pi**2 - 8)
    assert_answers(model + 'loads = [{ at = "C", down = 10 }]', {"thrust()": thrust})


def test_a_fixed_parabola_does_not_bend_under_a_uniform_load():
    assert_answers(FIXED + UDL, {"thrust()": 64, 'moment("A")': 0, "max_sagging()": 0})


def test_a_tie_that_stretches_takes_less_thrust():
    tension = 64 / (1 + 15 * 2e5 / (8 * 6**2 * 1e5))
    expected = {"tie_force()": tension, 'reaction("A", "right")': 0, 'resultant("B")': 48}
    assert_answers(RIB + UDL + "EI = 2e5\ntie = { EA = 1e5 }", expected)
    assert_answers(THREE_HINGED + UDL + "tie = true", {"tie_force()": 64})


@pytest.mark.parametrize(("model", "factor"), [(RIB, 15 / 8), (FIXED, 45 / 4)])
def test_approximate_rib_shortening(model, factor):
    rib = 'EI = 2e5\nEA = 1e6\nshortening = "approximate"'
    assert_answers(model + UDL + rib, {"thrust()": 64 / (1 + factor * 0.2 / 6**2)})


def test_influence_lines_of_a_three_hinged_parabola():
    expected = {
        'influence("thrust", "A", "C")': 32 / (4 * 6),
        'influence("moment", "D", "D")': 3 * 32 / 32,
        'influence("moment", "D", "C")': -32 / 16,
        'influence_zero("moment", "D")': 0.4 * 32,
        'influence_area("moment", "D", "positive")': 3 * 32**2 / 160,
        'influence_area("moment", "D")': 0,
        'influence_area("thrust", "B")': 32**2 / (8 * 6),
        'influence("radial_shear", "D", "D", "left")': -0.5 / math.hypot(1, 0.375),
    }
    assert_answers(THREE_HINGED, expected)


@pytest.mark.parametrize("seed", [seed for seed in range(20) if seed % 4 != 3])
def test_random_arches_agree_with_a_polygon_of_frame_members(seed):
    solved = random_restrained_arch(seed).queries
    arch, near = solved.arch, 2e-4 * solved.force_scale
    thrust, lift, *moments, _ = polygon_results(arch, solved.axis)
    assert [solved.thrust(), solved.reaction("A", "up")] == pytest.approx([thrust, lift], abs=near)
    assert list(map(solved.moment, "AB")) == pytest.approx(moments, abs=near * arch.span.length)
    if arch.heat:
        rise = polygon_results(replace(arch, span=Span(arch.span.points)), solved.axis)[-1]
        assert solved.crown_rise() == pytest.approx(rise, rel=2e-4)


@pytest.mark.parametrize("seed", range(12))
def test_the_working_reaches_the_keys(seed):
    model = random_restrained_arch(seed)
    asked = arch_queries(model) + influence_queries(model)[seed % 3 :: 3]
    model.check_proof(asked, None)
    model.check_equilibrium(asked)
    if seed < 3:
        assert_reads_well(model.work(asked, QuantityFormatter(), None))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"fixed"', '"clamped"', 'no support named "clamped"'),
        ('"fixed"', '{ A = "fixed", B = "pin" }', "one word describes both"),
        ('inertia = "secant"', "", "add inertia"),
        ("rise = 6", 'rise = 6\nhinges = ["A"]', "may have one hinge"),
        ("rise = 6", "rise = 6\ntie = true", "carries nothing"),
        ('6\nsupports = "fixed"', "{ A = 6, B = 4 }\ntie = true", "level springings"),
        ('supports = "fixed"', 'tie = "A-B"', "write tie = true"),
        ('supports = "fixed"', "tie = { EA = 5e4 }", "add the rib's EI"),
        ("rise = 6", 'rise = 6\nshortening = "approximate"', "the rib's EA"),
        ("thrust()", "tie_force()", "has no tie"),
        ("thrust()", 'influence("shear", "C", 4)', 'no effect named "shear"'),
        ("thrust()", 'influence("radial_shear", "C", "C")', "add the side"),
        ("thrust()", 'influence_area("moment", "C")', "three-hinged"),
    ],
)
def test_refusals(old, new, message):
    with pytest.raises(QbankError, match=message):
        answers(edited(CASE, old, new))


def test_a_fixed_arch_may_be_misread_as_pinned():
    [(slip, _, misread)] = variant_of(CASE).model.slips(QuantityFormatter())
    assert slip == "fixed-as-pinned"
    assert misread.queries.thrust() == pytest.approx(25 * 80 * 32 / (128 * 6))


def test_how_an_arch_is_held_is_part_of_its_identity():
    models = [RIB, FIXED, RIB + "tie = true\n"]
    assert len({variant_of(source(each + UDL, "thrust()")).identity for each in models}) == 3
