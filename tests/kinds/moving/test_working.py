"""The working for moving loads reaches the solver's answers, and can be read."""

from contextlib import suppress

import pytest

from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.errors import IllPosedError, QbankError
from qbank.query import Query
from tests.kinds.checks import model_of, written
from tests.kinds.matrix.samples import BEAM, FRAME, SPRUNG, TRUSS
from tests.kinds.moving.random_crossings import moving, queries_for, random_crossing
from tests.samples import answers


@pytest.mark.parametrize("seed", range(30))
def test_the_trials_find_what_the_solver_does(seed):
    model = random_crossing(seed)
    asked = queries_for(model)
    for place in [query._replace(name=f"{query.name}_at") for query in asked[:-1]]:
        with suppress(IllPosedError):
            model.ask(place)
            asked.append(place)
    model.check_proof(asked, None)
    model.check_equilibrium(asked)
    if seed % 3 == 0:
        assert "+ -" not in written(model, asked)
        figures = model.figures(QuantityFormatter(), frozenset()) + model.result_figures(
            asked, QuantityFormatter()
        )
        assert not [figure.clashes for figure in figures if figure.clashes]


def test_each_load_is_tried_at_the_section():
    model = moving("p-r", [0, 7, 20], loads=(4, 10, 13, 2), spacings=(2, 2, 2))
    text = written(model, [Query("greatest", ("moment", "B"))])
    assert all(trial in text for trial in ("102.55", "114.85", "107.15"))
    [figure] = model.figures(QuantityFormatter(), frozenset())
    assert "4 kN, 10 kN, 13 kN, 2 kN, spaced at 2 m, 2 m, 2 m" in " ".join(figure.alt.split())
    assert "kN" not in model.figures(QuantityFormatter(), frozenset(["loads"]))[0].alt


def test_a_train_on_a_deck_truss_with_a_redundant_support():
    model = model_of("""kind = "truss"
layout = { type = "warren", panels = 4, width = 4, height = 3 }
supports = { L0 = "pin", L2 = "roller", L4 = "roller" }
moving = { loads = [3, 5], spacings = [3], reversible = true, chord = ["U1", "U2", "U3", "U4"] }
""")
    effects = [("force", "U2-U3"), ("force", "L1-U2"), ("reaction", "L2")]
    asked = [Query(name, effect) for name in ("greatest", "least") for effect in effects]
    model.check_proof(asked, None)
    assert "straight from one ordinate to the next" in written(model, asked)


def test_a_moving_load_in_symbols_adds_to_a_standing_one():
    found = answers("""[params]
L = { symbol = true, unit = "m" }
w = { symbol = true, unit = "kN/m" }
[model]
kind = "beam"
points = { A = 0, C = "L/2", B = "L" }
supports = { A = "pin", B = "roller" }
loads = [{ over = "A-B", down = "w" }]
moving = { udl = "w", length = "L/2" }
[[parts]]
id = "M"
answer = 'moment("C") + greatest("moment", "C")'
""")
    assert found == {"M": "7*w*L**2/32"}


@pytest.mark.parametrize(
    ("table", "message"),
    [
        (BEAM + "moving = { load = [5] }", 'model.moving: no key named "load"'),
        (TRUSS + "\nmoving = { udl = 5 }", '"chord" is missing'),
        (TRUSS + '\nmoving = { udl = 5, chord = "A-D" }', "each at its own x"),
        (FRAME + "moving = { udl = 5 }", 'no key named "moving"'),
        (BEAM + SPRUNG + "\nmoving = { loads = [5] }", "for the moving load alone"),
    ],
)
def test_a_moving_table_that_cannot_be_used_is_refused(table, message):
    with pytest.raises(QbankError, match=message):
        model_of(table).ask(Query("absolute_shear", ()))
