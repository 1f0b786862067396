import pytest

from tests.marking.one_question_quiz import one_part

# For a key of 150 in each unit: the answers that are correct, and those that must earn nothing.
SPACED = {
    "MPa": (
        "150 M Pa | 150 m pa | 150 M PA | 150M Pa | 150 M.Pa | 150 M-Pa | 150 M P a | 150 M.P.a."
        " | 150000 k Pa | 0.15 G Pa | 150 N / m m2 | 150 N/m m^2 | 150 N/mm 2 | 150 M N/m2"
        " | 150 mega pascals | 21756 p s i | 21.756 k.s.i. | 150 M Pa (T) | 150 M Pa tension"
        " | s = 150 M Pa | 150 (M Pa) | 150 N per m m²",
        "150 k Pa | 150 G Pa | 150 M Pa C | 150 N / m m | 150 M N | 150 Pa m | 150 Pa M",
    ),
    "kN*m": (
        "150 k N m | 150 kN . m | 150 K N M | 150 k Nm | 150 k N-m | 150 k.N.m | 150 kN - m"
        " | 150 kN · m | 150000 k N m m | 150000000 N m m | 0.15 M N m | 0.15 M Nm | 150 k J",
        "150 kN m m | 150 N m m | 150 k N | 150 M N m | 150 k N / m",
    ),
    "kN": ("150 K n | 0.15 M N | 15296 kg f | 33.72 k ips", "150 M N | 150 kN S | 150 k N m"),
    "mm": ("150 m m | 150 M M | 150 m.m. | 15 c m | 150000 µ m", "0.15 m m | 150 c m | 150 m m m"),
    "m": ("150000 m m | 0.15 k m", "150 m m | 150 m s"),
    "m^2": ("150000000 m m2", "150 m m | 150 m m2"),
    "mm^4": ("150 m m4 | 150 m m^4 | 150 mm 4 | 0.015 c m⁴", "150 m m | 150 m m3"),
    "mrad": ("150 m rad", "0.15 m rad"),
}


def cases(which):
    return [(unit, typed) for unit, both in SPACED.items() for typed in both[which].split(" | ")]


def mark(unit, typed):
    return one_part(150, unit, "tension" if unit == "MPa" else "").last(typed)


@pytest.mark.parametrize(("unit", "typed"), cases(0))
def test_a_gap_inside_a_unit_does_no_harm(unit, typed):
    assert mark(unit, typed).status == "correct"


@pytest.mark.parametrize(("unit", "typed"), cases(1))
def test_closing_a_gap_never_makes_a_wrong_answer_right(unit, typed):
    assert mark(unit, typed).status in ("wrong", "review")
