from fractions import Fraction

import pytest

from qbank.marking.examiner import mark_copy
from qbank.marking.marks import UNEXPLAINED, Response
from qbank.questions.scope import Scope
from qbank.questions.variant import Variant
from tests.marking.one_question_quiz import OneQuestionQuiz, one_part, part, question

# RA = 20(6)/10 + 2(10)/2 = 22, RB = 18, MC = 22(4) − 2(4²)/2 = 72, and with Z, 72 MPa.
BEAM = """
[params]
L = { value = 10, unit = "m" }
a = { value = 4, unit = "m" }
w = { value = 2, unit = "kN/m" }
P = { value = 20, unit = "kN" }
Z = { value = 1e6, unit = "mm^3" }
[derived]
sag = "RA*a"
[model]
kind = "beam"
points = { A = 0, C = "a", B = "L" }
supports = { A = "pin", B = "roller" }
loads = [{ at = "C", down = "P" }, { over = "A-B", down = "w" }]
[[parts]]
id = "RA"
answer = 'reaction("A", "up")'
unit = "kN"
positive = "up"
marks = 2
mistakes = [{ answer = "P/2 + w*L/2", credit = 0.25, say = "{{ P }} is not central." }]
[[parts]]
id = "RB"
answer = 'reaction("B", "up")'
follow = "P + w*L - RA"
unit = "N"
[[parts]]
id = "MC"
answer = 'moment("C")'
follow = "sag - w*a**2/2"
unit = "kN*m"
marks = 3
mistakes = [{ answer = "RA*a", credit = 0.5, say = "The UDL has a moment too." }]
[[parts]]
id = "stress"
answer = "MC/Z"
follow = "MC/Z"
unit = "MPa"
"""


def outcome(mark):
    return mark.status, mark.score


def statuses(marks):
    return " ".join(mark.status for mark in marks)


def test_right_answers_and_blanks_never_build_the_model(monkeypatch):
    quiz = OneQuestionQuiz(BEAM)
    monkeypatch.delattr(Variant, "scope")
    marks = quiz.marks("22", "18 kN", "")
    assert statuses(marks) == "correct correct blank blank"
    assert [mark.score for mark in marks] == [2, 1, 0, 0]
    assert [mark.read for mark in marks] == [22, 18000, None, None]


def test_wrong_answers_are_scored_without_solving_the_model(monkeypatch):
    quiz = OneQuestionQuiz(BEAM)
    monkeypatch.delattr(Scope, "ask")
    answers = dict(zip(quiz.paper.labels, map(Response, ("10", "1", "88", "88")), strict=True))
    marks = mark_copy(quiz.paper, quiz.copy, answers, explain=False)
    assert [mark.score for mark in marks] == [0, 0, Fraction(3, 2), 1]
    assert marks[0].slip == UNEXPLAINED


def test_a_slip_that_earns_marks_is_looked_for_even_if_no_reason_is_wanted():
    quiz = OneQuestionQuiz(BEAM, slips={"load-left-out": 0.5})
    marks = mark_copy(quiz.paper, quiz.copy, {"Q1a": Response("10")}, explain=False)
    assert (marks[0].score, marks[0].slip) == (1, "load-left-out")


@pytest.mark.parametrize(
    ("later", "status"), [("38500", "correct"), ("-1460 kN", "correct"), ("30000", "wrong")]
)
def test_a_wrong_answer_with_two_readings_is_carried_forward_in_each(later, status):
    assert statuses(OneQuestionQuiz(BEAM).marks("1,500", later)[:2]) == f"wrong {status}"


def test_an_error_is_carried_down_a_chain_and_across_units():
    marks = OneQuestionQuiz(BEAM).marks("25000 N", "15 kN", "84", "84")
    assert statuses(marks) == "wrong correct correct correct"
    assert [mark.slip for mark in marks] == ["", "follow", "follow", "follow"]
    assert "Q1c" in marks[3].feedback


def test_the_true_key_still_counts_after_an_error():
    mark = OneQuestionQuiz(BEAM, follow_penalty=0.5).last("25", "18000")
    assert (mark.status, mark.slip) == ("correct", "")


def test_a_follow_penalty_is_exact_and_spares_mere_rounding():
    quiz = OneQuestionQuiz(BEAM, follow_penalty=1 / 3)
    assert outcome(quiz.last("25", "", "84")) == ("partial", 2)
    assert outcome(quiz.last("22.2", "17800")) == ("correct", 1)


@pytest.mark.parametrize(
    ("first", "third"),
    [("", "84"), ("25 m", "84"), ("25 or so", "84"), ("0", "-16"), ("1e-9", "-16"), ("4", "0")],
)
def test_some_answers_carry_nothing_forward(first, third):
    assert OneQuestionQuiz(BEAM).last(first, "", third).status == "wrong"


def test_a_magnitude_is_carried_with_its_true_sign():
    source = question(part(-10, "kN", "either", "x"), part(20, "kN", name="y", follow="x + 3*y_/2"))
    assert OneQuestionQuiz(source).last("12", "18").status == "correct"
    assert OneQuestionQuiz(source).last("12", "42").status == "wrong"


def test_a_follow_that_fails_on_the_students_value_allows_nothing():
    source = question(part(9), part(3, name="y", follow="sqrt(x)"))
    assert OneQuestionQuiz(source).last("-4", "2").status == "wrong"
    assert OneQuestionQuiz(source).last("4", "2").status == "correct"
    assert OneQuestionQuiz(source).last("1", "1").status == "wrong"


def test_the_authors_mistakes_give_their_credit_and_message():
    mark = OneQuestionQuiz(BEAM).last("20")
    assert (mark.status, mark.score, mark.slip) == ("partial", Fraction(1, 2), "mistake:0")
    assert "20\xa0kN is not central." in mark.feedback


def test_a_mistake_is_known_on_top_of_an_earlier_error():
    mark = OneQuestionQuiz(BEAM).last("25", "", "100")
    assert (mark.score, mark.slip) == (Fraction(3, 2), "mistake:0")


@pytest.mark.parametrize(
    ("answers", "slip", "words"),
    [
        (["-22"], "sign", "up is positive"),
        (["220"], "power-of-ten", "10 times too large"),
        (["0.22"], "power-of-ten", "10² times too small"),
        (["22000"], "unit", "answer in N"),
        (["22 N"], "unit", "not N"),
        (["22 m"], "unit", "wrong unit"),
        (["", "", "70"], "rounding", "rounded"),
        (["10"], "load-left-out", "the load at C"),
        (["12"], "load-left-out", "the UDL over AB"),
        (["13"], "udl-as-total", "as its total"),
    ],
)
def test_a_slip_is_explained_and_earns_only_what_the_blueprint_says(answers, slip, words):
    mark = OneQuestionQuiz(BEAM).last(*answers)
    assert (mark.status, mark.score, mark.slip) == ("wrong", 0, slip)
    assert words in mark.feedback
    generous = OneQuestionQuiz(BEAM, slips={slip: 0.5})
    out_of = generous.paper.slots[len(answers) - 1].marks
    assert outcome(generous.last(*answers)) == ("partial", out_of / 2)


def test_guesses_are_seldom_diagnosed_and_always_get_a_reason():
    quiz = OneQuestionQuiz(BEAM)
    marks = [quiz.last(f"{5 * 1.01**n:.3g}") for n in range(300)]
    lost = [mark for mark in marks if mark.status != "correct"]
    assert all(mark.feedback for mark in lost)
    assert sum(bool(mark.slip) for mark in lost) < 0.04 * len(lost)


def test_a_swap_needs_each_answer_in_the_others_box():
    quiz = OneQuestionQuiz(BEAM, slips={"swap": 0.5})
    mark = quiz.marks("18", "22 kN")[0]
    assert (mark.score, mark.slip) == (1, "swap")
    assert "Q1b" in mark.feedback
    assert quiz.last("18").slip == ""


def test_a_zero_key_is_judged_against_the_loads():
    quiz = OneQuestionQuiz(BEAM.replace('moment("C")', 'moment("B")'))
    assert quiz.last("", "", "0.1").status == "correct"
    assert quiz.last("", "", "2").status == "wrong"


def test_counts_are_exact_whatever_the_papers_tolerance():
    quiz = OneQuestionQuiz(question(part(200, type="count")), tolerance="5%")
    assert quiz.last("201").status == "wrong"
    assert quiz.last("-200").slip == ""


@pytest.mark.parametrize("typed", ["22", "25", "see sheet", ""])
def test_a_dropped_part_counts_for_nothing(typed):
    mark = OneQuestionQuiz(BEAM, drop=["Q1a"]).last(typed)
    assert mark.score == 0
    assert mark.status != "review"
    assert "dropped" in mark.feedback


def test_a_dropped_part_still_carries_forward():
    assert OneQuestionQuiz(BEAM, drop=["Q1a"]).last("25", "15000").status == "correct"


def test_a_review_says_what_the_readings_are():
    mark = one_part(1250, "kN").last("1,250")
    assert "1250\xa0kN or 1.25\xa0kN" in mark.feedback
    assert (mark.score, mark.read) == (0, None)


def test_a_zero_key_that_is_simply_stated_is_judged_by_the_models_loads():
    quiz = OneQuestionQuiz("""
[model]
kind = "beam"
points = { A = 0, B = 4 }
supports = { A = "fixed" }
loads = [{ at = "B", down = 10 }]
[[parts]]
id = "H"
answer = "0"
unit = "kN"
""")
    assert [quiz.last(text).status for text in ("0.01", "0.5")] == ["correct", "wrong"]
