"""The workings of arches and cables reach the solver's answers, in arithmetic that adds up."""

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
from tests.working.reading import assert_reads_well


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
