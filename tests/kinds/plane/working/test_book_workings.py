"""Each method either declines a structure as the books pose it, or reaches the solver's answers."""

from random import Random

import pytest

from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.errors import QbankError
from qbank.kinds.plane.working.methods import METHODS
from qbank.query import Query
from tests.kinds.plane.book_structures import book_structure, members_of
from tests.working.reading import assert_reads_well

PEAKS = ("max_sagging", "max_hogging", "max_shear", "max_deflection")


def queries_for(table, rng):
    yield Query("static_indeterminacy", ())
    yield from (
        Query("kinematic_indeterminacy", (each,)) for each in ("extensible", "inextensible")
    )
    for point in table["supports"]:
        yield from (Query("reaction", (point, *way)) for way in ((), ("up",), ("clockwise",)))
    member = "-".join(rng.sample(rng.choice(members_of(table)).split("-"), 2))
    yield Query("force", (member,))
    yield Query("displacement", (member[0], rng.choice(["down", "right"])))
    if table["kind"] == "truss":
        return
    if table["kind"] == "beam":
        member = "-".join(rng.sample(list(table["points"]), 2))
    yield from (Query(name, (member, 0.7)) for name in ("force", "shear", "moment"))
    yield Query("displacement", (member, rng.choice(["down", "left"])))
    yield Query("displacement", (member, 0.7, rng.choice(["down", "left"])))
    yield Query("rotation", (member, rng.choice([0, 2]), "clockwise"))
    yield from (Query(name + at, (member,)) for name in PEAKS for at in ("", "_at"))
    yield from (Query("contraflexure_count", (member,)), Query("contraflexure", (member, 1)))


def well_posed(table, model, seed):
    asked = []
    for query in queries_for(table, Random(seed)):
        try:
            model.ask(query)
        except QbankError:
            continue
        asked.append(query)
    return asked


def methods_that_agree(model, asked, is_written):
    suited = []
    for method in METHODS:
        is_declined = method == "unit-load" and model.structure.kind == "beam"
        own = [query for query in asked if not (is_declined and "max_defl" in query.name)]
        try:
            answers = model.prove(own, method)
        except QbankError as refusal:
            if "does not suit" in str(refusal):
                continue
            raise
        model.compare(own, answers)
        suited.append(method)
        if is_written and method != "count":
            assert_reads_well(model.work(own, QuantityFormatter(), method))
    return suited


@pytest.mark.parametrize("kind", ["beam", "truss", "frame"])
def test_every_method_that_suits_agrees_with_the_solver(kind):
    for seed in range(3):
        table, model = book_structure(kind, seed, extensible=seed % 2)
        assert len(methods_that_agree(model, well_posed(table, model, seed), not seed)) > 1
