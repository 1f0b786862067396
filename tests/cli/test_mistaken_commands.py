"""Commands run twice, out of order, or on the wrong file, folder or bank."""

import shutil
import warnings
import zipfile
from pathlib import Path

import pytest

from qbank import Bank, QbankError
from qbank.resources import shipped
from qbank.store.schema import open_bank
from tests.samples import blueprint, edited, formula, write, write_rows

SUM = '{ template = "f" }'
# Each with the ending of the file that it writes.
WRITERS = [
    ("solve f.toml", "html"),
    ("solve f.toml", "pdf"),
    ("template preview f", "png"),
    ("template catalogue", "html"),
    ("template export f", "toml"),
    ("stats quiz", "html"),
    ("gradebook quiz", "xlsx"),
    ("results quiz", "csv"),
    ("results quiz", "xlsx"),
    ("results quiz --to moodle", "csv"),
    ("results quiz --to canvas", "csv"),
    ("paper export quiz --to moodle", "xml"),
    ("paper export quiz --to canvas", "zip"),
]


@pytest.fixture(autouse=True)
def _marked(qbank, empty_bank):
    """001 is right, 002 is 0.8% out, and the papers are in ``out``."""
    qbank("template", "add", write("f.toml", formula("2*x")))
    create = ("paper", "create", blueprint(SUM, SUM), "--copies", 2)
    qbank(*create, "--out", "out", "--format", "html")
    students = qbank("paper", "key", "quiz", "--json").json["students"]
    first, second = (2 * each["questions"][0]["params"]["x"] for each in students)
    rows = [["student_id", "Q1a"], ["001", first], ["002", 1.008 * second]]
    qbank("grade", "quiz", write_rows("sheet.csv", rows))


def scores(qbank):
    return [student["score"] for student in qbank("results", "quiz", "--json").json["students"]]


@pytest.mark.parametrize(("command", "ending"), WRITERS)
def test_a_command_replaces_its_own_file_and_no_other(qbank, command, ending):
    for _ in range(2):
        qbank(*command.split(), "--out", f"ours.{ending}")
    theirs = Path(write(f"theirs.{ending}", "Email address,name\na@example.edu,Student A\n"))
    if ending == "zip":
        with zipfile.ZipFile(theirs, "w") as scans:
            scans.writestr("001.pdf", "a scan")
    content = theirs.read_bytes()
    assert "would be lost" in qbank(*command.split(), "--out", theirs, status=1).err
    assert theirs.read_bytes() == content
    among = Path(f"out/students/extra.{ending}")
    assert "handed out" in qbank(*command.split(), "--out", among, status=1).err
    assert not among.exists()


@pytest.mark.parametrize(
    "command",
    [
        "paper render quiz --format html --out out/students",
        "feedback quiz --out out/students",
        "backup out/students/copy.db",
    ],
)
def test_no_key_goes_among_the_students_papers(qbank, command):
    before = sorted(Path("out/students").iterdir())
    assert "handed out" in qbank(*command.split(), status=1).err
    assert sorted(Path("out/students").iterdir()) == before


@pytest.mark.parametrize("name", ["out/quiz-print.html", "out/keys/quiz-key.html"])
def test_a_report_does_not_take_the_place_of_a_printed_file(qbank, name):
    assert "printed paper" in qbank("stats", "quiz", "--out", name, status=1).err
    for _ in range(2):
        qbank("stats", "quiz", "--out", "out/keys/report.html")


def test_a_gradebook_spares_the_roster_and_a_gradebook_with_a_new_column(qbank):
    roster = write_rows("class.csv", [["student_id", "name"], ["001", "Student A"]])
    with Bank() as bank, pytest.raises(QbankError, match="not a gradebook"):
        bank.results("quiz", out=roster)
    qbank("results", "quiz", "--out", "book.csv")
    write("book.csv", edited(Path("book.csv").read_text("utf-8"), "status", "status,lab"))
    assert "would be lost" in qbank("results", "quiz", "--out", "book.csv", status=1).err


def test_an_edited_template_is_overwritten_only_with_consent_or_once_it_is_added(qbank):
    export = ("template", "export", "f", "--version", 1, "--out", "f.toml")
    write("f.toml", formula("3*x"))
    assert "not in the bank" in qbank(*export, status=1).err
    qbank(*export, "--yes")
    qbank("template", "add", write("f.toml", formula("3*x")))
    qbank(*export)
    assert Path("f.toml").read_text("utf-8") == formula("2*x")


def test_adding_an_old_file_or_another_question_under_the_same_id_is_warned_of(qbank):
    old, new = write("old.toml", formula("x**2 + 2")), write("new.toml", formula("x**2 + 3"))
    assert [qbank("template", "add", file).err for file in (old, new)] == ["", ""]
    assert "undoes the changes of version 3" in qbank("template", "add", old).err
    assert qbank("template", "add", old).err == ""
    other = write("other.toml", edited(formula("x**2"), '"Sum"', '"Square"'))
    assert 'takes the place of "Sum"' in qbank("template", "add", other).err


def another_bank():
    open_bank("other.db", create=True).close()
    with Bank("other.db") as bank:
        bank.add_templates("f.toml")
        bank.create_paper(blueprint(SUM, top=""), copies=2)


def test_another_banks_paper_of_the_same_name_is_not_printed_over(qbank):
    another_bank()
    key = Path("out/keys/quiz-key.html").read_bytes()
    render = ("--db", "other.db", "paper", "render", "quiz", "--out", "out", "--format", "html")
    assert "not in this bank" in qbank(*render, status=1).err
    assert Path("out/keys/quiz-key.html").read_bytes() == key
    assert "earlier paper" in qbank(*render, "--yes").err


def test_a_paper_replaced_with_consent_is_printed_over_its_forerunner(qbank):
    create = ("paper", "create", "next.toml", "--copies", 1, "--out", "next", "--format", "html")
    blueprint(SUM, name="next", top="seed = 1")
    qbank(*create)
    blueprint(SUM, name="next", top="seed = 2")
    qbank(*create[:5], "--replace", "--yes")
    assert "earlier paper" in qbank("paper", "render", "next", *create[5:]).err


def test_a_restore_says_what_the_backup_lacks(qbank):
    qbank("backup", "copy.db")
    assert qbank("restore", "copy.db").err == ""
    qbank("override", "quiz", "001", "Q1a", "0")
    qbank("paper", "release", "quiz")
    said = qbank("restore", "copy.db").err
    assert 'lacks some overrides of "quiz", the release of "quiz"' in said


def test_another_bank_is_restored_only_with_consent(qbank):
    another_bank()
    assert 'lacks the paper "quiz"' in qbank("restore", "other.db", status=1).err
    assert scores(qbank) == [1, 1]
    qbank("restore", "other.db", "--yes")
    assert scores(qbank) == [None, None]


def test_a_released_bank_is_not_taken_for_its_own_backup(qbank):
    qbank("backup", "old.db")
    qbank("paper", "release", "quiz")
    assert "not an earlier" in qbank("--db", "old.db", "backup", "qbank.db", status=1).err


@pytest.mark.parametrize(
    ("command", "warning", "after"),
    [
        ("regrade quiz --tolerance 0.5%", "002 (1/2 to 0/2)", [1, 0]),
        ("regrade quiz --drop Q1", "2 students would see a lower mark", [0, 0]),
        ("override quiz 001 Q1a 0.5", "Q1a fall from 1 to 0.5", [0.5, 1]),
    ],
)
def test_a_released_mark_is_lowered_only_with_consent(qbank, command, warning, after):
    qbank("paper", "release", "quiz")
    assert warning in qbank(*command.split(), status=1).err
    assert scores(qbank) == [1, 1]
    qbank(*command.split(), "--yes")
    assert scores(qbank) == after


def test_a_released_mark_is_raised_freely_but_its_share_is_guarded(qbank):
    qbank("paper", "release", "quiz")
    qbank("regrade", "quiz", "--tolerance", "0.5%", "--dry-run")
    qbank("override", "quiz", "001", "Q2a", "0")
    qbank("regrade", "quiz", "--drop", "Q2")
    with Bank() as bank:
        with pytest.raises(QbankError, match="yes=True"):
            bank.override("quiz", "001", "Q1a", 0)
        bank.regrade("quiz", tolerance="0.5%", yes=True)
    assert "001 (1/1 to 1/2)" in qbank("regrade", "quiz", "--restore", "Q2", status=1).err


def test_a_review_does_not_mark_an_answer_that_came_in_meanwhile(qbank, monkeypatch):
    right = (
        2
        * qbank("paper", "key", "quiz", "--json").json["students"][0]["questions"][1]["params"]["x"]
    )
    qbank("grade", "quiz", write_rows("s.csv", [["student_id", "Q2a"], ["001", "see my sheet"]]))

    def nothing_for_it(prompt):
        with Bank() as bank, warnings.catch_warnings(action="ignore"):
            bank.grade("quiz", write_rows("s.csv", [["student_id", "Q2a"], ["001", right]]))
        return "0"

    monkeypatch.setattr("builtins.input", nothing_for_it)
    assert "has since changed" in qbank("review", "quiz", status=1).err
    assert scores(qbank)[0] == 2


def test_a_regrade_notices_the_wrong_blueprint(qbank):
    other = blueprint(SUM, name="other")
    assert 'of "other", not "quiz"' in qbank("regrade", "quiz", "--blueprint", other, status=1).err
    assert "not those of the paper" in qbank("regrade", "quiz", "--blueprint", blueprint(SUM)).err


def test_a_regrade_says_that_an_export_is_left_behind(qbank):
    qbank("paper", "export", "quiz", "--to", "moodle", "--out", "quiz.xml")
    assert "nothing in the LMS" in qbank("regrade", "quiz", "--tolerance", "2%").err


def test_feedback_on_a_paper_that_is_still_open_is_warned_of(qbank):
    feedback = ("feedback", "quiz", "--out", "marked", "--format", "html")
    assert qbank(*feedback).err == ""
    qbank("paper", "open", "quiz")
    assert "can still be handed in" in qbank(*feedback).err


def test_the_demo_spares_a_bank_beside_a_copy_of_the_sample_course(qbank):
    shutil.copytree(shipped("data"), "sample-course")
    stored = Path("qbank.db").read_bytes()
    assert "papers of your own" in qbank("demo", ".", status=1).err
    assert Path("qbank.db").read_bytes() == stored
