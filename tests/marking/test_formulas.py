"""Formula answers, from the template to the mark. The keys are standard textbook results."""

import re
from fractions import Fraction

import pytest

from qbank.errors import QbankError
from qbank.kinds.plane.kind import PlaneModel
from qbank.marking.preview import preview_answer
from qbank.questions.check import check_template
from qbank.questions.template import read_template
from tests.marking.one_question_quiz import OneQuestionQuiz, variant_of

PROPPED = """
statement = "A load {{ P }} acts {{ L/2 }} from A."
[params]
P = { symbol = true, unit = "kN" }
L = { symbol = true, unit = "m" }
[model]
kind = "beam"
points = { A = 0, C = "L/2", B = "L" }
supports = { A = "fixed", B = "roller" }
loads = [{ at = "C", down = "P" }]
[[parts]]
id = "MA"
answer = 'reaction("A", "anticlockwise")'
positive = "anticlockwise"
mistakes = [{ answer = "P*L/8", credit = 0.25, say = "B is not fixed." }]
[[parts]]
id = "RB"
answer = 'reaction("B", "up")'
follow = "P/2 - MA/L"
[[parts]]
id = "delta"
answer = 'displacement("C", "down")'
positive = "down"
[[parts]]
id = "MB"
answer = 'moment("B")'
[[examples]]
expect = { MA = "3*P*L/16", RB = "5*P/16", delta = "7*P*L^3/(768*EI)", MB = 0 }
"""
NO_MODEL = """
[params]
w = { symbol = true, unit = "kN/m" }
L = { symbol = true, unit = "m" }
M_0 = { symbol = true, unit = "kN*m" }
E = { symbol = true, unit = "GPa" }
I = { symbol = true, unit = "mm^4" }
[[parts]]
id = "M"
answer = "w*L**2/8"
positive = "either"
[[parts]]
id = "slope"
answer = "w*L**3/(24*E*I) - M_0*L/(3*E*I)"
unit = "rad"
"""
TWO_LOADS = """
[params]
P = { symbol = true, unit = "kN" }
w = { symbol = true, unit = "kN/m" }
L = { symbol = true, unit = "m" }
[model]
kind = "beam"
points = { A = 0, C = "L/4", B = "L" }
supports = { A = "pin", B = "roller" }
loads = [{ at = "C", down = "P" }, { over = "A-B", down = "w" }]
[[parts]]
id = "M"
answer = 'max_sagging()'
"""
# A cantilever's tip moves PL³/3EI = 15(27)/3EI.
CANTILEVER = """
[params]
EI = { value = 20000, unit = "kN*m^2" }
[model]
kind = "beam"
points = { A = 0, B = 3 }
supports = { A = "fixed" }
loads = [{ at = "B", down = 15 }]
[[parts]]
id = "delta"
answer = 'displacement("B", "down")'
positive = "down"
"""
WITH_EI = CANTILEVER.replace('kind = "beam"', 'kind = "beam"\nEI = "EI"')


def misjudged(quiz, before, status, answers):
    return [each for each in answers.split(" | ") if quiz.last(*before, each).status != status]


def test_keys_are_closed_forms():
    keys = OneQuestionQuiz(PROPPED).keys
    assert [key.formula for key in keys] == ["3*P*L/16", "5*P/16", "7*P*L**3/(768*EI)", "0"]
    assert [key.shown() for key in keys] == ["3PL/16", "5P/16", "7PL³/(768EI)", "0"]
    assert keys[0].box_unit == keys[3].box_unit == "in terms of P and L"


def test_the_text_and_figure_show_letters_and_no_stand_ins():
    variant = variant_of(PROPPED)
    assert variant.statement == r"A load $P$ acts $\frac{L}{2}$ from A."
    labels = re.findall(r"<text.*?</text>", variant.figures()[0].svg, re.DOTALL)
    assert {re.sub("<.*?>", "", label) for label in labels} == {"A", "B", "C", "P", "L/2"}


@pytest.mark.parametrize("source", [PROPPED, NO_MODEL, CANTILEVER + 'per = "EI"'])
def test_every_key_as_printed_earns_full_marks(source):
    quiz = OneQuestionQuiz(source)
    for texts in ([key.shown() for key in quiz.keys], [str(key.value) for key in quiz.keys]):
        assert {mark.status for mark in quiz.marks(*texts)} == {"correct"}


def test_any_equivalent_is_right():
    quiz = OneQuestionQuiz(PROPPED)
    right = (
        "3PL/16 | 0.1875 P L | 0,1875PL | 0.188LP | 3/16 PL | (3/16)*P*L | 3pl/16 | 3·P·L/16"
        " | 3 x P x L / 16 | PL/2 - 5PL/16 | M_A = 3PL/16 | 3PL/16 acw"
        " | 3PL/16 kNm | \\frac{3PL}{16} | ³⁄₁₆PL | 3P(L/16) | MA = PL/2 - RB L = 3PL/16."
    )
    assert misjudged(quiz, [], "correct", right) == []
    assert misjudged(quiz, [], "wrong", "3P/16 | 3PL^2/16 | 0.19PL | 3PL/16 cw | 9.4 | 0") == []
    assert misjudged(quiz, [], "review", "3WL/16 | PL3/16 | P^P^P^P^99 | 3PL/16 or PL/8") == []
    deflections = "7PL^3/768EI | 7PL³/768 EI | 7*P*L**3/(768*E*I) | 7/768 PL^3/EI | 7pl^3/768ei ↓"
    assert misjudged(quiz, ["", ""], "correct", deflections) == []
    assert misjudged(quiz, ["", ""], "wrong", "7PL^3/768 | 7PL^3/768E | 7PL^3/768*EI") == []
    assert misjudged(quiz, ["", "", ""], "correct", "0 | zero | PL - LP") == []


def test_a_template_needs_no_model():
    quiz = OneQuestionQuiz(NO_MODEL)
    assert misjudged(quiz, [], "correct", "wL²/8 | wl^2/8 | -0.125wL^2 | ωℓ²/8 | ⅛wL²") == []
    slopes = "wL^3/24EI - M0 L/3EI | L(wL² - 8M₀)/24EI | (0.0417wL^3 - 0.333M_0 L)/EI"
    assert misjudged(quiz, [""], "correct", slopes) == []
    assert misjudged(quiz, [""], "wrong", "wL^3/24EI | wL^3/24EI - M0 L/6EI") == []


def test_follow_through_mistakes_and_signs():
    quiz = OneQuestionQuiz(PROPPED)
    first, second, *_ = quiz.marks("PL/8", "3P/8")
    assert (first.score, first.slip) == (Fraction(1, 4), "mistake:0")
    assert (second.status, second.slip) == ("correct", "follow")
    assert quiz.last("0", "P/2").status == "wrong"
    assert quiz.last("-3PL/16").slip == "sign"


def test_a_students_formula_stays_text_in_the_feedback():
    assert r"P\*L\*2" in OneQuestionQuiz(PROPPED).last("P*L*2").feedback


def test_a_formula_is_described_without_its_key():
    quiz = OneQuestionQuiz(PROPPED)
    part, key = quiz.variant.parts[0], quiz.keys[0]
    assert preview_answer("PL²/4", part, key, None) == (True, "PL^2/4")
    assert not preview_answer("QL/4", part, key, None)[0]


def test_examples_can_expect_formulas():
    def errors(source):
        return check_template(read_template(source, "t"), 1, str, quick=True).errors

    assert errors(PROPPED) == []
    (error,) = errors(PROPPED.replace('"5*P/16"', '"5*P*L/16"'))
    assert "expect.RB" in error


@pytest.mark.parametrize("source", [TWO_LOADS, NO_MODEL.replace("w*L**2/8", "w*hypot(L, L)**2")])
def test_an_answer_with_no_one_formula_is_refused(source):
    with pytest.raises(QbankError, match="no one formula"):
        variant_of(source)


def test_a_closed_form_must_agree_with_the_solver(monkeypatch):
    solve = PlaneModel.ask
    monkeypatch.setattr(PlaneModel, "ask", lambda model, query: 1.001 * solve(model, query))
    with pytest.raises(QbankError, match="cannot be trusted"):
        variant_of(PROPPED + "\n# with a broken solver")


@pytest.mark.parametrize("source", [CANTILEVER, WITH_EI])
def test_a_multiple_of_one_over_ei(source):
    quiz = OneQuestionQuiz(source + 'per = "EI"')
    assert (quiz.keys[0].shown(), quiz.keys[0].box_unit) == ("135/EI", "/EI")
    right = (
        "135/EI | 135 | 135 kN m^3/EI | 135/EI kNm³ | 405/3EI | 405/(3 EI) | 135/(E*I) ↓"
        " | 135/EI m | 1.35e14 Nmm3/EI | δ = 135/EI"
    )
    assert misjudged(quiz, [], "correct", right) == []
    assert misjudged(quiz, [], "wrong", "135/EA | 135/EI up | 135/2EI | 135 kN/EI") == []
    assert misjudged(quiz, [], "review", "135 EI | 135/EI mm") == []


def test_over_ei_is_accepted_only_where_the_model_has_no_ei():
    for unit in ("m", "mm"):
        quiz = OneQuestionQuiz(f'{CANTILEVER}unit = "{unit}"')
        assert misjudged(quiz, [], "correct", "135/EI | 135 kNm^3/EI | 135/EI m down") == []
    assert OneQuestionQuiz(WITH_EI).last("0.00675/EI").status == "review"


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (WITH_EI.replace('EI = "EI"', "EI = 20000"), "gives EI a value"),
        (WITH_EI.replace("EI = {", "k = {").replace('= "EI"', '= "k"'), "cannot tell which"),
    ],
)
def test_per_refuses_a_stiffness_that_it_cannot_take_out(source, message):
    with pytest.raises(QbankError, match=message):
        variant_of(source + 'per = "EI"')
