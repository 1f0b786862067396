from fractions import Fraction

import pytest

from tests.marking.one_question_quiz import OneQuestionQuiz

SINGLE = """
[[parts]]
id = "kind"
choices = [
  { text = "Unstable", why = "Nothing can move." },
  "Stable and determinate",
  "Stable, but *indeterminate*",
  "2",
]
answer = 2
shuffle = false
marks = 2
"""
MULTIPLE = """
[[parts]]
id = "idle"
choices = ["AB", "BC", "CD", { text = "DE", why = "It carries the load." }, "EF"]
answer = [1, 3]
shuffle = false
"""
NUMERIC = """
[params]
P = { value = 12.345, unit = "kN" }
[[parts]]
id = "R"
type = "choice"
answer = "P"
mistakes = [{ answer = "2*P", say = "Twice too much." }, { answer = "-P" }]
[[parts]]
id = "S"
answer = "3*P"
follow = "3*R"
"""


@pytest.mark.parametrize(
    ("status", "answers"),
    [
        (
            "correct",
            "B | b | (b) | B) | B. | [B] | Ｂ | option B | Ans: b | The answer is B"
            " | stable and determinate. | B) Stable and determinate | b - stable and determinate"
            " | Stable & determinate | stable, determinate | B - stable | B ✓",
        ),
        ("wrong", "A | unstable | Stable, but indeterminate | 2 | (d) 2 | It is unstable"),
        ("review", "E | A, B | B or C | B) Unstable | stable | not B | 3 | bad | B? | A - stable"),
    ],
)
def test_ways_to_name_one_option(status, answers):
    quiz = OneQuestionQuiz(SINGLE)
    assert [each for each in answers.split(" | ") if quiz.last(each).status != status] == []


def test_a_wrong_choice_costs_marks_and_a_blank_does_not():
    quiz = OneQuestionQuiz(SINGLE, negative=1 / 3)
    mark = quiz.last("a")
    assert (mark.status, mark.score, mark.read) == ("wrong", Fraction(-2, 3), "A")
    assert "Nothing can move." in mark.feedback
    assert [quiz.last(typed).score for typed in ("", "-", "A, B")] == [0, 0, 0]


@pytest.mark.parametrize(
    ("typed", "score"),
    [
        *((typed, 1) for typed in ("A, C", "ac", "C A", "a and c", "(a), (c)", "A;C", "AB, CD")),
        ("A", Fraction(1, 2)),
        ("A, C, D", Fraction(2, 3)),
        ("A, D", Fraction(1, 6)),
        ("abcde", 0),
        ("B, D", 0),
    ],
)
def test_ticking_everything_does_not_pay(typed, score):
    mark = OneQuestionQuiz(MULTIPLE).last(typed)
    assert mark.score == score
    assert mark.status != "review"


def test_letters_that_are_also_an_options_text_go_to_review():
    assert OneQuestionQuiz(MULTIPLE).last("AB").status == "review"


def test_a_numeric_choice_may_be_named_by_its_value():
    quiz = OneQuestionQuiz(NUMERIC)
    letter = quiz.keys[0].value
    for typed in (letter, "12.35 kN", "12.3", "12345 N", f"{letter}) 12.3 kN"):
        assert quiz.last(typed).status == "correct"
    assert "Twice too much." in quiz.last("24.69").feedback
    assert quiz.last("18").status == "review"
    assert quiz.last("24.69", "74.07").slip == "follow"


def test_a_written_part_goes_to_review_unless_blank():
    quiz = OneQuestionQuiz('[[parts]]\nid = "why"\ntype = "written"\nanswer = "It is braced."')
    assert quiz.last("It has a brace.").status == "review"
    assert quiz.last(" ").status == "blank"


def test_a_written_answer_is_marked_only_if_it_is_the_model_answer():
    quiz = OneQuestionQuiz('[[parts]]\nid = "why"\ntype = "written"\nanswer = "It is determinate."')
    typed = ["It is  determinate.", "It is indeterminate."]
    assert [quiz.last(text).status for text in typed] == ["correct", "review"]
