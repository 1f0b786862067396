"""Optional, bonus and excerpted questions, from the blueprint to the gradebook."""

import csv
import shutil
import sqlite3
import warnings
from contextlib import closing
from fractions import Fraction
from pathlib import Path

import pytest

from qbank import Bank
from qbank.papers.part_marks import in_halves
from tests.samples import write, write_rows

HEAD = """title = "T"
topic = "sums"
statement = "Take {{ x }}."
[params]
x = { from = 11, to = 500 }
"""
CHAIN = f"""id = "chain"\n{HEAD}
[[parts]]
id = "p"
ask = "Double it."
answer = "2*x"
marks = 2
[[parts]]
id = "q"
ask = "Find 2x + 100."
answer = "2*x + 100"
follow = "p + 100"
marks = 3
[[parts]]
id = "r"
ask = "Find 6x + 300."
answer = "3*q"
follow = "3*q"
solution = "Treble the result of part (b)."
marks = 4
[[parts]]
id = "s"
ask = "Take 7 from (c)."
answer = "r - 7"
marks = 0
"""
OPTIONS = 'ask = "Which?"\nchoices = ["ant", "bee", "cat", "dog"]\nshuffle = false\n'
SOURCES = [
    CHAIN,
    f'id = "f"\n{HEAD}[[parts]]\nid = "y"\nask = "Double it."\nanswer = "2*x"',
    f'id = "one"\n{HEAD}[[parts]]\nid = "y"\n{OPTIONS}answer = "ant"',
    f'id = "many"\n{HEAD}[[parts]]\nid = "y"\n{OPTIONS}type = "multiple"\nanswer = ["ant", "bee"]',
]
# Q1 counts, with the best two of Q2 to Q5, for 4 + 6 + 6 = 16 marks. Q6 is a bonus of 3.
CHOICE = """
{ template = "f", marks = 4, compulsory = true },
{ template = "f", marks = 6, count = 4 },
{ template = "f", marks = 3, bonus = true }
"""


@pytest.fixture(scope="module")
def stocked(_empty_bank, tmp_path_factory):
    folder = tmp_path_factory.mktemp("formats")
    path = shutil.copy(_empty_bank, folder / "qbank.db")
    with Bank(path) as bank, warnings.catch_warnings(action="ignore"):
        for source in SOURCES:
            bank.add_templates(write(folder / "t.toml", source))
    return path


@pytest.fixture(autouse=True)
def _own_bank(qbank, stocked):
    shutil.copy(stocked, "qbank.db")


def create(qbank, lines, *options, top="", section="", copies=4, status=0):
    text = f'name = "e"\nseed = 1\n{top}\n[[sections]]\n{section}\nquestions = [{lines}]'
    command = ("paper", "create", write("e.toml", text), "--copies", copies, *options)
    return qbank(*command, status=status)


def issued(qbank):
    return [each["questions"] for each in qbank("paper", "key", "e", "--json").json["students"]]


def grade(qbank, labels, *rows):
    numbered = ([f"{n:03}", *row] for n, row in enumerate(rows, 1))
    return qbank("grade", "e", write_rows("s.csv", [["id", *labels], *numbered]), "--yes")


def students(qbank):
    return qbank("results", "e", "--json").json["students"]


def scores(qbank):
    return [each["score"] for each in students(qbank)]


def sit_choice(qbank):
    """Each letter is an answer: right, wrong, blank (.) or one for review (?)."""
    create(qbank, CHOICE, section="answer_any = 3")
    rows, patterns = [], ["RRRRRR", "WWRW..", "R..R.R", "RW?R.."]
    for questions, pattern in zip(issued(qbank), patterns, strict=True):
        keys = [2 * question["params"]["x"] for question in questions]
        typed = {"W": 1, ".": "", "?": "see my working"}
        rows.append([typed.get(letter, key) for letter, key in zip(pattern, keys, strict=True)])
    return grade(qbank, [f"Q{n}a" for n in range(1, 7)], *rows)


def test_the_compulsory_the_best_others_and_the_bonus_make_the_score(qbank):
    table = [line.split() for line in sit_choice(qbank).out.splitlines()]
    assert ["001", "4", "6", "6", "(6)", "(6)", "3", "19"] in table
    assert ["004", "4", "(0)", "?0", "6", "-", "-", "10"] in table
    marked = students(qbank)
    assert [each["score"] for each in marked] == [19, 6, 13, 10]
    assert {each["out_of"] for each in marked} == {16}
    assert [p["label"] for p in marked[0]["parts"] if not p.get("counted", True)] == ["Q4a", "Q5a"]
    assert "marked 19" in qbank("history", "e", "001").out
    qbank("override", "e", "004", "Q3a", "5")
    assert scores(qbank)[3] == 15


def test_files_and_feedback_follow_the_questions_that_count(qbank):
    sit_choice(qbank)
    qbank("results", "e", "--out", "book.csv")
    first = next(csv.DictReader(Path("book.csv").read_text("utf-8-sig").splitlines()))
    assert (first["score"], first["out_of"]) == ("19", "16")
    assert first["status"] == "Q4 and Q5 not counted"
    assert "16 is written for 001" in qbank("results", "e", "--out", "m.csv", "--to", "moodle").err
    qbank("feedback", "e", "--out", "back", "--format", "html")
    page = Path("back/001.html").read_text("utf-8")
    assert "19 / 16" in page
    assert page.count("6 / 6, not counted") == 2
    assert Path("back/003.html").read_text("utf-8").count("[not chosen]</span></h3>") == 3
    losses = qbank("paper", "export", "e", "--to", "moodle", "--out", "e.xml", "--variants", 1).err
    assert "best 2 of Q2, Q3, Q4 and Q5" in losses
    assert "no bonus questions" in losses


def test_an_unchosen_question_is_not_a_wrong_answer_in_the_statistics(qbank):
    sit_choice(qbank)
    found = qbank("stats", "e", "--json").json
    last = found["parts"][4]
    assert (last["facility"], last["blank"], last["unchosen"]) == (1, 0, 3)
    assert (found["out_of"], found["scores"]["mean"]) == (16, 12)
    assert found["scores"]["histogram"][-1]["high"] == 19


def test_a_dropped_question_leaves_the_choice_among_the_rest(qbank):
    sit_choice(qbank)
    qbank("regrade", "e", "--drop", "Q4")
    assert [(each["score"], each["out_of"]) for each in students(qbank)] == [
        (score, 16) for score in (19, 6, 7, 4)
    ]


def test_the_paper_says_which_questions_count(qbank):
    create(qbank, CHOICE, "--out", "o", "--format", "html", "--no-key", section="answer_any = 3")
    page = Path("o/students/001.html").read_text("utf-8")
    assert "Answer question 1, and any 2 of questions 2 to 5." in page
    assert "Question 6 is a bonus question." in page
    assert "[4 marks, compulsory]" in page
    changed = create(qbank, CHOICE, "--replace", section="answer_any = 4", status=1)
    assert "another rule for which questions count" in changed.err


def test_unequal_options_are_out_of_the_dearest_with_a_warning(qbank):
    lines = ", ".join(f'{{ template = "f", marks = {marks} }}' for marks in (2, 7, 5))
    run = create(qbank, lines, section="answer_any = 2")
    assert "12 marks" in run.out
    assert "unequal marks" in run.err


@pytest.mark.parametrize(
    ("lines", "section", "message"),
    [
        (CHOICE, "answer_any = 6", "has 5 questions besides its bonus"),
        (CHOICE, "answer_any = 1", "make it more than 1"),
        ('{ template = "f", bonus = true }', "", "out of nothing"),
        ('{ template = "f", bonus = true, compulsory = true }', "", "both compulsory and a bonus"),
        ('{ topic = "sums", parts = ["p"] }', "", "parts belong to one template"),
        ('{ template = "chain", parts = ["z"] }', "", "questions[0].parts"),
        ('{ template = "chain", parts = ["p", "s"] }', "", 'speaks of (c), which is "r"'),
    ],
)
def test_a_format_that_cannot_work_is_refused(qbank, lines, section, message):
    assert message in create(qbank, lines, section=section, status=1).err


def test_all_or_nothing_has_no_part_marks_and_no_penalty(qbank):
    lines = (
        '{ template = "one" }, { template = "many", marks = 2 }, { template = "one", bonus = true }'
    )
    create(qbank, lines, top='negative = "1/3"\nmultiple = "all-or-nothing"')
    rows = [["A", "A B", "A"], ["A", "A", "B"], ["B", "C D", ""], ["", "A B C", ""]]
    grade(qbank, ["Q1a", "Q2a", "Q3a"], *rows)
    assert scores(qbank) == [4, 1, -1 / 3, 0]


def test_an_excerpt_is_lettered_afresh_and_carries_an_error_across_a_missing_part(qbank):
    line = '{ template = "chain", parts = ["s", "r", "p"] }'
    create(qbank, line, "--out", "o", "--format", "html", "--solutions", copies=1)
    (question,) = issued(qbank)[0]
    parts = [(part["label"], part["id"], part["marks"]) for part in question["parts"]]
    assert parts == [("Q1a", "p", 2), ("Q1b", "r", 4), ("Q1c", "s", 0)]
    assert "Take 7 from (b)." in Path("o/students/001.html").read_text("utf-8")
    booklet = Path("o/keys/solutions/001.html").read_text("utf-8")
    assert "Treble the result of a step that is not asked here." in booklet
    assert "Find 2x + 100." in booklet
    wrong = 5 * question["params"]["x"]
    grade(qbank, ["Q1a", "Q1b"], [wrong, 3 * (wrong + 100)])
    assert scores(qbank) == [4]
    qbank(
        "template",
        "add",
        write("t.toml", CHAIN.replace('"2*x"', '"5*x"').replace("2*x +", "5*x +")),
    )
    qbank("regrade", "e")
    assert scores(qbank) == [6]


def test_full_marks_go_to_all_who_handed_in_and_can_be_undone(qbank):
    create(qbank, '{ template = "chain", parts = ["p", "q"] }', copies=3)
    grade(qbank, ["Q1a", "Q1b"], [7, 107], ["", 1])
    qbank("override", "e", "001", "Q1a", "1")
    assert "full marks for Q1a" in qbank("regrade", "e", "--full-marks", "1a").out
    assert scores(qbank) == [5, 2, None]
    assert "--restore Q1a" in qbank("override", "e", "001", "Q1a", "0", status=1).err
    assert [part["label"] for part in qbank("stats", "e", "--json").json["parts"]] == ["Q1b"]
    with Bank("qbank.db") as bank:
        bank.regrade("e", restore="Q1a", full_marks="Q1b")
    assert scores(qbank) == [4, 3, None]


@pytest.mark.parametrize(
    ("marks", "weights", "shares"),
    [
        (10, [2, 3, 4], "2 7/2 9/2"),
        (10, [1, 1, 1], "3 7/2 7/2"),
        (2, [1, 1, 0, 20], "1/2 1/2 0 1"),
        (1, [1, 1, 1], "1/3 1/3 1/3"),
        ("5/4", [1, 4], "1/4 1"),
        (2, ["3/4", "5/4"], "3/4 5/4"),
    ],
)
def test_part_marks_are_halves_where_the_total_allows(marks, weights, shares):
    found = in_halves(Fraction(marks), list(map(Fraction, weights)))
    assert found == tuple(map(Fraction, shares.split()))


def test_a_paper_stored_without_part_marks_keeps_its_exact_shares(qbank):
    def marks():
        return [part["marks"] for part in issued(qbank)[0][0]["parts"]]

    line = '{ template = "chain", marks = 10 }'
    create(qbank, line, "--out", "o", "--format", "html", "--no-key")
    assert marks() == [2, 3.5, 4.5, 0]
    with closing(sqlite3.connect("qbank.db")) as bank, bank:
        bank.execute("update editions set questions = json_remove(questions, '$[0].part_marks')")
    create(qbank, line, "--replace", copies=5)
    qbank("template", "add", write("t.toml", CHAIN.replace("Treble", "Triple")))
    assert "version 2" in qbank("regrade", "e").out
    assert marks() == [20 / 9, 30 / 9, 40 / 9, 0]
