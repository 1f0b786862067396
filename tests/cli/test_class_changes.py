"""``qbank paper add``, ``rename`` and ``withdraw``."""

import shutil
from pathlib import Path

import pytest

from qbank import Bank, QbankWarning
from tests.cli.class_of_four import ROSTER, Quiz
from tests.samples import BEAM, edited, reaction_and_moment, write, write_rows
from tests.support import DATA


@pytest.fixture
def quiz(qbank, empty_bank):
    return Quiz(qbank)


def test_a_joiner_has_new_numbers_and_only_their_paper_is_printed(qbank, quiz):
    html = ("--out", "out", "--format", "html")
    qbank("paper", "render", "quiz", *html)
    quiz.grade(("S1", *quiz.right("S1")))
    before, files = quiz.keys(), {path: path.read_bytes() for path in Path("out").rglob("*.*")}
    assert not qbank("paper", "add", "quiz", "S5", "--name", "Student E", *html).err
    after = quiz.keys()
    assert after.pop("S5")[0]["params"] not in [each[0]["params"] for each in before.values()]
    assert after == before
    assert all(path.read_bytes() == data for path, data in files.items())
    printed = Path("out/quiz-print-for-S5.html").read_text()
    assert "Student E" in printed
    assert "Student A" not in printed
    quiz.grade(("S5", *quiz.right("S5")))
    assert quiz.scores() == {"S1": 5, "S2": None, "S3": None, "S4": None, "S5": 5}


def test_a_joiner_comes_under_the_corrected_key_and_the_regraded_rules(qbank, empty_bank):
    right = 'answer = \'reaction("A", "up")\''
    plain = BEAM[: BEAM.index("[[examples]]")].replace('follow = "RA*a - w*a**2/2"', "")
    quiz = Quiz(qbank, source=edited(plain, right, right.replace('"A"', '"B"')))
    qbank("template", "add", write("span.toml", plain))
    qbank("regrade", "quiz", "--drop", "Q1b")
    qbank("paper", "add", "quiz", "S5")
    quiz.grade(("S5", *quiz.right("S5")))
    assert quiz.scores()["S5"] == 2
    qbank("regrade", "quiz", "--restore", "Q1b")
    assert quiz.scores()["S5"] == 5
    told = qbank("paper", "render", "quiz", "--as-issued", "--out", "o", "--format", "html").err
    assert 'S5 joined "quiz" after a correction' in told


def test_a_roster_adds_only_those_who_are_new(qbank, quiz):
    qbank("paper", "rename", "quiz", "S1", "N1")
    qbank("paper", "withdraw", "quiz", "S2")
    longer = write_rows("longer.csv", [*ROSTER, ("S5", "Student E")])
    done = qbank("paper", "add", "quiz", "--roster", longer)
    assert "S1 is already on the paper, as N1" in done.err
    assert "stay withdrawn: S2" in done.err
    assert list(quiz.scores()) == ["N1", "S3", "S4", "S5"]
    assert "nothing has changed" in qbank("paper", "add", "quiz", "--roster", longer).out


@pytest.mark.parametrize(
    ("command", "says"),
    [
        (("add", "quiz", "s1"), "S1 is already on"),
        (("add", "quiz", " "), "cannot be a student's id"),
        (("rename", "quiz", "S1", "S2"), "S2 is already on"),
        (("rename", "quiz", "S9", "S8"), 'no student named "S9"'),
        (("withdraw", "quiz", "S1", "S9"), 'no student named "S9"'),
        (("withdraw", "quiz", "S1", "S2", "S3", "S4"), "no student would be left"),
    ],
)
def test_a_mistaken_change_is_refused_whole(qbank, quiz, command, says):
    assert says in qbank("paper", *command, status=1).err
    assert list(quiz.scores()) == ["S1", "S2", "S3", "S4"]


def test_a_renamed_student_keeps_everything_and_answers_to_the_old_id(qbank, quiz):
    reaction, moment = quiz.right("S1")
    quiz.grade(("S1", "0", ""))
    qbank("override", "quiz", "S1", "Q1a", "1")
    qbank("paper", "rename", "quiz", "S1", "N1")
    assert quiz.right("N1") == [reaction, moment]
    assert quiz.scores()["N1"] == 1
    quiz.grade(("S1", "0", moment))
    assert quiz.scores() == {"N1": 4, "S2": None, "S3": None, "S4": None}
    history = qbank("history", "quiz", "N1").out
    assert history.index("given 1 of 2") < history.index("renamed from S1 to N1")


def test_a_withdrawn_student_is_left_out_until_brought_back(qbank, quiz):
    quiz.grade(("S1", *quiz.right("S1")), ("S2", *quiz.right("S2")))
    qbank("paper", "withdraw", "quiz", "S1", "S3")
    assert quiz.scores() == {"S2": 5, "S4": None}
    for command in (("results", "quiz", "--out", "marks.csv"), ("stats", "quiz")):
        assert "leaves out 2 withdrawn students: S1, S3" in qbank(*command).err
    stats = qbank("stats", "quiz", "--json").json
    assert (stats["marked"], stats["absent"], stats["withdrawn"]) == (1, 1, 2)
    qbank("paper", "render", "quiz", "--out", "out", "--format", "html")
    assert sorted(path.stem for path in Path("out/students").iterdir()) == ["S2", "S4"]
    assert "S1 is withdrawn" in quiz.grade(("S1", "1", "1"), ("S4", "1", "1")).err
    qbank("regrade", "quiz", "--drop", "Q1a")
    qbank("paper", "withdraw", "quiz", "S1", "--undo")
    qbank("paper", "add", "quiz", "S3")
    assert quiz.scores() == {"S1": 3, "S2": 3, "S3": None, "S4": 0}
    assert "withdrawal undone" in qbank("history", "quiz", "S1").out


def test_an_unused_spare_is_not_an_absent_student(qbank, quiz):
    qbank("paper", "add", "quiz", "--copies", 2)
    told = quiz.grade(("spare-1", *quiz.right("spare-1")), ("spare-2", "", "")).err
    assert "these spares have answers, but no student: spare-1 (" in told
    assert "absent" not in told
    qbank("paper", "rename", "quiz", "spare-1", "S5")
    assert quiz.scores() == {"S1": None, "S2": None, "S3": None, "S4": None, "S5": 5}
    assert qbank("stats", "quiz", "--json").json["absent"] == 4


def test_the_class_of_a_bank_of_the_first_format_can_change(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with Bank(shutil.copy(DATA / "banks" / "0001.db", tmp_path)) as bank:
        name = "quiz"
        first, second, *others = bank.results(name)["students"]
        with pytest.warns(QbankWarning):  # of a question with one variant, and of a closed sitting
            assert bank.add_students(name, "late", name="Student Z") == ["late"]
        bank.rename_student(name, first["student_id"], "changed")
        bank.withdraw(name, second["student_id"])
        with pytest.warns(QbankWarning, match="1 withdrawn student"):
            students = bank.results(name)["students"]
    expected = [("changed", first["score"]), *((s["student_id"], s["score"]) for s in others)]
    assert [(s["student_id"], s["score"]) for s in students] == [*expected, ("late", None)]


def test_a_bank_of_the_first_format_has_make_ups_full_marks_and_a_gradebook(qbank):
    shutil.copy(DATA / "banks" / "0001.db", "qbank.db")
    before = qbank("gradebook", "quiz", "--json").json["students"]
    assert [each["scores"]["quiz"] for each in before] == [12.5, 5, 6, None]
    make_up = ("paper", "make-up", "quiz", "044", "--timer", 20, "--minutes")
    assert "ends before its timer" in qbank(*make_up, 10).err
    assert "ends before its timer" not in qbank(*make_up, 20).err
    assert "timer of 25 minutes" in qbank("paper", "extend", "quiz", "044", "25%").out
    assert "stays hidden from 044" in qbank("paper", "release", "quiz").err
    qbank("regrade", "quiz", "--full-marks", "Q1", "--full-marks", "Q2")
    after = qbank("gradebook", "quiz", "--json").json["students"]
    assert [each["percent"] for each in after][1:] == [100, 100, None]


def test_a_joiner_and_a_spare_have_the_papers_format_and_its_full_marks(qbank, empty_bank):
    qbank("template", "add", write("span.toml", BEAM))
    lines = """
        { template = "span", parts = ["RA"], marks = 4, compulsory = true },
        { template = "span", parts = ["MC"], marks = 3, count = 2 },
        { template = "span", parts = ["RA"], marks = 1, bonus = true },
    """
    plan = f'name = "quiz"\nseed = 1\n[[sections]]\nanswer_any = 2\nquestions = [{lines}]'
    qbank("paper", "create", write("quiz.toml", plan), "--copies", 1)
    qbank("regrade", "quiz", "--full-marks", "Q1a")
    qbank("paper", "add", "quiz", "late")
    qbank("paper", "add", "quiz", "--copies", 1)
    _, late, spare = (
        [reaction_and_moment(question["params"]) for question in each["questions"]]
        for each in qbank("paper", "key", "quiz", "--json").json["students"]
    )
    rows = [
        ("student_id", "paper_of", "Q1a", "Q2a", "Q3a", "Q4a"),
        ("001", "spare-1", "", spare[1][1], spare[2][1], spare[3][0]),
        ("late", "", "", "", late[2][1], ""),
    ]
    students = qbank("grade", "quiz", write_rows("sheet.csv", rows), "--json").json["students"]
    assert [(each["score"], each["out_of"]) for each in students] == [(4 + 3 + 1, 7), (4 + 3, 7)]
