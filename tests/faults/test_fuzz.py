"""Damaged templates and blueprints raise QbankError or work. Nothing else may come out."""

import random
from contextlib import suppress
from pathlib import Path

import pytest

from qbank import Bank, QbankError
from qbank.documents.terminal import question_text
from qbank.questions.draw import draw
from qbank.questions.template import read_template
from qbank.resources import shipped
from tests.faults.mutations import mutated
from tests.samples import checked, write
from tests.support import CASES

STARTERS = sorted(shipped("templates", "starters").glob("*.toml"))
BLUEPRINT = """
name = "fuzzed"
title = "Quiz"
minutes = 60
seed = 7
decimal = "."
page = "A4"
instructions = "Answer **all** of it."
tolerance = "2%"
tolerances = { Q1a = "0.5 kN" }
slips = { sign = 0.5 }
drop = ["Q2b"]

[[sections]]
title = "Part A"
space = 3
questions = [{ template = "span", count = 2, marks = 10 }]
"""


def trial(attempt, sources, rounds, seed):
    dice, worked = random.Random(seed), 0
    for _ in range(rounds):
        source, fault = mutated(dice.choice(sources), dice)
        try:
            with suppress(QbankError):
                attempt(source)
                worked += 1
        except Exception as error:
            error.add_note(f"with {fault} in:\n{source}")
            raise
    assert 0 < worked < rounds


@pytest.mark.parametrize("files", [STARTERS, CASES], ids=["starters", "cases"])
def test_templates(files):
    def attempt(source):
        variant = draw(read_template(source, "t.toml"), 0)
        question_text(variant, True)
        checked(source, variants=1) if len(source) % 4 == 0 else variant.result_figures()

    trial(attempt, [path.read_text("utf-8") for path in files], 60, seed=1)


@pytest.mark.filterwarnings("ignore::qbank.QbankWarning")
def test_blueprints(course):
    original = course.read_bytes()

    def attempt(source):
        course.write_bytes(original)
        with Bank() as bank:
            name = bank.create_paper(write("fuzzed.toml", source), copies=2)
            bank.key(name)
            bank.results(name, out=Path("marks.csv"))

    trial(attempt, [BLUEPRINT], 80, seed=1)
