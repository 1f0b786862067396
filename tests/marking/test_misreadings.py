"""Which scanned answers are marked without a person."""

import pytest

from qbank.marking.marks import Handwritten, Response
from tests.marking.one_question_quiz import OneQuestionQuiz, one_part, part, question


def scanned(text, rivals=None, **how):
    return Response(text, "number", "", Handwritten("page", rivals=rivals or {}, **how))


@pytest.mark.parametrize("explain", [True, False])
@pytest.mark.parametrize(
    ("answer", "status"),
    [
        (scanned("41.5"), "correct"),
        (scanned("41.5", {"41.6": 0.4}), "correct"),  # either is within 1%
        (scanned("41.5", {"47.5": 0.2}), "review"),
        (scanned("41.5", {"47.5": 0.001}), "correct"),
        (scanned("41.5", doubts=("there is a gap",)), "review"),
        (scanned("", doubts=("its page is missing",)), "review"),
        (scanned(""), "blank"),
        (scanned("83", {"88": 0.4}), "wrong"),
        (scanned("47.5"), "review"),  # one digit from the key, however sure
        (scanned("97.5", {"41.5": 0.0001}), "review"),
        (scanned("47.5", confirmed=True), "wrong"),
    ],
)
def test_a_reading_is_marked_only_if_no_misreading_would_matter(answer, status, explain):
    quiz = one_part(41.5)
    quiz.explain = explain
    mark = quiz.last(answer)
    assert mark.status == status
    assert bool(mark.score) == (status == "correct")


def test_another_tolerance_decides_again():
    answer = scanned("41.5", {"41.8": 0.3})
    assert one_part(41.5).last(answer).status == "correct"
    assert one_part(41.5, tolerance="0.1%").last(answer).status == "review"


@pytest.mark.parametrize(
    ("first", "second", "statuses"),
    [
        (scanned("83"), "166", ["wrong", "correct"]),
        (scanned("83", {"88": 0.3}), "166", ["review", "review"]),
        (scanned("83", {"88": 0.0001}), "176", ["review", "review"]),
        (scanned("83", {"88": 0.3}), "500", ["wrong", "wrong"]),
        (scanned("", doubts=("it is crossed out",)), "166", ["review", "review"]),
        (scanned("", doubts=("it is crossed out",)), "25", ["review", "correct"]),
    ],
)
def test_a_misreading_matters_to_the_marks_that_follow_from_it(first, second, statuses):
    quiz = OneQuestionQuiz(question(part(12.5), part(25, name="y", follow="2*x")))
    assert [mark.status for mark in quiz.marks(first, scanned(second))] == statuses
