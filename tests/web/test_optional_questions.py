"""The site tells a student which questions count, before and after the marking."""

from pathlib import Path

from tests.samples import BEAM, blueprint, write, write_rows
from tests.web.course import Visitor, add, keys


def test_the_site_states_the_choice_and_counts_the_best(qbank, database, app):
    add(database, BEAM)
    plan = blueprint('{ template = "span", count = 3 }')
    write(plan, Path(plan).read_text("utf-8") + "\nanswer_any = 1")
    qbank("paper", "create", plan, "--roster", write_rows("class.csv", [["student_id"], ["ann"]]))
    qbank("paper", "open", "quiz", "--minutes", 60)
    student = Visitor(app).sit("ann")
    for path in ("", "/finish"):
        assert "Answer any 1 of questions 1 to 3." in student.page(path).text
    student.save(Q1a=f"{keys(qbank)[0]:.4g}", Q2a="12345")
    qbank("paper", "close", "quiz")
    for options in (["--marks-only"], []):
        qbank("paper", "release", "quiz", *options)
        page = student.page().text
        assert "Your score: 2 / 5" in page
        assert "[0 / 5, not counted]" in page
        assert "[not chosen]" in page
