"""A beam with a section, a moving load and coordinates gives all of them together."""

import pytest

from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.query import Query
from tests.kinds.checks import assert_solves, model_of

BEAM = """kind = "beam"
points = { A = 0, C = 2000, B = 4000 }
supports = { A = "pin", B = "roller" }
loads = [{ at = "C", down = 6000 }, { over = "A-B", down = 2 }]
"""
SECTION = 'section = { shape = "rectangle", width = 100, depth = 300 }\nE = 10000\n'
MOVING = "moving = { loads = [9000] }\n"
COORDINATES = 'coordinates = [{ at = "C", direction = "down" }]\n'
ALL = BEAM + SECTION + MOVING + COORDINATES

EI, Z = 10000 * 100 * 300**3 / 12, 100 * 300**2 / 6
STANDING, PASSING = 6000 * 4000 / 4 + 2 * 4000**2 / 8, 9000 * 4000 / 4  # moments at midspan
BY_HAND = {
    Query("moment", ("C",)): STANDING,
    Query("max_bending_stress", ()): STANDING / Z,
    Query("greatest", ("moment", "C")): PASSING,
    Query("stiffness", (1, 1)): 48 * EI / 4000**3,
}


def test_a_template_may_use_the_queries_of_every_extension():
    total = 'max_bending_stress() + greatest("moment", "C")/section_modulus("top")'
    assert_solves(ALL, {total: (STANDING + PASSING) / Z, "stiffness(1, 1)": 48 * EI / 4000**3})


@pytest.mark.parametrize("method", [None, "influence-line", "matrix"])
def test_the_solver_the_proof_and_the_working_reach_the_hand_values(method):
    model, asked = model_of(ALL), list(BY_HAND)
    solved = {query: model.ask(query) for query in asked}
    for found in (
        solved,
        model.prove(asked, method),
        model.work(asked, QuantityFormatter(), method).answers,
    ):
        assert {query: found[query] for query in asked} == pytest.approx(BY_HAND)


def test_the_question_shows_each_extension_and_no_plain_figure_besides():
    def figures(table):
        return model_of(table).figures(QuantityFormatter(), frozenset())

    [moving], [_, section] = figures(BEAM + MOVING), figures(BEAM + SECTION)
    assert figures(BEAM + SECTION + MOVING) == [moving, section]
    assert "Coordinates: 1, down at C" in figures(ALL)[-1].alt


def test_a_load_is_left_out_of_every_extension_at_once():
    [model] = (
        each.model for each in model_of(ALL).slips(QuantityFormatter()) if "load at C" in each.say
    )
    assert model.ask(Query("max_bending_stress", ())) == pytest.approx(2 * 4000**2 / 8 / Z)
    assert model.ask(Query("movement", (1,))) == pytest.approx(5 * 2 * 4000**4 / 384 / EI)


def test_standing_loads_are_reported_only_if_no_extension_uses_them():
    model, moving = model_of(ALL), Query("greatest", ("moment", "C"))
    assert [flaw.path for flaw in model.flaws([moving])] == ["model.loads"]
    assert list(model.flaws([moving, Query("max_bending_stress", ())])) == []
