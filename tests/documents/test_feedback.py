from fractions import Fraction

from qbank.documents.printing import write_feedback
from qbank.marking.marks import Mark, MarkedPart, Script
from tests.documents.course import issue, text


def script(paper, copy, **wrong):
    """Full marks, but for the answers in ``wrong``, by label."""
    parts = [
        MarkedPart(
            slot.label,
            wrong.get(slot.label, "right"),
            Mark("wrong", Fraction(), "The sign is **reversed**.")
            if slot.label in wrong
            else Mark("correct", slot.marks),
            slot.out_of,
        )
        for slot in paper.slots
    ]
    return Script(copy.student, parts, paper.out_of)


def test_those_present_get_their_marks_and_the_working_that_they_need(tmp_path):
    paper, copies = issue()
    typed = '=1+1 #read("x") $a$ <b>'
    scripts = [
        script(paper, copies[0]),
        Script(copies[1].student, [], paper.out_of),
        script(paper, copies[2], Q1a=typed),
    ]
    write_feedback(paper, copies, scripts, tmp_path)
    assert sorted(path.name for path in tmp_path.glob("*.pdf")) == ["S001.pdf", "S003.pdf"]

    perfect, slipped = text(tmp_path / "S001.pdf"), text(tmp_path / "S003.pdf")
    assert "Score: 20 / 20" in perfect
    assert "Solution" not in perfect
    for wanted in ("Score: 16⅔ / 20", f"Your answer {typed} Key", "0 / 3⅓", "sign is reversed"):
        assert wanted in slipped
    assert slipped.count("Solution") == 1
    assert "It is determinate" not in slipped


def test_an_answer_stays_text_in_html(tmp_path):
    paper, copies = issue(students=1)
    scripts = [script(paper, copies[0], Q2c="<img src=x>\n- second line")]
    write_feedback(paper, copies, scripts, tmp_path, "html")
    assert "&lt;img src=x&gt;<br>- second line" in (tmp_path / "S001.html").read_text("utf-8")


def test_an_essay_is_printed_to_its_end(tmp_path):
    paper, copies = issue(students=1)
    essay = " ".join(f"word{n}" for n in range(1500))
    write_feedback(paper, copies, [script(paper, copies[0], Q2c=essay)], tmp_path)
    assert text(tmp_path / "S001.pdf").count("word") == 1500
