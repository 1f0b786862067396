from xml.etree import ElementTree

import pytest

from qbank.drawing.canvas import MAX_WIDTH, Canvas
from qbank.drawing.geometry import DOWN, UP
from qbank.drawing.label_typesetting import point_label, without_markup
from qbank.drawing.scales import BeamScale
from qbank.drawing.spots import Spot, around
from tests.drawing.printing import faults, labels, places
from tests.support import assert_close


def test_a_label_avoids_a_line_drawn_after_it():
    canvas = Canvas()
    canvas.label("A", [Spot(0j, UP), Spot(0j, DOWN)])
    canvas.line([0j, 30j])
    [(_, _, y)] = places(canvas.figure(""))
    assert y < 0


def test_crowded_labels_move_out_on_leaders():
    canvas = Canvas()
    for n in range(6):
        canvas.label(f"{n}0 kN", around(0j, UP, gaps=[9]))
    figure = canvas.figure("")
    assert (figure.clashes, faults([figure])) == ((), [])
    assert "<path" in figure.svg


def test_a_label_with_nowhere_to_go_is_written_and_reported():
    canvas = Canvas()
    canvas.reserve([0j, 0j], 200)
    canvas.label("*R*_{A}", around(0j))
    assert not canvas.try_label("+", around(0j))
    figure = canvas.figure("")
    assert figure.clashes == ("RA",)
    assert labels(figure) == ["RA"]


def test_a_guide_breaks_round_a_label():
    canvas = Canvas()
    canvas.label("20 kN", [Spot(40j, UP)])
    canvas.guide(0j, 100j)
    figure = canvas.figure("")
    assert figure.svg.count("<path") == 2
    assert faults([figure]) == []


def test_text_stays_text():
    text = '<script>"a" & b</script>'
    canvas = Canvas()
    canvas.label(text, around(0j))
    figure = canvas.figure(text)
    assert labels(figure) == [text]
    assert ElementTree.fromstring(figure.svg).get("aria-label") == text


def test_a_drawing_too_wide_for_the_page_is_shrunk_in_proportion():
    canvas = Canvas()
    canvas.line([0j, 900 + 450j])
    figure = canvas.figure("")
    assert figure.width == MAX_WIDTH
    assert_close(figure.height, MAX_WIDTH / 2, rel=0.01)


@pytest.mark.parametrize(
    ("name", "label"),
    [("A", "A"), ("U12", "U_{12}"), ("L_3", "L_{3}"), ("B2'", "B_{2}′"), ("12", "12")],
)
def test_point_names(name, label):
    assert point_label(name) == label


def test_stray_markup_is_kept():
    assert without_markup("a_b * c") == "a_b * c"


def test_a_beam_is_to_scale():
    ruler = BeamScale([2, 5, 12])
    assert_close(ruler(5) / ruler(12), 0.3)
    assert_close(ruler(7) / ruler(12), 0.5)


def test_a_short_stretch_is_opened_out_within_the_same_length():
    ruler = BeamScale([0, 0.1, 20])
    assert ruler(0.1) > 25
    assert_close(ruler(20), BeamScale([0, 20])(20))
