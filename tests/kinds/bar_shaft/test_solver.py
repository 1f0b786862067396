"""Bars, shafts and rigid beams against closed forms, and what they refuse."""

from math import pi

import pytest

from qbank.errors import QbankError
from tests.kinds.arch_cable.samples import assert_answers, source
from tests.samples import answers, edited, variant_of
from tests.support import assert_close

BAR = """kind = "bar"
points = { A = 0, B = 2, C = 5 }
E = 100
members = [{ over = "A-C", area = 4 }]
supports = { A = "fixed", C = "fixed" }
loads = [{ at = "B", right = 10 }]
"""
SHAFT = """kind = "shaft"
points = { A = 0, B = 2, C = 5 }
members = [{ over = "A-C", diameter = 2, G = 100 }]
supports = { A = "fixed", C = "fixed" }
loads = [{ at = "B", clockwise = 10 }]
"""
BEAM = """kind = "rigid-beam"
points = { A = 0, B = 1, C = 2, D = 3 }
E = 100
supports = { A = "pin" }
hangers = [{ at = "B", length = 2, area = 1 }, { at = "C", length = 2, area = 1 }]
loads = [{ at = "D", down = 10 }]
"""
LOAD = '{ at = "B", right = 10 }'
GAP = edited(BAR, "C = 5 }", 'C = 2.1 }\ngaps = ["B-C"]').replace("A-C", "A-B")
FREE = edited(BAR, 'supports = { A = "fixed", C = "fixed" }', "")
PAIR = edited(
    BAR,
    '{ over = "A-C", area = 4 }',
    '{ over = "A-C", name = "x", area = 4, alpha = 0.01 }, '
    '{ over = "A-C", name = "y", area = 1, alpha = 0.02 }',
)


def test_a_load_between_walls_divides_by_the_lever_rule():
    expected = {'force("A-B")': 6, 'reaction("C", "left")': 4, 'displacement("B", "left")': -0.03}
    assert_answers(BAR, expected)


def test_so_does_a_torque():
    expected = {
        'torque("A-B")': -6,
        'reaction("C", "anticlockwise")': 4,
        'shear_stress("B-C")': 16 * 4 / (pi * 8),
        'rotation("B", "clockwise")': 6 * 2 / (100 * pi / 2),
        'twist("C-B", "anticlockwise")': 6 * 2 / (100 * pi / 2),
        "max_torque()": 6,
    }
    assert_answers(SHAFT, expected)


def test_a_heated_bar_between_walls_does_not_move():
    model = edited(BAR, LOAD, "{ heat = 3, alpha = 0.01 }")
    assert_answers(model, {'stress("B-C")': -3, 'displacement("B", "right")': 0})


@pytest.mark.parametrize(
    ("load", "carried", "left"), [(-30, -30, 0.25), (10, 10, 0.05), (20, 20, 0), (50, 20, 0)]
)
def test_a_gap_pushes_only_when_closed(load, carried, left):
    expected = {
        'force("A-B")': carried,
        'gap("B-C")': left,
        'reaction("C", "left")': load - carried,
    }
    assert_answers(edited(GAP, "right = 10", f"right = {load}"), expected)


def test_heated_members_pull_against_each_other():
    model = edited(PAIR, LOAD, "{ heat = 5 }").replace(', C = "fixed"', "")
    force = 0.01 * 5 / (1 / 400 + 1 / 100)
    expected = {'force("A-B", "x")': force, 'stress("B-C", "y")': -force, 'force("A-B")': 0}
    assert_answers(model, {**expected, 'extension("A-C")': 5 * (0.05 + force / 400)})


def test_a_misfit_is_of_the_whole_member_however_many_points_it_passes():
    model = edited(BAR, LOAD, '{ on = "A-C", too_long = 0.05 }')
    assert_answers(model, {'force("A-B")': -400 * 0.05 / 5})


def test_a_column_is_squeezed_by_its_weight():
    model = edited(BAR, f"loads = [{LOAD}]", 'runs = "up"\nunit_weight = 3')
    expected = {'stress("A-B")': -15, 'stress("B-A")': -9, 'displacement("C", "down")': 0.375}
    assert_answers(model.replace(', C = "fixed"', ""), {**expected, "max_stress()": 15})


def test_an_extreme_stiffness_ratio_does_not_spoil_statics():
    members = '{ over = "A-B", area = 1e-6 }, { over = "B-C", area = 1e12 }'
    model = edited(BAR, '{ over = "A-C", area = 4 }', members).replace(', C = "fixed"', "")
    assert_answers(model.replace('at = "B"', 'at = "C"'), {'force("B-C")': 10})


def test_hangers_stretch_in_proportion_to_their_distance_from_the_pin():
    expected = {'force("B")': 6, 'force("C")': 12, 'reaction("A", "down")': 8}
    assert_answers(
        BEAM, {**expected, 'rotation("clockwise")': 0.12, 'displacement("D", "up")': -0.36}
    )


def test_a_post_is_squeezed_where_a_hanger_would_stretch():
    model = edited(BEAM, 'at = "C",', 'at = "C", below = true,')
    assert_answers(model, {'force("B")': 6, 'force("C")': -12, 'extension("C")': -0.24})


def test_a_short_hanger_lifts_the_beam_against_the_other():
    model = edited(BEAM, '{ at = "D", down = 10 }', '{ on = "B", too_long = -0.1 }')
    assert_answers(model, {'force("B")': 4, 'force("C")': -2, 'rotation("anticlockwise")': 0.02})


@pytest.mark.parametrize(
    ("model", "query", "without"),
    [
        (edited(BAR, LOAD, f"{LOAD}, {{ heat = 3, alpha = 0.01 }}"), 'force("A-B")', [-12, 6]),
        (edited(BEAM, "10 }", '10 }, { over = "A-C", down = 5 }'), 'force("B")', [2, 6]),
    ],
)
def test_each_load_can_be_left_out(model, query, without):
    variant = variant_of(source(model, query))
    slips = variant.model.slips(variant.formatter)
    for (_, _, misread), value in zip(slips, without, strict=True):
        assert_close(misread.ask(variant.asked()[0]), value)


@pytest.mark.parametrize(
    ("model", "query", "message"),
    [
        (FREE, 'force("A-B")', "out of balance by 10 right"),
        (
            edited(FREE, LOAD, f'{LOAD}, {{ at = "A", left = 10 }}'),
            'displacement("B", "left")',
            "nothing fixes",
        ),
        (edited(BAR, "right = 10", 'unknown = "left"'), "1", "both an unknown load and a reaction"),
        (edited(BAR, "right = 10", "down = 10"), "1", 'no key named "down"'),
        (edited(BAR, "A-C", "A-B"), "1", "no member runs over B-C"),
        (edited(BAR, "area = 4", "area = 0"), "1", "greater than zero"),
        (edited(BAR, "area = 4", "diameter = 2, bore = 2"), "1", "the bore must lie"),
        (edited(BAR, "E = 100", ""), "1", '"E" is missing'),
        (BAR + "unit_weight = 3", "1", "only an upright bar"),
        (edited(BAR, LOAD, "{ heat = 3 }"), "1", "needs alpha"),
        (
            edited(BAR, "= 10 }", '= "P" }') + "[params]\nP = { symbol = true }",
            'force("A-B")',
            "in numbers",
        ),
        (BAR, 'force("A-C")', "passes B"),
        (BAR, 'reaction("B", "left")', 'no support named "B"'),
        (BAR, 'displacement("B", "up")', "the directions are right, left"),
        (BAR, 'gap("A-B")', "not a gap"),
        (GAP, 'stress("B-C")', "is a gap"),
        (GAP, 'extension("A-C")', "is a gap"),
        (edited(GAP, ', C = "fixed"', ""), "1", "nothing holds C"),
        (PAIR, 'stress("A-B")', "several members"),
        (PAIR, 'stress("A-B", "z")', 'no member named "z"'),
        (edited(PAIR, 'name = "y", ', ""), "1", "its own name"),
        (edited(PAIR, LOAD, '{ on = "A-B", too_long = 1 }'), "1", "name the one that does not fit"),
        (edited(SHAFT, "clockwise", "power_in"), "1", '"speed" is missing'),
        (
            edited(
                SHAFT,
                "G = 100 }",
                'G = 1, name = "x" }, { over = "A-B", diameter = 3, bore = 1, G = 1, name = "y" }',
            ),
            "1",
            "overlap",
        ),
        (edited(BEAM, 'A = "pin"', 'A = "pin", D = "pin"'), "1", "two pins"),
        (edited(BEAM, 'A = "pin"', 'B = "pin"'), "1", "B is held twice"),
        (
            edited(BEAM, '{ at = "C",', '{ when = false, at = "C",').replace("pin", "none"),
            "1",
            "can swing",
        ),
        (BEAM, 'force("D")', 'no hanger named "D"'),
    ],
)
def test_refusals(model, query, message):
    with pytest.raises(QbankError, match=message):
        answers(source(model, query))
