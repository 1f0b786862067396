"""A student who sat someone else's paper, or a spare."""

from contextlib import closing
from pathlib import Path

import pytest

from qbank.store.schema import open_bank
from tests.cli.class_of_four import Quiz
from tests.samples import write_rows
from tests.web.lecturer import Lecturer


@pytest.fixture
def quiz(qbank, empty_bank):
    return Quiz(qbank, questions=2)


def swap_unannounced(quiz):
    rows = [("S1", *quiz.right("S2")), ("S2", *quiz.right("S1")), ("S3", *quiz.right("S3"))]
    return quiz.grade(*rows)


def test_every_layout_of_sheet_says_which_paper_was_sat(qbank, quiz):
    qbank("paper", "add", "quiz", "--copies", 1)
    quiz.grade(("S1", "s2", *quiz.right("S2")), columns=["Paper of"])
    long = [("S2", *pair, "") for pair in zip(quiz.labels, quiz.right("S1"), strict=True)]
    long[1] = (*long[1][:3], "S1")
    write_rows("long.csv", [("student_id", "part", "answer", "paper_of"), *long])
    own = zip(quiz.labels, quiz.right("spare-1"), strict=True)
    write_rows("S3.csv", [("part", "answer"), ("paper_of", "spare-1"), *own])
    qbank("grade", "quiz", "long.csv", "S3.csv")
    quiz.grade(("S4", *quiz.right("S3")))
    qbank("grade", "quiz", write_rows("who.csv", [("student_id", "paper_of"), ("S4", "S3")]))
    assert quiz.scores() == {"S1": 10, "S2": 10, "S3": 10, "S4": 10}


def test_an_unknown_paper_stops_the_import(quiz):
    told = quiz.grade(("S1", "S22", *quiz.right("S2")), columns=["paper_of"], status=1).err
    assert 'row 2: paper_of: no student "S22"' in told
    assert quiz.scores()["S1"] is None


def test_feedback_follow_through_regrades_and_statistics_use_the_paper_sat(qbank, quiz):
    keys = quiz.keys()
    w, a = (keys["S2"][0]["params"][name] for name in "wa")
    carried = ["1000", f"{1000 * a - w * a**2 / 2:g}", *quiz.right("S2")[2:]]
    quiz.grade(("S1", "S2", *carried), columns=["paper_of"])
    assert quiz.scores()["S1"] == 0 + 3 + 5
    qbank("regrade", "quiz", "--drop", "Q2a")
    assert quiz.scores()["S1"] == 0 + 3 + 3
    assert quiz.keys()["S1"][0]["params"] == keys["S1"][0]["params"]
    assert qbank("stats", "quiz", "--json").json["copying"] == []
    qbank("feedback", "quiz", "--out", "marked", "--format", "html")
    page = Path("marked/S1.html").read_text()
    assert f"{float(quiz.right('S2')[0]):.4g}" in page
    assert f"{float(quiz.right('S1')[0]):.4g}" not in page
    assert "Paper sat" in page


def test_going_back_to_the_own_paper_asks_if_it_costs_marks(qbank, quiz):
    row = quiz.right("S2")
    quiz.grade(("S1", "S2", *row), columns=["paper_of"])
    quiz.grade(("S1", *row))
    assert "S1 (10 to " in quiz.grade(("S1", "", *row), columns=["paper_of"], status=1).err
    assert quiz.scores()["S1"] == 10
    quiz.grade(("S1", "absent", "", "", ""))
    quiz.grade(("S1", *quiz.right("S1")))
    assert quiz.scores()["S1"] == 10


def test_a_spares_answers_move_to_the_student_who_sat_it(qbank, quiz):
    qbank("paper", "add", "quiz", "--copies", 1)
    quiz.grade(("spare-1", "0", "", *quiz.right("spare-1")[2:]))
    qbank("override", "quiz", "spare-1", "Q1a", "1")
    qbank("paper", "sat", "quiz", "S4", "spare-1")
    assert quiz.scores() == {"S1": None, "S2": None, "S3": None, "S4": 1 + 5}


def test_review_offers_the_paper_that_a_script_fits(qbank, quiz):
    assert "S1 fits that of S2, S2 fits that of S1" in swap_unannounced(quiz).err
    found = qbank("review", "quiz", "--json").json["papers_sat"]
    assert [(each["student_id"], each["paper_of"], each["score_if_sat"]) for each in found] == [
        ("S1", "S2", 10),
        ("S2", "S1", 10),
    ]
    qbank("review", "quiz", typed="y\nn\n")
    scores = quiz.scores()
    assert scores["S1"] == 10 > scores["S2"]
    assert "papers_sat" not in qbank("review", "quiz", "--json").json
    assert "sat the paper of S2" in qbank("history", "quiz", "S1").out


def test_a_copier_is_not_offered_the_neighbours_paper(qbank, quiz):
    quiz.grade(("S1", *quiz.right("S2")), ("S2", *quiz.right("S2")))
    assert "papers_sat" not in qbank("review", "quiz", "--json").json


def test_the_browser_offers_it_too(quiz, empty_bank):
    swap_unannounced(quiz)
    with closing(open_bank(empty_bank)) as database:
        lecturer = Lecturer(database)
        assert "Did S1 (Student A) sit the paper of S2?" in lecturer.page()
        lecturer.post("papers/1", sat="yes")
        assert "No script is left" in lecturer.post("papers/2", sat="yes").text
    assert quiz.scores() == {"S1": 10, "S2": 10, "S3": 10, "S4": None}
