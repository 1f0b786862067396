import html
import json
from pathlib import Path

import pypdfium2
import pytest

from qbank.workflows.api import Bank
from tests.samples import blueprint, formula, write, write_rows

NAME = '<b>*A*</b> $x$ #panic("no") `b` | [c](d) \\'
ASK = "Find y."


@pytest.fixture
def graded(qbank, empty_bank):
    """Student 0 hands in the keys of student 1, student 2 is wrong once, and 11 is absent."""
    qbank("template", "add", write("t.toml", formula("1.03**x")))
    roster = [["student_id", "name"], *([f"s{n}", "Ann" if n else NAME] for n in range(12))]
    paper = blueprint('{ template = "f", count = 4 }')
    qbank("paper", "create", paper, "--roster", write_rows("r.csv", roster))
    keys = [
        [f"{question['parts'][0]['value']:.3f}" for question in student["questions"]]
        for student in qbank("paper", "key", "quiz", "--json").json["students"]
    ]
    keys[0], keys[2][0] = keys[1], f"-{keys[2][0]}"
    rows = [[f"s{n}", *answers] for n, answers in enumerate(keys[:11])]
    header = ["student_id", "Q1a", "Q2a", "Q3a", "Q4a"]
    qbank("grade", "quiz", write_rows("s.csv", [header, *rows]))


def test_totals_agree_with_results_after_an_override_and_a_dropped_part(qbank, graded):
    qbank("override", "quiz", "s2", "Q1a", "0.5", "--reason", "method")
    qbank("regrade", "quiz", "--drop", "Q4a")
    found = qbank("stats", "quiz", "--json").json
    scores = [each["score"] for each in qbank("results", "quiz", "--json").json["students"]]
    assert scores == [0, 3, 2.5, *[3] * 8, None]
    assert (found["marked"], found["absent"], found["scores"]["mean"]) == (11, 1, 29.5 / 11)
    assert [part["facility"] for part in found["parts"]] == [9.5 / 11, 10 / 11, 10 / 11]
    [pair] = found["copying"]
    assert (pair["student_id"], pair["other_id"], pair["neighbours"]) == ("s0", "s1", True)
    with Bank() as bank:
        assert json.loads(json.dumps(bank.stats("quiz"))) == found


def test_a_name_stays_text_in_the_terminal_and_both_reports(qbank, graded):
    assert NAME in qbank("stats", "quiz").out
    qbank("stats", "quiz", "--out", "r.html")
    page = Path("r-copying.html").read_text(encoding="utf-8")
    assert "<b>*A*" not in page
    assert NAME in html.unescape(page)
    assert Path("r.html").read_text(encoding="utf-8").count("<svg") == 2
    qbank("stats", "quiz", "--copying", "r.pdf")
    pages = (page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument("r.pdf"))
    assert NAME in " ".join(pages)


def test_the_class_report_says_what_was_asked_and_names_no_one(qbank, graded):
    assert "r-copying.html: signs of copying" in qbank("stats", "quiz", "--out", "r.html").out
    page = html.unescape(Path("r.html").read_text(encoding="utf-8"))
    assert ASK in page
    assert not any(word in page for word in (NAME, "(Ann)", "another student"))
    assert qbank("stats", "quiz", "--json").json["parts"][0]["ask"] == ASK
    same = ("--out", "r.html", "--copying", "r.html")
    assert "name two files" in qbank("stats", "quiz", *same, status=1).err

    qbank("regrade", "quiz", "--drop", "Q2", "--drop", "Q3", "--drop", "Q4", "--yes")
    qbank("stats", "quiz", "--out", "r.html")
    assert "None beyond chance" in Path("r-copying.html").read_text(encoding="utf-8")


def test_a_report_of_no_known_format_is_refused(qbank, empty_bank):
    assert ".pdf or .html" in qbank("stats", "quiz", "--out", "r.docx", status=1).err
