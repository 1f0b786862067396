"""Beams and frames whose answers are standard results or short calculations."""

import pytest

from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.plane.model import JointLoad
from qbank.kinds.plane.working.methods import work
from qbank.numerics.vectors import Vector
from qbank.units import WorkingUnits
from tests.kinds.plane.working.structures import SIMPLE, ask, beam, down, frame, spread, worked
from tests.support import assert_close
from tests.working.reading import assert_reads_well, text_of


def test_the_numbers_are_substituted():
    span = beam({"A": 0, "C": 4, "B": 10}, SIMPLE, down("C", 20), spread("A", "B", 2))
    working = worked(span, ask("reaction", "B", "up"), ask("moment", "C"))
    assert list(working.answers.values()) == [18, 72]
    text = text_of(working)
    assert r"20 \times 4 + (2 \times 10) \times 5 - 10 R_{B} = 0" in text
    assert r"22 x - \frac{2 x^{2}}{2} - 20 (x - 4) = 80 + 2 x - x^{2}" in text


def test_a_hinged_beam_is_taken_part_by_part():
    supports = {"A": "fixed", "B": "roller"}
    gerber = beam({"A": 0, "C": 3, "B": 7}, supports, spread("C", "B", 5), hinges=["C"])
    working = worked(gerber, ask("moment", "A"))
    assert working.answers[ask("moment", "A")] == -30
    assert "hinge at C. For part CB, take moments about C" in text_of(working)


@pytest.mark.parametrize("method", ["macaulay", "unit-load"])
def test_a_movement_is_a_multiple_of_one_over_ei_unless_ei_is_given(method):
    tip, points = ask("displacement", "B", "down"), {"A": 0, "B": 3}
    relative = worked(beam(points, {"A": "fixed"}, down("B", 15)), tip, method=method)
    assert relative.answers[tip] == 135
    assert r"\frac{135\ \text{kN·m³}}{EI}" in text_of(relative)
    real = worked(beam(points, {"A": "fixed"}, down("B", 15), EI=27_000), tip, method=method)
    assert r"5\ \text{mm} \quad \text{(downward)}" in text_of(real)


def test_a_peak_is_a_root_and_not_a_sample():
    span = beam({"A": 0, "B": 6}, SIMPLE, spread("A", "B", 0, 12))
    found = worked(span, ask("max_sagging"), ask("max_deflection_at")).answers
    assert_close(found[ask("max_sagging")], 12 * 6**2 / (9 * 3**0.5))
    assert_close(found[ask("max_deflection_at")], 6 * (1 - (8 / 15) ** 0.5) ** 0.5)


@pytest.mark.parametrize("left", [-3, 2.5])
def test_a_beam_need_not_start_at_zero(left):
    span = beam({"A": left, "B": left + 8}, SIMPLE, spread("A", "B", 3))
    working = worked(span, ask("max_sagging_at"), ask("max_deflection"))
    assert list(working.answers.values()) == [left + 4, 5 * 3 * 8**4 / 384]
    assert_reads_well(working)


def test_newtons_and_millimetres():
    span = beam({"A": 0, "C": 3000, "B": 6000}, SIMPLE, down("C", 25_000), EI=2e5 * 8.5e7)
    asked = [ask("displacement", "C", "down"), ask("max_sagging")]
    working = work(span, asked, QuantityFormatter(WorkingUnits("N", "mm")))
    assert_close(working.answers[asked[0]], 25_000 * 6000**3 / (48 * 2e5 * 8.5e7))
    assert r"3.75 \times 10^{7}\ \text{N·mm}" in text_of(working)
    assert_reads_well(working)


def test_two_pins_share_a_horizontal_load_by_the_lever_rule():
    held = beam({"A": 0, "C": 2, "B": 8}, {"A": "pin", "B": "pin"}, JointLoad("C", Vector(12, -4)))
    working = worked(held, ask("reaction", "A", "left"), ask("force", "C-B"))
    assert list(working.answers.values()) == [9, -3]
    assert_reads_well(working)


def test_names_with_digits_primes_and_underscores():
    span = beam({"A_1": 0, "C'": 2, "B12": 8}, {"A_1": "pin", "B12": "roller"}, down("C'", 4))
    asked = (ask("moment", "C'"), ask("rotation", "A_1", "clockwise"), ask("mechanisms"))
    for method in ("macaulay", "unit-load"):
        working = worked(span, *asked, method=method)
        assert list(working.answers.values()) == [6, 4 * 2 * 6 * (8 + 6) / (6 * 8), 0]
        assert_reads_well(working)


def test_a_closed_ring_is_opened_at_a_hinge():
    points = {"A": (0, 0), "B": (2, 3), "C": (4, 6), "D": (6, 3), "E": (8, 0)}
    supports, hinges = {"A": "pin", "E": "roller"}, ["C", "B-D", "D-B"]
    tied = frame(points, "A-B B-C C-D D-E B-D", supports, down("C", 12), hinges=hinges)
    working = worked(tied, ask("force", "B-D"))
    assert_close(working.answers[ask("force", "B-D")], 6 * 4 / 3)
    assert_reads_well(working)


def test_a_three_hinged_frame_with_its_feet_at_different_levels():
    points = {"A": (0, 0), "C": (4, 4), "B": (8, 2)}
    bent = frame(points, "A-C C-B", {"A": "pin", "B": "pin"}, down("C", 12), hinges=["C"])
    working = worked(bent, ask("reaction", "A", "right"))
    # Two struts, with slopes of 1 and 1/2, so H (1 + 1/2) = 12.
    assert_close(working.answers[ask("reaction", "A", "right")], 8)
    assert "Put that in the second" in text_of(working)
    assert_reads_well(working)
