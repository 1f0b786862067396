"""Figures of arches and cables."""

import pytest

from qbank.drawing.quantity_formatter import QuantityFormatter
from tests.drawing.printing import faults, labels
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
