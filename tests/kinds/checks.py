"""Checks that the tests of several subjects share."""

from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.errors import IllPosedError
from qbank.query import Query
from qbank.working.steps import Equation, Text
from tests.drawing.printing import faults
from tests.samples import answers, checked, variant_of
from tests.support import assert_close
from tests.working.reading import assert_reads_well


def queries(*groups):
    """Each group is names, and the arguments that each of them takes in turn."""
    return [
        Query(name, each if isinstance(each, tuple) else (each,))
        for names, arguments in groups
        for name in names.split()
        for each in arguments
    ]


def assert_agrees(model, asked, formatter, reads):
    posed = []
    for query in asked:
        try:
            model.ask(query)
        except IllPosedError:
            continue
        posed.append(query)
    assert len(posed) > len(asked) / 2
    model.check_proof(posed, None)
    if reads:
        working = model.work(posed, formatter, None)
        model.compare(posed, working.answers)
        assert_reads_well(working)
        blocks = (block for step in working.steps for block in step.blocks)
        assert [block.alt for block in blocks if getattr(block, "clashes", ())] == []


def assert_legible(figures):
    assert [(figure.alt, figure.clashes) for figure in figures if figure.clashes] == []
    assert [(figures[index].alt, fault) for index, fault in faults(figures)] == []


def assert_solves(model, results):
    """``results`` holds the value of each expression, in N and mm."""
    parts = (f"[[parts]]\nid = 'p{n}'\nanswer = '{each}'" for n, each in enumerate(results))
    source = "\n".join(['units = "N, mm"', "[model]", model, *parts])
    assert checked(source).errors == []
    for found, expected in zip(answers(source).values(), results.values(), strict=True):
        assert_close(found, expected, rel=5e-4)


def written(model, asked):
    blocks = [
        block
        for step in model.work(asked, QuantityFormatter(), None).steps
        for block in step.blocks
    ]
    texts = [block.markup for block in blocks if isinstance(block, Text)]
    return " ".join(texts + [block.latex for block in blocks if isinstance(block, Equation)])


def model_of(table):
    return variant_of(f'[model]\n{table}\n[[parts]]\nid = "a"\nanswer = "1"').model
