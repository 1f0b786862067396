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
from tests.documents.course import CONCEPT, issue, text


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
