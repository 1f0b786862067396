"""Figures of bars, shafts and rigid beams."""

import pytest

from tests.drawing.printing import arrowheads, faults, labels
from tests.kinds.arch_cable.samples import source
from tests.kinds.bar_shaft.samples import FORMATTER, KINDS, random_model
from tests.samples import variant_of

BAR = """kind = "bar"
points = { A = 0, B = 1.2, C = 1.2004, D = 2.0004 }
E = 2e8
members = [
  { over = "A-B", name = "steel", diameter = 0.04, bore = 0.025 },
  { over = "C-D", area = 6e-4 },
]
gaps = ["B-C"]
supports = { A = "fixed", D = "fixed" }
loads = [{ at = "B", right = 35 }, { at = "C", left = 12, label = "Q" }]"""


def figure_of(model, top=""):
    return variant_of(f"{top}\n{source(model, '1')}").figures()[0]


@pytest.mark.parametrize("kind", KINDS)
def test_labels_keep_clear(kind):
    models = [random_model(kind, seed) for seed in range(30)]
    figures = [model.figures(FORMATTER, frozenset())[0] for model in models]
    figures += [figure for model in models for figure in model.result_figures([], FORMATTER)]
    assert not [figure.clashes for figure in figures if figure.clashes]
    assert not faults(figures[:8])


def test_a_bar_shows_and_tells_every_size_but_a_labelled_load():
    figure = figure_of(BAR)
    told = figure.alt.replace("\N{NO-BREAK SPACE}", " ")
    for text in ("1.2 m", "0.4 mm", "0.8 m", "40 mm dia.", "25 mm bore", "600 mm²", "35 kN", "Q"):
        assert text in labels(figure)
        assert text in told
    assert "12" not in told


def test_what_is_hidden_is_not_told_either():
    figure = figure_of(BAR, 'figure = { hide = ["dimensions", "loads"] }')
    assert not any(map(str.isdigit, figure.alt + "".join(labels(figure))))


@pytest.mark.parametrize(("sense", "near_side"), [("anticlockwise", -1), ("clockwise", 1)])
def test_a_torque_crosses_the_near_side_the_right_way(sense, near_side):
    model = f"""kind = "shaft"
points = {{ A = 0, B = 1 }}
members = [{{ over = "A-B", diameter = 0.05, G = 8e7 }}]
supports = {{ A = "fixed" }}
loads = [{{ at = "B", {sense} = 2 }}]"""
    ((_, way),) = arrowheads(figure_of(model, 'figure = { hide = ["dimensions"] }'))
    assert way.imag * near_side > 0.5


def test_with_no_net_force_the_key_shows_each_member():
    model = """kind = "bar"
points = { A = 0, B = 1 }
members = [
  { over = "A-B", name = "bolt", area = 1e-4, E = 2e8 },
  { over = "A-B", name = "sleeve", area = 1e-4, E = 2e8 },
]
loads = [{ on = "bolt", too_long = -0.001 }]"""
    bolt, sleeve = variant_of(source(model, "1")).result_figures()
    assert "10" in labels(bolt)
    assert "−10" in labels(sleeve)


def test_a_size_that_is_to_be_found_is_drawn_as_its_letter():
    model = """kind = "shaft"
points = { A = 0, B = 1 }
members = [{ over = "A-B", diameter = "d", G = 8e7 }]
supports = { A = "fixed" }
loads = [{ at = "B", clockwise = 3 }]
[derived]
d = { solve = "max_shear_stress() == 60e3", from = 0.02, to = 0.2 }"""
    assert {"d dia.", "1 m", "3 kN·m"} <= set(labels(figure_of(model)))
