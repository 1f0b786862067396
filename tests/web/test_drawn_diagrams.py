"""Drawn diagrams on the site, on paper, on the scan sheet, in the review and in the exports."""

import threading
from html import unescape
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect
from werkzeug.serving import make_server

from qbank.exchange.scans.simulator import SimulatedSheet
from qbank.papers.scan_layout import scan_layout
from qbank.workflows.issuing import issued_copies
from tests.marking.random_beams import PARTS
from tests.marking.test_drawn_diagrams import MODEL, MOMENT, SHEAR
from tests.samples import blueprint, write_rows
from tests.web.course import Visitor, add, codes, handed_in, hidden_fields, without_geometry
from tests.web.lecturer import Lecturer, marks

OVERHANG = f'id = "overhang"\ntopic = "beams"\n{MODEL}{PARTS}'


def create(qbank, database, *options, top="", source=OVERHANG):
    add(database, source)
    roster = write_rows("class.csv", [("student_id", "name"), ("A1", "Student A")])
    plan = blueprint('{ template = "overhang", marks = 12 }', top=f"seed = 7\n{top}")
    qbank("paper", "create", plan, "--roster", roster, *options)


@pytest.fixture
def sitting(qbank, database, app, chromium):
    """Opens Student A's paper in a browser. Afterwards, the page may have raised no error."""
    server, contexts, faults = make_server("127.0.0.1", 0, app, threaded=True), [], []
    threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()

    def opened(top="", **options):
        create(qbank, database, top=top)
        qbank("paper", "open", "quiz", "--url", f"http://127.0.0.1:{server.port}")
        contexts.append(chromium.new_context(**options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda line: line.type == "error" and faults.append(line.text))
        page.goto(codes(column="link")["A1"])
        expect(page.locator("#Q1c .add")).to_be_visible(timeout=20_000)
        return page

    yield opened
    for context in contexts:
        context.close()
    server.shutdown()
    server.server_close()
    assert faults == []


def saved(page, label, text):
    expect(page.locator(f"#reading-{label}")).to_have_text(f"Read as {text}", timeout=20_000)


def test_a_diagram_is_drawn_by_pointer_on_a_phone(qbank, sitting):
    phone = {"viewport": {"width": 360, "height": 740}, "has_touch": True}
    page = sitting('plot_moments = "tension-side"', **phone)
    ground = page.locator("#Q1c .ground")

    def place(x, down):
        size = ground.bounding_box()
        return {"x": 1 + (size["width"] - 2) * x / 8, "y": size["height"] * down}

    for x, down, value in [(0, 0.5, ""), (8, 0.5, ""), (6, 0.2, "-36"), (2.4, 0.8, "28.8")]:
        ground.tap(position=place(x, down))
        page.keyboard.type(value)
    for n in (1, 2):
        page.locator("#Q1c").get_by_label(f"Line from point {n} to").select_option("hump")
    saved(page, "Q1c", MOMENT)
    assert page.evaluate("document.documentElement.scrollWidth") == 360

    # Sagging is plotted below the axis, so dragging the peak up to it makes it zero.
    page.locator("#Q1c .drawing circle").nth(1).hover(force=True)
    page.mouse.down()
    ground.hover(position=place(3, 0.5))
    page.mouse.up()
    saved(page, "Q1c", "0:0 hump 3:0 hump 6:-36 8:0")
    page.locator("#Q1c").get_by_label("Remove point 2").tap()
    saved(page, "Q1c", "0:0 hump 6:-36 8:0")
    page.reload()
    expect(page.locator("#Q1c li")).to_have_count(3)
    assert handed_in(qbank) == {"Q1c": "0:0 hump 6:-36 8:0"}


def test_a_diagram_is_drawn_by_keyboard_alone(qbank, sitting):
    page = sitting()
    page.locator("[name=Q1a]").focus()
    page.keyboard.press("Tab")
    # Each new point is offered the next tick's x. The last is moved back, to make the jump.
    for x, value in [("", "24"), ("", "-36"), ("", "18"), ("6", "18")]:
        page.keyboard.press("Enter")
        page.keyboard.type(x)
        page.keyboard.press("Tab")
        page.keyboard.type(value)
        page.keyboard.press("Enter")
    saved(page, "Q1b", SHEAR)
    expect(page.locator("#Q1b").get_by_label("Point 3: V in kN")).to_have_value("18")

    page.locator("[name=Q1c]").focus()
    page.keyboard.type("(0, 0) (2.4, 28.8) hump B:-36 C:0")
    expect(page.locator("#Q1c li")).to_have_count(4)
    page.locator("#Q1c").get_by_label("Point 2: M").focus()
    page.keyboard.press("Tab")
    page.keyboard.press("ArrowDown")
    saved(page, "Q1c", MOMENT)
    assert marks(qbank, "Q1b") + marks(qbank, "Q1c") == [4, 4]


def test_without_a_script_the_text_form_is_saved_and_the_page_holds_no_key(qbank, database, app):
    create(qbank, database)
    qbank("paper", "open", "quiz", "--url", "http://localhost")
    student = Visitor(app).sit("A1")
    page = student.page().text
    assert not any(value in without_geometry(page) for value in ("28.8", "-36", "−36", "2.4:"))
    student.submit(page, Q1b="0:24 6:-36 8:-36")
    assert "Read as 0:24 6:-36 8:-36" in student.page().text
    qbank("paper", "close", "quiz")
    qbank("paper", "release", "quiz")
    marked = unescape(student.page().text).replace("\N{NO-BREAK SPACE}", " ")
    assert "the shear must rise by 54 kN at B" in marked
    assert "your drawing is dashed" in marked


def test_a_scanned_drawing_is_marked_by_the_checklist(qbank, database):
    create(qbank, database, "--out", "out", "--no-key", "--scan")
    paper, copies = issued_copies(database, "quiz")
    layout = scan_layout(paper, copies[0])
    sheet = SimulatedSheet(Path("out/scan/A1.pdf"), layout, np.random.default_rng(5))
    sheet.answer("Q1a", "30")
    below_the_axis = sheet.rows["Q1c"].boxes[1].area.moved(60, 8)._replace(width=50, height=0.5)
    sheet.paste(1, below_the_axis, Image.new("L", (1, 1), 255))
    sheet.pages[0].reduce(2).save("scan.png")
    qbank("grade", "quiz", "scan.png")
    assert marks(qbank, "Q1b") + marks(qbank, "Q1c") == [0, None]  # the printed beam is not ink

    lecturer = Lecturer(database)
    page = lecturer.page("readings/1/marks")
    for words in ("data:image/jpeg", "the moment is a parabola", "own Q1a", "out of 11 points"):
        assert words in page
    # All but the second line, the parabola's 3 points: as for a typed drawing, 70% of 4 marks.
    lecturer.post("readings/1/marks", met=[0, 2, 3, 4, 5, 6])
    assert marks(qbank, "Q1c") == [2.8]
    [result] = qbank("results", "quiz", "--json").json["students"]
    assert "parabola" in result["parts"][2]["feedback"]


@pytest.mark.parametrize(("followed", "earned"), [({}, 4), ({"followed": "yes"}, 3)])
def test_the_checklist_charges_for_a_carried_error(qbank, database, followed, earned):
    create(qbank, database, top="follow_penalty = 0.25")
    rows = [("student_id", "Q1a", "Q1c"), ("A1", 30, "see the script")]
    qbank("grade", "quiz", write_rows("answers.csv", rows))
    lecturer = Lecturer(database)
    assert "25% is taken off" in lecturer.page("answers/1")
    lecturer.post("answers/1", met=list(range(7)), **followed)
    assert marks(qbank, "Q1c") == [earned]
    [result] = qbank("results", "quiz", "--json").json["students"]
    assert ("carried forward" in result["parts"][2]["feedback"]) == bool(followed)


def test_a_spreadsheet_the_keys_the_statistics_and_the_exports_know_a_drawing(qbank, database):
    create(qbank, database, "--out", "out", "--format", "html")
    assert next(Path("out").rglob("A1.html")).read_text("utf-8").count("Axes for the") == 2
    [student] = qbank("paper", "key", "quiz", "--json").json["students"]
    key = student["questions"][0]["parts"][2]
    assert (key["type"], key["value"], key["x_unit"]) == ("diagram", MOMENT, "m")
    rows = [("student_id", "Q1a", "Q1b", "Q1c"), ("A1", 24, SHEAR, "0:0 2.4:28.8 6:-36 8:0")]
    qbank("grade", "quiz", write_rows("answers.csv", rows))
    assert marks(qbank, "Q1b") + marks(qbank, "Q1c") == [4, 2.8]
    assert "in the wrong shape" in qbank("stats", "quiz").out
    exported = qbank("paper", "export", "quiz", "--to", "moodle", "--out", "quiz.xml")
    assert "Q1b is not exported: Moodle cannot mark a drawn diagram" in exported.err


def test_a_regrade_marks_a_drawing_against_the_corrected_key(qbank, database):
    create(qbank, database, source=OVERHANG.replace("shear_diagram", "axial_diagram"))
    qbank("grade", "quiz", write_rows("answers.csv", [("student_id", "Q1b"), ("A1", SHEAR)]))
    assert marks(qbank, "Q1b") == [0]
    add(database, OVERHANG)
    qbank("regrade", "quiz", "--yes")
    assert marks(qbank, "Q1b") == [4]


def test_practice_offers_the_editor_and_lays_the_key_over_the_drawing(database, app):
    add(database, f"practice = true\n{OVERHANG}")
    client = app.test_client()
    exercise = client.get("/practice/new", follow_redirects=True)
    assert "diagram-editor.js" in exercise.text
    form = hidden_fields(exercise.text) | {"Q1c": "0:0 2.4:28.8 6:-36 8:0"}
    marked = client.post(exercise.request.path, data=form, follow_redirects=True).text
    assert "the moment is a parabola" in marked
    assert "your drawing is dashed" in marked
