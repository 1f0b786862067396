"""Textbook inverse problems on beams, to 0.05%."""

from tests.questions.inverse_samples import EQUAL_REACTIONS, PIERS, SHEAR_GIVEN, told, variant_of
from tests.support import assert_close


def assert_answers(source, expected):
    variant = variant_of(source, *expected)
    for key, value in zip(variant.keys, expected.values(), strict=True):
        assert_close(key.value, value, 5e-4)
    variant.model.check_proof(variant.asked(), None)


def test_supports_placed_for_equal_reactions():
    expected = {
        "a": 2.4545,
        "4 - a": 1.5455,
        'reaction("C", "up")': 165,
        'reaction("D", "up")': 165,
        'moment("C")': -182.98,
        "max_hogging()": 182.98,
        'moment("D")': -147.52,
        "moment(5.75)": -74.375,
        "1 + shear(5.75)": 1,
        "contraflexure_count()": 0,
    }
    assert_answers(EQUAL_REACTIONS, expected)


def test_piers_placed_for_the_least_moment():
    expected = {
        "a": 6.6885,
        "12 - a": 5.3115,
        'reaction("C", "up")': 16.148,
        'reaction("D", "up")': 13.852,
        'moment("C")': -22.368,
        'moment("D")': -14.106,
        "max_sagging()": 22.368,
        "max_sagging_at()": 16.148,
    }
    assert_answers(PIERS, expected)


def test_piers_with_equal_overhangs_give_a_greater_moment():
    variant = variant_of(PIERS, "max_sagging()")
    assert_close(variant.answer(variant.parts[0], variant.scope.trial("a", 6)), 22.5)


def test_loads_and_moments_from_a_shear_diagram():
    expected = {
        '(shear("A", "right") - shear("B", "left"))/6': 6,
        'shear("B", "right")/2': 6,
        'reaction("A", "up")': 19.5,
        'reaction("B", "up")': 28.5,
        'moment("A")': -21,
        'moment("B")': -12,
        "max_sagging()": 10.688,
        "max_sagging_at()": 3.25,
        "contraflexure(1)": 1.3625,
        "contraflexure(2)": 5.1375,
    }
    assert_answers(SHEAR_GIVEN, expected)
    _, shear = variant_of(SHEAR_GIVEN, "1").figures()
    assert "from 19.5 to −16.5 in a straight line; at B it jumps from −16.5 to 12" in told(shear)
