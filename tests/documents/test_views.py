import random
import re
from fractions import Fraction
from io import BytesIO

import pypdfium2
import pytest
from PIL import Image

from qbank.documents.html import fragment
from qbank.documents.pdf import figure_png
from qbank.documents.preview import write_catalogue, write_preview, write_report, write_working
from qbank.documents.terminal import question_text, working_text
from qbank.documents.views import marks_number, question_view
from qbank.errors import QbankError
from qbank.questions.draw import draw
from qbank.questions.solutions import worked_solution
from qbank.questions.template import read_template
from qbank.questions.variant import Variant
from qbank.working.steps import Equation, Step, Table, Text, Working
from tests.documents.course import BEAM, CONCEPT, text


@pytest.fixture(scope="module")
def beam():
    return Variant(read_template(BEAM, "beam"), {"L": 10, "a": 4, "P": 25})


@pytest.mark.parametrize(
    ("marks", "shown"),
    [("2", "2"), ("5/2", "2.5"), ("10/3", "3⅓"), ("1/6", "⅙"), ("-2/3", "−⅔"), ("10/7", "1³⁄₇")],
)
def test_marks_are_tidy(marks, shown):
    assert marks_number(Fraction(marks)) == shown


def test_a_question_in_the_terminal(beam):
    keyed, blank = question_text(beam, True), question_text(beam, False)
    assert "carries P = 25 kN at C" in blank
    assert "Figure: " in blank
    assert "(kN·m, sagging positive)" in blank
    assert "Key" not in blank
    assert "Key: 15\xa0kN (upward positive; accepted from 14.85 to 15.15)" in keyed
    assert "accepted from 59.95 to 60.05" in keyed


def test_both_ends_of_an_accepted_range_earn_the_marks():
    dice = random.Random(2)
    for _ in range(40):
        key = dice.uniform(-1, 1) * 10 ** dice.randint(-1, 5)
        variant = draw(read_template(f'[[parts]]\nid = "x"\nanswer = {key!r}', "t"), 0)
        ends = re.search(r"from (\S+) to (\S+)\)", question_text(variant, True).replace("−", "-"))
        low, high = map(float, ends.groups())
        for error in (key - low, high - key):
            assert 0.009 * abs(key) <= error <= 0.01 * abs(key)


def test_a_working_in_the_terminal(beam):
    table = Table(("Bar", "$F$"), (("AB", "$-5$"), ("Sum", "$120$")), rules=(1,))
    steps = (
        Step("Figure only", tuple(beam.figures())),
        Step("Forces", (Text("So *it* is:"), Equation("F = 2^3"), table)),
    )
    assert working_text(Working("joints", steps, {})).splitlines() == [
        *("Forces", "──────", "So it is:", "", "    F = 2³", ""),
        *("    Bar    F", "    ───  ───", "    AB    −5", "    ───  ───", "    Sum  120"),
    ]


def test_fragments_suit_a_strict_content_security_policy(beam):
    question, working = fragment([question_view(beam)]), fragment(worked_solution(beam).steps)
    assert "<svg" in question
    assert "<mtable" in working
    assert not re.search(r"\sstyle=|<style|<script|<html", question + working)
    assert "accepted" not in question


def test_previews(beam, tmp_path):
    write_preview(beam, tmp_path / "keyed.pdf", steps=True)
    write_preview(beam, tmp_path / "blank.html", with_key=False)
    write_preview(beam, tmp_path / "tall.PNG", steps=True)
    assert "Key 15 kN" in text(tmp_path / "keyed.pdf")
    assert "Worked solution" in text(tmp_path / "keyed.pdf")
    assert "accepted" not in (tmp_path / "blank.html").read_text("utf-8")
    with Image.open(tmp_path / "tall.PNG") as image:
        assert image.height > 1.5 * image.width
    with pytest.raises(QbankError, match=r"end it in \.pdf or \.html or \.png"):
        write_preview(beam, tmp_path / "a.docx")


def test_a_working_as_a_file(beam, tmp_path):
    write_working("My beam", beam.figures(), worked_solution(beam), tmp_path / "w.pdf")
    assert re.search(r"My beam.*25 kN.*15 kN.*60 kN·m", text(tmp_path / "w.pdf"))


def test_the_catalogue_is_by_topic_and_has_no_keys(beam, tmp_path):
    write_catalogue([draw(read_template(CONCEPT, "c"), 0), beam], tmp_path / "c.pdf")
    shown = text(tmp_path / "c.pdf")
    assert "beam · beams/determinate · difficulty 1 · reactions" in shown
    assert shown.index("Beam with a point load") < shown.index("Why hinges help")
    assert "Key" not in shown


def test_nothing_wide_leaves_the_page(tmp_path):
    terms = " + ".join(rf"\frac{{{n}.25}}{{EI}}" for n in range(30))
    row = tuple(f"$-{n}.123$" for n in range(20))
    blocks = [
        Equation(f"M = {terms}"),
        Equation(rf"\begin{{aligned}} M &= {terms} \\ &= 3 \end{{aligned}}"),
        Equation(r"K = \begin{bmatrix}" + "&".join(["-1000.5"] * 16) + r"\end{bmatrix}"),
        Table(row, (row, row)),
        Table(("a", "b"), (("several short words " * 20, "1"),)),
        Text("x" * 400),
    ]
    write_report("Wide", blocks, tmp_path / "r.pdf")
    assert text(tmp_path / "r.pdf").count("29.25") == 2
    with pypdfium2.PdfDocument(tmp_path / "r.pdf") as document:
        for page in document:
            ink = page.render().to_pil().convert("L").point(lambda grey: grey < 200).getbbox()
            assert ink[0] >= 54  # the margins are 2 cm, or 57 points
            assert ink[2] <= page.get_width() - 54


def test_a_figure_as_png(beam):
    [figure] = beam.figures()
    with Image.open(BytesIO(figure_png(figure, ppi=144))) as image:
        assert image.size == pytest.approx((2 * figure.width, 2 * figure.height), abs=1)
        assert image.convert("L").getextrema() == (0, 255)


def test_a_multiple_of_one_over_ei_says_its_unit():
    part = """[[parts]]\nid = "d"\nanswer = 'displacement("C", "down")'\nper = "EI"\n"""
    variant = Variant(read_template(BEAM + part, "beam"), {"L": 10, "a": 4, "P": 25})
    assert "(/EI, in kN·m³)" in question_text(variant, False)
    assert "Key: 480/EI" in question_text(variant, True)  # Pa²b²/3L
