from pathlib import Path

import pytest
import typst
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen

from qbank.documents import fonts
from qbank.documents.content import Document
from qbank.documents.pdf import typeset
from qbank.documents.printing import write_papers
from qbank.people import Student
from qbank.working.steps import Text
from tests.documents.course import CONCEPT, issue, pages, text

SPAN = """
id = "wall"
title = "Wall"
topic = "beams"
statement = "A cantilever."
parts = [{ id = "R", ask = "Find the reaction.", answer = 'reaction("A", "up")' }]
[model]
kind = "beam"
points = { A = 0, "甲" = 3 }
supports = { A = "fixed" }
loads = [{ at = "甲", down = 5 }]
"""


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The only fonts at hand, whatever this machine has installed."""
    real = typst.Fonts
    monkeypatch.setattr(
        typst, "Fonts", lambda **given: real(**given | {"include_system_fonts": False})
    )
    monkeypatch.setenv("QBANK_FONTS", str(tmp_path))
    return tmp_path


def write_font(path, chars):
    pen = TTGlyphPen(None)
    pen.moveTo((100, 0))
    pen.lineTo((500, 700))
    pen.lineTo((900, 0))
    pen.closePath()
    names, glyph = [".notdef", *(f"g{ord(char)}" for char in chars)], pen.glyph()
    font = FontBuilder(1000)
    font.setupGlyphOrder(names)
    font.setupCharacterMap({ord(char): f"g{ord(char)}" for char in chars})
    font.setupGlyf(dict.fromkeys(names, glyph))
    font.setupHorizontalMetrics(dict.fromkeys(names, (1000, 100)))
    font.setupHorizontalHeader(ascent=800, descent=-200)
    font.setupNameTable({"familyName": "Triangles", "styleName": "Regular", "psName": "Triangles"})
    font.setupOS2()
    font.setupPost()
    font.save(path)


def test_a_name_with_no_font_is_left_blank_with_a_warning(folder):
    names = {"Devanagari": "प्रिया शर्मा", "Tamil": "முருகன்", "Arabic": "محمد", "CJK SC": "王小明"}
    students = [Student(f"S{n}", name) for n, name in enumerate(names.values())]
    warnings = write_papers(*issue([CONCEPT], students), folder / "out").warnings
    for student, font, warning in zip(students, names, warnings, strict=True):
        assert warning.startswith(f"{student.id}: ")
        assert f"Noto Sans {font}" in warning
        assert f"Name: Student ID: {student.id}" in text(folder / f"out/students/{student.id}.pdf")


def test_other_text_with_no_font_is_marked(folder):
    pdf, [warning] = typeset(Document("T", [Text(r"a 王小 明 b $\text{王} = 明$")]))
    assert "a [Chinese text] b" in text(pdf)
    assert text(pdf).count("[Chinese text]") == 3
    assert "QBANK_FONTS" in warning


def test_a_font_in_the_folder_is_used(folder):
    write_font(folder / "triangles.ttf", "王小明")
    pdf, warnings = typeset(Document("T", [], student=Student("7", "王小明")))
    assert warnings == []
    assert "王小明" in text(pdf)
    assert b"Triangles" in pdf


def test_a_font_that_cannot_shape_a_script_does_not_count(folder):
    write_font(folder / "triangles.ttf", "प्रिया")
    assert set(fonts.cover("प्रिया").missing.values()) == {"Devanagari"}


def test_european_and_vietnamese_names_need_nothing(folder):
    name = "Łukasz Nguyễn Σοφία Дмитрий"
    pdf, warnings = typeset(Document("T", [], student=Student("7", name)))
    assert warnings == []
    assert name in text(pdf)


def test_ids_with_no_font_can_still_be_told_apart(folder):
    spelt = {"१२३": "123", "学四": "[5B66][56DB]", "学五": "[5B66][4E94]"}
    out = folder / "out"
    assert write_papers(*issue([CONCEPT], list(map(Student, spelt))), out).warnings
    for id, shown in spelt.items():
        assert f"Student ID: {shown}" in text(out / f"students/{id}.pdf")
        assert shown in pages(out / "keys/quiz1-key.pdf")[0]


def test_the_advice_names_the_whole_font_and_a_folder_that_is_missing(folder, monkeypatch):
    monkeypatch.setenv("QBANK_FONTS", str(folder / "nowhere"))
    [warning] = typeset(Document("T", [Text("\N{OL CHIKI LETTER LA}")]))[1]
    assert '"Noto Sans Ol Chiki"' in warning
    assert 'nowhere", which is not a folder' in warning


def test_an_export_warns_of_labels_with_no_font(folder, qbank, empty_bank):
    Path("t.toml").write_text(SPAN, encoding="utf-8")
    Path("p.toml").write_text('name = "p"\n[[sections]]\nquestions = [{ template = "wall" }]')
    qbank("template", "add", "t.toml")
    qbank("paper", "create", "p.toml", "--copies", 1)
    assert "Noto Sans CJK" in qbank("paper", "export", "p", "--to", "moodle", "--out", "p.xml").err
