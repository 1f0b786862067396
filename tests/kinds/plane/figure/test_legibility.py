"""No label lies on another or on a line, or leaves its frame, as Typst prints it."""

import random
from dataclasses import replace

import pytest

from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.plane.figure.question import structure_figure
from qbank.kinds.plane.key_figure import result_figures
from qbank.kinds.plane.solver.force_method import solve
from tests.drawing.printing import faults
from tests.kinds.plane.figure.samples import CHOSEN, SIMPLE, random_beam, random_frame, random_truss
from tests.kinds.plane.random_structures import GENERATORS

PAGE_WIDTH = 160 / 25.4 * 72


def assert_legible(structures):
    figures = [
        figure
        for structure in structures
        for figure in (
            structure_figure(structure, QuantityFormatter()),
            *result_figures(solve(structure), QuantityFormatter()),
        )
    ]
    assert [figure.clashes for figure in figures if figure.clashes] == []
    assert [(figures[index].alt, fault) for index, fault in faults(figures)] == []
    assert max(figure.width for figure in figures) <= PAGE_WIDTH
    assert max(figure.height for figure in figures) <= 420


def test_every_kind_of_support_and_load():
    assert_legible(CHOSEN.values())


@pytest.mark.parametrize(
    ("make", "count"), [(random_beam, 40), (random_truss, 15), (random_frame, 25)]
)
def test_random_structures(make, count):
    assert_legible(make(random.Random(seed)) for seed in range(count))


@pytest.mark.parametrize("kind", GENERATORS)
def test_structures_with_odd_supports_and_rigidities(kind):
    assert_legible(map(GENERATORS[kind], range(20)))


@pytest.mark.parametrize(
    ("place", "fault"),
    [
        ('x="40" y="2"', "a label touches a line"),
        ('x="132" y="12"', "B overlaps 88"),
        ('x="379" y="0"', "88 leaves the frame"),
    ],
)
def test_the_judge_sees_a_misplaced_label(place, fault):
    figure = structure_figure(SIMPLE, QuantityFormatter())
    stray = f'<text {place} font-size="9" fill="#000" stroke="none">88</text></g>'
    assert (0, fault) in faults([replace(figure, svg=figure.svg.replace("</g>", stray))])
