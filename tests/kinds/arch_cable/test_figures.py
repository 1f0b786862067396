"""Figures of arches and cables."""

import pytest

from qbank.drawing.figure import Figure
from qbank.drawing.quantity_formatter import QuantityFormatter
from tests.drawing.printing import arrowheads, faults, labels
from tests.kinds.arch_cable.random_spans import random_arch, random_cable
from tests.kinds.arch_cable.samples import CABLE, PARABOLA, source
from tests.samples import variant_of

UNEQUAL = f"""{PARABOLA}points = {{ A = 0, D = 32, B = 40 }}\ncrown = "C"\nhinges = ["C"]
rise = {{ A = 4, B = 9 }}\nloads = [{{ over = "A-C", down = 10 }}, {{ at = "D", down = 160 }}]"""
STAYED = f"""{CABLE}points = {{ A = 0, C = 4, B = 16 }}\nhigher = {{ B = 2 }}\ndip = {{ C = 3 }}
anchors = {{ B = {{ type = "saddle", angle = 35 }} }}\nloads = [{{ at = "C", down = 20 }}]"""


def figure_of(model, *hide):
    shown = variant_of(source(model, 'reaction("A", "up")')).model
    return shown.figures(QuantityFormatter(), frozenset(hide))[0]


@pytest.mark.parametrize("make", [random_arch, random_cable])
def test_labels_are_clear_of_lines_and_of_each_other(make):
    figures = [
        figure
        for model in map(make, range(15))
        for figure in model.figures(QuantityFormatter(), frozenset())
        + model.result_figures([], QuantityFormatter())
    ]
    assert [figure.clashes for figure in figures if figure.clashes] == []
    assert [(figures[index].alt, fault) for index, fault in faults(figures)] == []


def test_the_crown_between_unequal_springings_is_left_to_be_found():
    figure = figure_of(UNEQUAL)
    assert set(labels(figure)) == {*"ABCD", "10 kN/m", "160 kN", "32 m", "8 m", "4 m", "9 m"}
    assert "C at the crown" in figure.alt


def test_a_cable_shows_what_fixes_it():
    figure = figure_of(STAYED)
    assert set(labels(figure)) == {*"ABC", "20 kN", "4 m", "12 m", "2 m", "3 m", "35°", "saddle"}
    assert "B is 2 m above A. C is 3 m below A." in figure.alt.replace("\N{NO-BREAK SPACE}", " ")


@pytest.mark.parametrize("model", [UNEQUAL, STAYED])
def test_what_is_hidden_is_not_in_the_text_either(model):
    figure = figure_of(model, "loads", "dimensions")
    assert not any(map(str.isdigit, figure.alt + "".join(labels(figure))))


def drawn_lowest(loads, query):
    """The name of the load point that a level cable's figure shows lowest."""
    forces = ", ".join(
        f'{{ at = "{at}", down = {down} }}' for at, down in zip("CDE", loads, strict=True)
    )
    points = "points = { A = 0, C = 4, D = 8, E = 12, B = 16 }"
    model = f"{CABLE}{points}\nlength = 18\nloads = [{forces}]"
    [figure] = variant_of(source(model, query)).figures()
    tips = sorted(
        (tip for tip, way in arrowheads(figure) if way.imag < -0.9), key=lambda tip: tip.real
    )
    return min(zip("CDE", tips, strict=True), key=lambda pair: pair[1].imag)[0]


def test_a_cable_is_drawn_lowest_at_the_right_load_unless_that_is_asked():
    loadings = [(90, 10, 12), (13, 10, 12)]  # the beam's shear changes sign at C, and at D
    assert [drawn_lowest(loads, "max_tension()") for loads in loadings] == ["C", "D"]
    assert len({drawn_lowest(loads, "max_dip_at()") for loads in loadings}) == 1


def free_bodies(model, *queries):
    variant = variant_of(source(model, *queries))
    steps = variant.model.work(variant.asked(), QuantityFormatter(), None).steps
    return [block for step in steps for block in step.blocks if isinstance(block, Figure)]


def test_a_free_body_holds_only_the_loads_left_of_its_cut():
    hinge, before, after = free_bodies(UNEQUAL, 'moment("D")', 'radial_shear("D", "right")')
    assert {"H", "VA", "V", "10 kN/m", "16 m", "4 m"} <= set(labels(hinge))
    assert {"M", "N", "Q"} <= set(labels(before))
    assert ["160 kN" in labels(figure) for figure in (hinge, before, after)] == [False, False, True]


def test_a_saddle_is_drawn_once_with_no_horizontal_force_from_its_pier():
    [saddle] = free_bodies(STAYED, 'pier_force("B", "down")', 'backstay_tension("B")')
    assert set(labels(saddle)) == {"H", "V", "Pv", "Ts", "β = 35°"}
