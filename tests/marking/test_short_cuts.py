"""The quick ways of marking a large class must agree with the thorough ones."""

import random
from contextlib import suppress
from itertools import product

import pytest

from qbank.errors import QbankError
from qbank.marking.examiner import mark_copy
from qbank.marking.marks import Response
from qbank.marking.reading import numeric_answers as numeric
from qbank.marking.reading.numerals import Decimals
from qbank.marking.reading.plain_spelling import tidy
from qbank.questions.scope import Supposing
from qbank.resources import shipped
from tests.marking.one_question_quiz import OneQuestionQuiz, one_part

NUMERALS = (
    "12 -0 +3 .5 5. 12.5 1.250 7,5 5, ,5 -,5 0,125 1,250 -1,250 1234,567 1,25e3 1,250e3 "
    "1,250,000 1,2,3 1.2.3 1-2 - ."
)
FOLLOWED = [
    source
    for path in sorted(shipped("templates", "questions").rglob("*.toml"))
    if "\nfollow" in (source := path.read_text(encoding="utf-8"))
    if "image" not in source and "symbol" not in source
]


@pytest.mark.parametrize("positive", ["", "up", "either"])
def test_a_plain_value_is_the_one_sure_reading(positive, monkeypatch):
    quiz = one_part(13.6, "kN", positive)
    asked, known = (quiz.paper.slots[0].part, quiz.keys[0]), [None, ".", ","]
    cases = product(
        NUMERALS.split(), ["", " kN", "kN down"], map(Decimals._make, product(known, known))
    )
    quick = {
        (numeral + ending, decimals): numeric.plain_value(numeral + ending, *asked, decimals)
        for numeral, ending, decimals in cases
    }
    assert quick["1,250", Decimals()] is None
    assert quick["1,250 kN", Decimals(None, ",")] == 1.25
    monkeypatch.setattr(numeric, "plain_reading", lambda *_: None)
    for (text, decimals), value in quick.items():
        if value is not None:
            [reading] = numeric.read_number(tidy(text), *asked, decimals)
            assert (reading.value, reading.doubt) == (pytest.approx(value), ""), (text, decimals)


def slipshod(quiz, dice):
    """Answers with slips and known mistakes in them, which later parts often carry forward."""
    variant, own = quiz.variant, {}
    for slot, key in zip(quiz.paper.slots, quiz.keys, strict=True):
        if isinstance(key.value, str):
            continue
        part, value = slot.part, key.value * dice.choice([1, 1, 0, -1, 0.8, 1.3])
        formulas = [None, part.follow, part.follow, *(each.answer for each in part.mistakes)]
        if formula := dice.choice(formulas):
            with suppress(QbankError):
                value = variant.in_unit(part, formula(Supposing(variant.scope, own)))
        own[part.id] = variant.in_working_units(part, float(f"{value:.3g}"))
        yield slot.label, Response(f"{value:.3g}")


def test_scores_are_the_same_with_and_without_reasons():
    dice, slips = random.Random(1), set()
    for source in FOLLOWED:
        quiz = OneQuestionQuiz(source, follow_penalty=0.25)
        for _ in range(6):
            answers = dict(slipshod(quiz, dice))
            quick, full = (mark_copy(quiz.paper, quiz.copy, answers, why) for why in (0, 1))
            assert [(m.status, m.score, m.read) for m in quick] == [
                (m.status, m.score, m.read) for m in full
            ], (quiz.variant.template.id, answers)
            slips |= {mark.slip for mark in quick if mark.score}
    assert {"follow", "mistake:0"} <= slips
