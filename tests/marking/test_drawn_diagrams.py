"""Drawn diagrams: their text form, their marks and feedback, and errors carried forward."""

import random
from fractions import Fraction

import pytest

from qbank.errors import QbankError
from qbank.marking.marks import Response
from qbank.marking.preview import preview_answer
from tests.marking.one_question_quiz import OneQuestionQuiz
from tests.marking.random_beams import PARTS, HandBeam, text

# RA = 24 kN and RB = 54 kN.
MODEL = """
[model]
kind = "beam"
points = { A = 0, B = 6, C = 8 }
supports = { A = "pin", B = "roller" }
loads = [{ over = "A-B", down = 10 }, { at = "C", down = 18 }]
"""
SHEAR, MOMENT = "0:24 6:-36 6:18 8:18", "0:0 hump 2.4:28.8 hump 6:-36 8:0"
BEAMS = [HandBeam(seed) for seed in range(8)]


def drawn(answer, **keys):
    lines = [f"{name} = {value!r}" for name, value in keys.items()]
    return "\n".join(["[[parts]]", 'id = "d"', 'type = "diagram"', f"answer = '{answer}'", *lines])


def number(answer, name="n"):
    return f"[[parts]]\nid = '{name}'\nanswer = '{answer}'\n"


def overhang(**rules):
    return OneQuestionQuiz(MODEL + PARTS, **rules)


def said(mark):
    return mark.feedback.replace("\N{NO-BREAK SPACE}", " ")


def test_the_key_is_in_the_text_form():
    assert [key.value for key in overhang().keys] == [24, SHEAR, MOMENT]


@pytest.mark.parametrize(
    "typed",
    [
        "0:24, 6:-36, 6:18, 8:18.",
        "0:24,6:-36,6:18,8:18",
        "0 : 24;6 : \N{MINUS SIGN} 36\n6:+18\t8:18",
        "(0, 24) (6, -36) (6,18) -> (8; 18)",
        "'0m:24kN 6 m:-36 kN 6000mm:18000 N 8:1.8e1",
        "A:24 B:-36 b:18 C:18",
        "x=0:24,0 6,0:-36 12/2:18 straight 8:18",
        "8:18 6:18 6:-36 0:24",
    ],
)
def test_the_text_form_is_read_however_it_is_typed(typed):
    quiz = overhang()
    assert preview_answer(typed, quiz.variant.parts[1], quiz.keys[1], None) == (True, SHEAR)
    assert quiz.last("", typed).status == "correct"


@pytest.mark.parametrize(
    ("typed", "why"),
    [
        ("24", "has no points"),
        ("0:24", "two places or more"),
        ("00:24:00", "into a time"),
        (Response("1899-12-31 00:24:00", "date"), "into a time"),
        (Response(SHEAR, "struck"), "struck out"),
        ("0:24 6:-36 3:18 8:18", "x = 3 comes after the one at x = 6"),
        ("0:24 9:18", "runs from 0 to 8"),
        ("0:24 6: 8:18", "run together"),
        ("0:24 curve 6:-36", '"24 curve" is not a number'),
        ("0:24 6:-36 hump", "between two points"),
        ("0:1,200 8:18", "The comma may be"),
        ("0:24 8:1/0", "not a number"),
        ("0:24 8:<b>*", '"?b??" is not a number'),
    ],
)
def test_what_cannot_be_read_goes_to_review_with_the_reason(typed, why):
    mark = overhang().last("", typed)
    assert mark.status == "review"
    assert why in said(mark)


@pytest.mark.parametrize(
    ("shear", "moment"),
    [
        ("0:0 0:24 6:-36 6:0 6:18 8:18 8:0", "0:0 0:0 HUMP 2,4:28,8 Hump 6:-36 8:0"),
        ("0:24 2.4:0 3:-6 5.95:-35.5 6:-36 6:18 7:18 8:18", MOMENT.replace("8:0", "7:-18 8:0")),
        ("0:24.1 5.99:-36 6.01:18 8:18", "0:0 hump 1:19 hump 2.5:29 hump 4.8:0 hump 6:-36 8:0"),
        (SHEAR, text([*((x / 5, 24 * x / 5 - x * x / 5) for x in range(31)), (8, 0)])),
    ],
)
def test_an_equivalent_drawing_earns_full_marks(shear, moment):
    marks = overhang().marks("24", shear, moment)
    assert [(mark.status, mark.feedback) for mark in marks] == [("correct", "")] * 3


@pytest.mark.parametrize(
    ("moment", "share", "message"),
    [
        # Of 11 points: 3 for the curve, 3 and 1 for the peak, 3 at B, and 1 for the straight.
        ("0:0 2.4:28.8 6:-36 8:0", 0.7, "under a uniform load the moment is a parabola"),
        ("0:0 dip 2.4:28.8 dip 6:-36 8:0", 0.7, "bows toward positive values"),
        ("0:0 hump 6:-36 8:0", 0.6, "peaks at 28.8 kN·m, at x = 2.4 m"),
        (
            "0:0 hump 3:28.8 hump 6:-36 8:0",
            0.9,
            "The peak is at x = 2.4 m, where the shear is zero",
        ),
        ("0:0 hump 2.4:45 hump 6:-36 8:0", 0.7, "yours is 45 kN·m"),
        ("0:0 hump 2.4:28.8 hump 6:-36 dip 8:0", 0.9, "the moment is a straight line"),
        ("0:0 hump 2.4:28.8 hump 6:-36 7:10 8:0", 0.9, "Your point at x = 7 m is off it"),
        ("0:0 hump 2.4:28.8 hump 6:-36 8:-9", 0.8, "the moment must be zero at C"),
        ("0:0 hump 2.4:28.8 hump 6:-36 6:-9 8:0", 0.7, "only a couple makes the moment jump"),
        ("0:0 dip 2.4:-28.8 dip 6:36 8:0", 0, "upside down"),
        ("0:0 hump 3:45 hump 6:0 8:0", 0.25, "left out the load at C"),
        ("0:0 1:50 2:-9 2.4:28.8 4:-50 5:9 6:-36 8:0", 0, "goes up and down"),
        ("0:0 8:0", 0, "A flat line earns nothing"),
    ],
)
def test_a_slip_costs_its_points_and_is_told_in_mechanics(moment, share, message):
    mark = overhang().last("", "", moment)
    assert (float(mark.score), message in said(mark)) == (share, True), mark


def test_the_blueprint_may_let_a_drawing_that_is_upside_down_keep_marks():
    mark = overhang(slips={"sign": 0.5}).last("", "0:-24 6:36 6:-18 8:-18")
    assert (mark.score, mark.slip) == (Fraction(1, 2), "sign")


@pytest.mark.parametrize("beam", BEAMS)
def test_the_keys_drawing_and_one_by_hand_statics_earn_full_marks(beam):
    quiz = OneQuestionQuiz(beam.source)
    shown = [
        key.shown(slot.tolerance) for key, slot in zip(quiz.keys, quiz.paper.slots, strict=True)
    ]
    by_hand = [text(beam.shear()), text(beam.moment())]
    for drawings in ([key.value for key in quiz.keys[1:]], shown[1:], by_hand):
        marks = quiz.marks("", *drawings)[1:]
        assert [(mark.status, mark.feedback) for mark in marks] == [("correct", "")] * 2


@pytest.mark.parametrize("beam", BEAMS)
def test_each_planted_slip_gets_its_message(beam):
    quiz, load = OneQuestionQuiz(beam.source), beam.point_loads[beam.x[1]]
    shear, moment = beam.shear(), text(beam.moment())
    no_jump = shear[:2] + [(x, value + load) for x, value in shear[2:]]
    open_end = [*beam.moment()[:-1], (beam.x[-1], -25)]
    parabola = "under a uniform load the moment is a parabola"
    planted = [
        ((text(no_jump),), f"the shear must drop by {load} kN at B"),
        ((text([(x, -value) for x, value in shear]),), "upside down"),
        (("", moment.replace("hump ", "")), parabola),
        (("", moment.replace("hump", "dip")), parabola),
        (("", text(open_end)), "the moment must be zero at E"),
    ]
    for answers, message in planted:
        mark = quiz.last("", *answers)
        assert mark.score < 1
        assert message in said(mark)


def test_a_flat_line_or_a_scribble_earns_next_to_nothing():
    chance, scores = random.Random(1), []
    for beam in BEAMS:
        quiz, end = OneQuestionQuiz(beam.source), beam.x[-1]
        flat = [text([(0, level), (end, level)]) for level in (0, beam.reaction)]
        shotgun = text([(x, value) for x in beam.x for value in range(-90, 90, 4)])
        zigzag = text([(end * n / 30, chance.uniform(-60, 60)) for n in range(31)])
        for drawing in (*flat, shotgun, zigzag):
            assert all(mark.score <= 0.1 for mark in quiz.marks("", drawing, drawing))
        guess = text([(x, chance.uniform(-60, 60)) for x in beam.x])
        scores += [mark.score for mark in quiz.marks("", guess, guess)[1:]]
    assert sum(scores) / len(scores) < 0.05


@pytest.mark.parametrize("beam", BEAMS)
def test_diagrams_from_a_wrong_reaction_lose_nothing_more(beam):
    quiz, own = OneQuestionQuiz(beam.source), round(beam.reaction + 7, 1)
    shear, moment = text(beam.shear(own)), text(beam.moment(own))
    marks = quiz.marks(str(own), shear, moment)
    assert [(mark.score, mark.slip) for mark in marks[1:]] == [(1, "follow")] * 2
    assert quiz.last(str(own), "", moment).score == 1
    # With the reaction right, the shear diagram has the error, and only it is marked down.
    scores = [mark.score for mark in quiz.marks(f"{beam.reaction:.5g}", shear, moment)]
    assert (scores[0], scores[1] < 1, scores[2]) == (1, True, 1)
    assert quiz.last("", "", moment).score < 1


def test_a_carried_error_may_be_worked_from_either_end_and_pays_the_penalty():
    # RA = 30 from the left peaks at 45; the moment at B is taken from the overhang.
    answers = "30", "0:30 6:-30 6:18 8:18", "0:0 hump 3:45 hump 6:-36 8:0"
    assert [mark.score for mark in overhang().marks(*answers)] == [0, 1, 1]
    marks = overhang(follow_penalty=0.25).marks(*answers)
    assert [mark.score for mark in marks[1:]] == [Fraction(3, 4)] * 2
    assert "your own answer to Q1a" in marks[1].feedback


def test_a_new_slip_after_a_carried_error_costs_only_itself():
    mark = overhang().last("27", "", "0:0 2.7:36.45 6:-18 8:0")
    assert (float(mark.score), mark.slip) == (0.7, "shape")
    assert "your own Q1a" in mark.feedback


def test_working_from_both_ends_does_not_excuse_a_jump_the_wrong_way():
    model = """
    [model]
    kind = "beam"
    points = { A = 0, C = 2, B = 6 }
    supports = { A = "pin", B = "roller" }
    loads = [{ at = "C", down = 30 }, { at = "C", clockwise = 12 }]
    """
    parts = number('reaction("A", "up")', "RA") + number('reaction("B", "up")', "RB")
    quiz = OneQuestionQuiz(model + parts + drawn("moment_diagram()"))
    # RA = 18 and RB = 12, so the moment jumps up from 36 to 48.
    assert quiz.last("19", "11", "0:0 2:38 2:44 6:0").score == 1
    mark = quiz.last("22", "8", "0:0 2:44 2:32 6:0")
    assert (mark.score < 1, mark.slip) == (True, "jump")


def test_an_earlier_error_that_was_not_carried_excuses_nothing():
    for moment in ("0:0 dip 3:45 dip 6:-36 8:0", "0:0 hump 6:-36 8:0"):
        alone = overhang().last("", "", moment)
        assert overhang().last("70", "0:24 6:-36 8:-36", moment) == alone


def test_nothing_follows_from_a_shear_diagram_that_is_no_attempt():
    assert overhang().last("", "0:5 8:5", "0:0 8:40").score == 0


def test_a_wrong_support_moment_is_carried_into_a_continuous_beams_diagrams():
    model = """
    [model]
    kind = "beam"
    points = { A = 0, B = 4, C = 8 }
    supports = { A = "pin", B = "roller", C = "roller" }
    loads = [{ over = "A-C", down = 10 }]
    """
    quiz = OneQuestionQuiz(model + number('moment("B")') + drawn("moment_diagram()"))
    # MB = −wL²/8 = −20, with peaks of 9wL²/128. With MB = −16, RA = 16 and the peaks are 12.8.
    assert quiz.last("", "0:0 hump 1.5:11.25 hump 4:-20 hump 6.5:11.25 hump 8:0").score == 1
    own = "0:0 hump 1.6:12.8 hump 4:-16 hump 6.4:12.8 hump 8:0"
    assert (quiz.last("-16", own).score, quiz.last("-20", own).score < 1) == (1, True)


def test_a_moment_at_a_hinge_is_named():
    model = """
    [model]
    kind = "beam"
    points = { A = 0, B = 2, C = 4, D = 6 }
    supports = { A = "fixed", D = "roller" }
    hinges = ["B"]
    loads = [{ at = "C", down = 20 }]
    """
    quiz = OneQuestionQuiz(model + drawn("moment_diagram()"))
    assert quiz.last("0:-20 4:20 6:0").score == quiz.last("0:-20 2:0 4:20 6:0").score == 1
    assert "A hinge carries no moment" in quiz.last("0:-20 2:9 4:20 6:0").feedback


# A column AB, 4 m high, and a beam BC, 6 m long. HA = 10 kN to the left, and RC = 40/6 + 18.
FRAME = """
[model]
kind = "frame"
points = { A = [0, 0], B = [0, 4], C = [6, 4] }
members = ["A-B", "B-C"]
supports = { A = "pin", C = "roller" }
loads = [{ at = "B", right = 10 }, { over = "B-C", down = 6 }]
"""


@pytest.mark.parametrize(
    ("query", "right", "reaction", "own", "carried"),
    [
        ('moment_diagram("A-B")', "0:0 4:40", '"A", "left"', "12", "0:0 4:48"),
        ('moment_diagram("B-A")', "0:-40 4:0", '"A", "left"', "12", "0:-48 4:0"),
        ('shear_diagram("A-B")', "0:10 4:10", '"A", "left"', "12", "0:12 4:12"),
        ('axial_diagram("A-B")', "0:-11.3 4:-11.3", '"C", "up"', "18", "0:-18 4:-18"),
        ('shear_diagram("B-C")', "0:11.3 6:-24.7", '"C", "up"', "18", "0:18 6:-18"),
        (
            'moment_diagram("C-B")',
            "0:0 hump 4.11:50.7 hump 6:40",
            '"C", "up"',
            "18",
            "0:0 hump 3:27 hump 6:0",
        ),
    ],
)
def test_a_frames_member_is_drawn_from_its_first_end(query, right, reaction, own, carried):
    quiz = OneQuestionQuiz(FRAME + number(f"reaction({reaction})") + drawn(query))
    assert quiz.last("", right).score == quiz.last(own, carried).score == 1
    assert quiz.last("", carried).score < 1


def test_a_diagram_that_is_zero_throughout_is_a_flat_line():
    quiz = OneQuestionQuiz(FRAME + drawn('axial_diagram("B-C")'))
    assert (quiz.last("0:0 6:0").score, quiz.last("0:10 6:10").score) == (1, 0)


def test_an_influence_line_must_jump_at_its_section():
    model = MODEL.replace("loads = [", "moving = {}\n#")
    quiz = OneQuestionQuiz(model + drawn('influence_line("shear", 2)'))
    assert quiz.last("0:0 2:-0.33 2:2/3 8:-0.33").score == 1
    assert "must rise by 1 at x = 2 m" in said(quiz.last("0:0 2:0.667 8:-0.333"))


SPAN = """
[model]
kind = "beam"
points = { A = 0, B = 6, C = 8 }
supports = { A = "pin", B = "roller" }
EI = 1e4
loads = [{ over = "A-B", down = 10 }]
"""


def test_a_deflected_shape_with_no_unit_is_a_sketch_to_any_scale():
    quiz = OneQuestionQuiz(SPAN + drawn("deflected_shape()"))
    for sketch in ("0:0 dip 6:0 8:1", "0:0 dip 2.8:-50 dip 6:0 8:20", quiz.keys[0].value):
        assert quiz.last(sketch).score == 1
    wrong = {
        "0:0 dip 6:0 8:-1": "The beam moves up at C",
        "0:0 dip 6:-1 8:1": "A support does not move",
        "0:0 hump 6:0 8:1": "Between A and B the beam moves down",
        "0:0 3:-1 6:0 8:1": "sags",
        "0:0 dip 6:0 hump 8:1": "stays straight",
        "0:0 dip 3:5 dip 6:0 8:1": "off it",
    }
    for sketch, message in wrong.items():
        assert message in quiz.last(sketch).feedback


def test_a_deflected_shape_with_a_unit_needs_its_values():
    # 5wL⁴/384EI at midspan; the overhang turns through wL³/24EI.
    quiz = OneQuestionQuiz(SPAN + drawn("deflected_shape()", unit="mm"))
    assert quiz.last("0:0 dip 3:-16.9 dip 6:0 8:18").score == 1
    assert "peaks at −16.88 mm" in said(quiz.last("0:0 dip 3:-10 dip 6:0 8:18"))


def test_the_axes_take_the_parts_unit_and_tolerance():
    quiz = OneQuestionQuiz(MODEL + drawn("shear_diagram()", unit="N", tolerance="5%"))
    assert quiz.keys[0].value == "0:24000 6:-36000 6:18000 8:18000"
    assert quiz.last("0:25000 6:-35000 6:18000 8:18000").score == 1
    assert quiz.last(Response(SHEAR, unit="kN")).score == 1  # under a sheet's heading "Q1a (kN)"


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (MODEL + drawn("max_shear()"), "this is not a diagram"),
        (MODEL + drawn("shear_diagram()", unit="kN*m"), "is not in kN·m"),
        (MODEL + drawn("shear_diagram()", positive="down"), 'has no "positive"'),
        (FRAME + drawn("moment_diagram()"), "name a member"),
    ],
)
def test_an_authors_mistake_is_named(source, message):
    with pytest.raises(QbankError, match=message):
        OneQuestionQuiz(source)
