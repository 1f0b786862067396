"""Stress elements, rosettes and Mohr's circles are legible and complete."""

import random

from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.stress.kind import StressModel
from qbank.kinds.stress.model import Components, StressState
from qbank.query import Query
from qbank.units import WorkingUnits
from tests.kinds.checks import assert_legible
from tests.kinds.stress.samples import random_state

MM = QuantityFormatter(WorkingUnits("N", "mm"))
ALL = frozenset()


def test_states_are_legible():
    models = [StressModel(random_state(random.Random(seed))) for seed in range(24)]
    asked = [Query("principal_strain", (1,))]
    assert_legible([f for m in models for f in m.figures(MM, ALL) + m.result_figures(asked, MM)])


def test_an_element_gives_each_sense_in_words():
    [figure] = StressModel(StressState(Components(80, -20, -30))).figures(MM, ALL)
    alt = figure.alt.replace("\N{NO-BREAK SPACE}", " ")
    assert "80 MPa in tension" in alt
    assert "20 MPa in compression" in alt
    assert "30 MPa acts downward on its right face" in alt
