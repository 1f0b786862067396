"""The workings of arches and cables reach the solver's answers, in arithmetic that adds up."""

import math

import pytest

from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.errors import QbankError
from qbank.query import Query
from tests.kinds.arch_cable.random_spans import (
    arch_queries,
    cable_queries,
    random_arch,
    random_cable,
)
from tests.kinds.arch_cable.samples import CABLE, source
from tests.samples import variant_of
from tests.working.reading import assert_reads_well, text_of


@pytest.mark.parametrize("seed", range(24))
@pytest.mark.parametrize(
    ("make", "queries"), [(random_arch, arch_queries), (random_cable, cable_queries)]
)
def test_random_models(make, queries, seed):
    model = make(seed)
    asked = queries(model)
    working = model.work(asked, QuantityFormatter(), None)
    model.compare(asked, working.answers)
    model.check_equilibrium(asked)
    if seed < 8:
        assert_reads_well(working)


@pytest.mark.parametrize(
    ("make", "queries"), [(random_arch, arch_queries), (random_cable, cable_queries)]
)
def test_each_query_can_be_worked_alone(make, queries):
    for model in map(make, (2, 3)):
        for query in {query.name: query for query in queries(model)}.values():
            model.check_proof([query], None)


def test_a_method_that_does_not_suit_is_refused():
    with pytest.raises(QbankError, match="the methods are cable-theorem"):
        random_cable(0).prove([Query("max_tension", ())], "macaulay")


def test_a_symmetric_cable_is_worked_on_its_left_half():
    model = f"""{CABLE}points = {{ A = 0, C = 15, B = 30 }}\nsag = {{ C = 4.5 }}
loads = [{{ for = "i from 1 to 5", at = "5*i", down = 40 }}]"""
    variant = variant_of(source(model, "length()"))
    working = variant.model.work(variant.asked(), QuantityFormatter(), None)
    assert r"\frac{5 \times 40}{2}" in text_of(working)
    assert text_of(working).count("it is straight") == 3
    # H is 200, and the three lengths fall by 2.5, 1.5 and 0.5.
    length = 2 * sum(math.hypot(5, fall) for fall in (2.5, 1.5, 0.5))
    assert list(working.answers.values()) == [pytest.approx(length)]
