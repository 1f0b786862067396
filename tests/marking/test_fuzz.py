"""Whatever is typed gets a mark and a description."""

import random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qbank.marking.preview import preview_answer
from tests.marking.one_question_quiz import OneQuestionQuiz, one_part
from tests.marking.test_credit import BEAM
from tests.marking.test_formulas import CANTILEVER, NO_MODEL
from tests.marking.test_options import MULTIPLE, NUMERIC

PIECES = (
    "0|1|9|22|1,250|.5|1e99|e-308|e400| | | |.|,|-|−|+|*|/|^|(|)|=|:|√|sqrt|pi|²|⁻|½|'|\"|°|%|kN|m|"
    "mm9|t|T|C|k|ton|in|per|sq|up|↓|hog|EI|/EI|w|L|A|b|and|three|hundred|half|point|x10|\\frac{|}|"
    "İ|ſ|\x00|٣|#|_|RA"
)
SOURCES = [BEAM, NO_MODEL, CANTILEVER, CANTILEVER + 'per = "EI"', MULTIPLE, NUMERIC]
COSTLY = [
    "9^",
    "²",
    "(",
    "√",
    "-",
    "1 ",
    "1,",
    "9",
    "kN ",
    "k/",
    "(a)",
    "1=",
    "one ",
    "\\frac{",
    "the ",
]


def survives(quiz, texts):
    for mark, slot in zip(quiz.marks(*texts), quiz.paper.slots, strict=True):
        assert 0 <= mark.score <= slot.marks
        assert mark.feedback or mark.status == "correct"
    readable, said = preview_answer(texts[0], quiz.variant.parts[0], quiz.keys[0], None)
    assert readable or said


@pytest.mark.parametrize("source", SOURCES, ids=range(len(SOURCES)))
def test_jumbles_of_likely_pieces(source):
    dice, quiz, pieces = random.Random(1), OneQuestionQuiz(source), PIECES.split("|")
    for _ in range(600):
        texts = ["".join(dice.choices(pieces, k=dice.randint(1, 7))) for _ in range(3)]
        survives(quiz, texts)


@pytest.mark.parametrize("source", SOURCES, ids=range(len(SOURCES)))
def test_long_and_deep_text(source):
    for piece in COSTLY:
        for times in (40, 140, 5000):
            survives(OneQuestionQuiz(source), [piece * times + "1"])


@settings(max_examples=300, derandomize=True, deadline=None, database=None)
@given(st.text(max_size=30))
def test_any_text(text):
    survives(one_part(13.6, "kN", "up"), [text])


def test_nothing_is_executed(tmp_path):
    path = tmp_path / "made"
    for source in SOURCES:
        assert OneQuestionQuiz(source).last(f"open({str(path)!r}, 'w')").status == "review"
    assert not path.exists()
