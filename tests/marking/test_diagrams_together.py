"""Drawn and picked diagrams in one question, on beams and frames with the less usual features."""

from pathlib import Path
from typing import NamedTuple

import pytest

from qbank import Bank
from qbank.errors import QbankError
from tests.marking.one_question_quiz import OneQuestionQuiz
from tests.marking.test_drawn_diagrams import drawn, said
from tests.samples import blueprint, write, write_rows


class WorkedCase(NamedTuple):
    model: str
    shear: str
    moment: str
    member: str = ""

    @property
    def source(self):
        parts = [
            f"[[parts]]\nid = '{name}_{kind}'\nask = 'Which?'\ntype = '{kind}'\n"
            f"answer = '{name}_diagram({self.member})'"
            for kind in ("diagram", "choice")
            for name in ("shear", "moment")
        ]
        top = "id = 'both'\ntitle = 'Both'\ntopic = 'beams'\nstatement = 'As shown.'\n[model]"
        return "\n".join([top, self.model, *parts, ""])


CASES = {
    # 20 sin 30° = 10 acts down at B, so RA = (10 × 4 + 12 × 2)/6.
    "angled load": WorkedCase(
        """kind = "beam"
        points = { A = 0, B = 2, C = 6 }
        supports = { A = "pin", C = "roller" }
        loads = [
          { at = "B", force = 20, towards = "down-left", angle = 30 },
          { over = "B-C", down = 3 },
        ]
        """,
        "0:10.7 2:10.7 2:0.667 6:-11.3",
        "0:0 2:21.3 hump 2.22:21.4 hump 6:0",
    ),
    # No shear passes B, so C takes all 40, and the moment at B is 40 × 4 − 40 × 2.
    "shear release": WorkedCase(
        """kind = "beam"
        points = { A = 0, B = 3, C = 7 }
        supports = { A = "fixed", C = "roller" }
        releases = { B = "shear" }
        loads = [{ over = "B-C", down = 10 }, { over = "A-B", down = 4 }]
        """,
        "0:12 3:0 7:-40",
        "0:62 hump 3:80 hump 7:0",
    ),
    # The link hangs 12 on the tip of each cantilever.
    "link": WorkedCase(
        """kind = "beam"
        points = { A = 0, B = 2, C = 6, D = 9 }
        supports = { A = "fixed", D = "fixed" }
        links = ["B-C"]
        loads = [{ over = "B-C", down = 6 }]
        """,
        "0:12 2:12 6:-12 9:-12",
        "0:-24 2:0 hump 4:12 hump 6:0 9:-36",
    ),
    # The rafter is a simple span of 5, between the pin and the link.
    "square load and link": WorkedCase(
        """kind = "frame"
        points = { A = [0, 0], B = [4, 3], C = [4, 0] }
        members = ["A-B", "B-C"]
        links = ["B-C"]
        supports = { A = "pin", C = "pin" }
        loads = [{ over = "A-B", down = 8, square = true }]
        """,
        "0:20 5:-20",
        "0:0 hump 2.5:25 hump 5:0",
        '"A-B"',
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_drawings_by_hand_statics_earn_full_marks_beside_the_pictures(name):
    case = CASES[name]
    quiz = OneQuestionQuiz(case.source)
    assert [mark.status for mark in quiz.marks(case.shear, case.moment)[:2]] == ["correct"] * 2
    for key in quiz.keys[2:]:
        assert sorted(bool(option.why) for option in key.options) == [False, True, True, True]


@pytest.mark.parametrize(
    ("name", "shear", "message"),
    [
        ("angled load", "0:17.3 2:17.3 2:-2.67 6:-14.7", "component across the member"),
        ("shear release", "0:17 3:5 7:-35", "sliding joint carries no shear"),
    ],
)
def test_the_feedback_names_the_feature_that_was_missed(name, shear, message):
    assert message in said(OneQuestionQuiz(CASES[name].source).last(shear))


def test_a_frames_deflected_shape_can_only_be_picked():
    source = f"[model]\n{CASES['square load and link'].model}\n{drawn('deflected_shape()')}"
    with pytest.raises(QbankError, match=r'\(write type = "choice"\)'):
        OneQuestionQuiz(source)


def test_some_parts_are_asked_with_moments_on_the_tension_side(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    line = '{ template = "both", parts = ["moment_diagram", "moment_choice"] }'
    with Bank(tmp_path / "bank.db", create=True) as bank:
        bank.add_templates(write("both.toml", CASES["link"].source))
        bank.create_paper(blueprint(line, top='seed = 7\nplot_moments = "tension-side"'), copies=1)
        bank.render("quiz", "out", format="html", solutions=True)
        rows = [["student_id", "Q1a", "Q1b"], ["001", CASES["link"].moment, ""]]
        bank.grade("quiz", write_rows("answers.csv", rows))
        assert bank.results("quiz")["students"][0]["score"] == 1
    page = Path("out/students/001.html").read_text("utf-8")
    assert "Sagging positive, plotted below the axis" in page
    assert "Sagging is plotted below the axis" in page
    assert "Axes for the shear" not in page
