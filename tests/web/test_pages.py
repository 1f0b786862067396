"""Every page in Chromium, on a phone: axe-core's checks, the fit, and the scripts of practice."""

import threading
from contextlib import contextmanager
from pathlib import Path

import pytest
from axe_playwright_python.base import AXE_SCRIPT
from flask import template_rendered
from playwright.sync_api import expect
from werkzeug.serving import make_server

from qbank.web import app as app_module
from qbank.web.review_site import create_review_app
from tests.cli.class_of_four import Quiz
from tests.cli.test_papers_sat import swap_unannounced
from tests.samples import BEAM, formula
from tests.web.course import MIXED, add, codes, keys
from tests.web.test_drawn_diagrams import OVERHANG
from tests.web.test_review_readings import reaction  # noqa: F401

WIDTH = 360
PAGES = Path(app_module.__file__).with_name("pages")
LAYOUTS = {"practising.html", "frame.html"}  # these extend the base, but are no pages themselves
WIDE = r"""
id = "wide"
topic = "wide"
practice = true
statement = '''
$$R = 1000 + 2000 + 3000 + 4000 + 5000 + 6000 + 7000 + 8000 - 9000 = 27000$$

| | Horizontally | Vertically | $\cos \theta$ | Temperature | Contribution |
|---|---|---|---|---|---|
| AB | 123456.789 | 123456.789 | 123456.789 | 123456.789 | 987654.321 |
'''

[[parts]]
id = "R"
ask = "Find it."
answer = "27000"
"""
BEYOND_THE_EDGE = """[...document.querySelectorAll("main :is(mn, td, button, svg)")]
    .filter((each) => each.getBoundingClientRect().right > document.body.clientWidth + 1)
    .map((each) => each.textContent)"""


@contextmanager
def served(app):
    server = make_server("127.0.0.1", 0, app, threaded=True)
    threading.Thread(target=server.serve_forever, args=(0.01,)).start()
    try:
        yield f"http://127.0.0.1:{server.port}"
    finally:
        server.shutdown()


@pytest.fixture
def site(app):
    with served(app) as url:
        yield url


@pytest.fixture
def page(chromium):
    """A phone's page. Afterwards, nothing may have broken the script or the policy."""
    faults = []
    with chromium.new_context(viewport={"width": WIDTH, "height": 700}) as context:
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda line: "Content Sec" in line.text and faults.append(line.text))
        page.on("dialog", lambda dialog: dialog.accept())
        yield page
    assert faults == []


class Audit:
    """Gathers what axe-core finds, and what is off the screen, on each page that it is shown."""

    def __init__(self, page):
        self.page, self.found, self.rendered = page, [], set()

    def __call__(self, url=None):
        if url:
            self.page.goto(url)
        self.page.wait_for_load_state()
        if not self.page.evaluate("'axe' in window"):
            self.page.evaluate(AXE_SCRIPT)
        # With no preloading, axe fetches nothing that the page's policy would have to allow.
        options = "{ resultTypes: ['violations'], preload: false }"
        violations = self.page.evaluate(f"axe.run({options}).then((all) => all.violations)")
        found = [(each["id"], each["nodes"][0]["html"][:200]) for each in violations]
        found += [("off the screen", text) for text in self.page.evaluate(BEYOND_THE_EDGE)]
        self.found += [(self.page.title(), *each) for each in found]

    def note(self, _app, template, context):
        self.rendered.add(template.name)


def press(page, name, role="button"):
    with page.expect_navigation():
        page.get_by_role(role, name=name).first.click()


def box(page, label):
    return page.get_by_role("textbox", name=label)


def sit_a_paper(qbank, page, site, audit):
    qbank("paper", "open", "quiz", "--url", site, "--from", "2090-01-01 09:00", "--timer", 4)
    audit(site)
    audit(codes(column="link")["id-A"])
    qbank("paper", "close", "quiz")
    qbank("paper", "open", "quiz", "--minutes", 60)
    audit(page.url)
    press(page, "Start my timer")
    expect(page.locator("#time-warning")).to_have_text("4 minutes left.")
    box(page, "Q2a").fill("PL/3")
    expect(page.locator("#Q2a mfrac")).to_have_text("PL3")
    box(page, "Q1b").fill(f"{keys(qbank)[1]:.4g}")
    box(page, "Q2d").fill("Because.")
    box(page, "Q1a").fill("")
    page.get_by_text("4 of 6 answered").click()
    expect(page.get_by_role("link", name="Q1a, not answered")).to_be_visible()
    audit()
    box(page, "Q1a").fill("123")
    press(page, "I have finished")
    expect(page.get_by_role("row", name="Q1a 123")).to_be_visible()
    audit()
    with page.expect_response("**/answers"):  # or the page might learn of the release, and reload
        press(page, "Hand in")
    expect(box(page, "Q1a")).to_be_disabled()
    qbank("paper", "release", "quiz")
    audit(page.url)
    expect(page.get_by_role("row", name="Q1b Correct")).to_be_visible()
    press(page, "Worked solution of Q1", "link")
    audit()
    figure = page.locator("figure svg").first
    shrunk = figure.bounding_box()["width"]
    figure.click()
    assert figure.bounding_box()["width"] > 1.5 * shrunk
    audit(f"{site}/nowhere")


def practise(page, site, audit):
    audit(f"{site}/practice/questions")
    page.goto(f"{site}/practice/new?topic=wide")
    box(page, "Q1a").fill("-27000")
    page.get_by_role("button", name="Check Q1a").click()
    page.get_by_role("button", name="Show the answer").click()
    expect(page.locator(".help")).to_be_visible()
    audit()
    press(page, "Mark my answers")
    audit()
    audit(f"{site}/practice/new?topic=drawn")
    audit(f"{site}/practice")
    page.get_by_role("checkbox", name="Theory").check()
    press(page, "Start the mock test")
    audit()
    press(page, "I have finished")
    audit()


def review(database, audit, *paths, name="quiz"):
    with served(create_review_app(database, name, "token")) as address:
        for path in paths:
            audit(f"{address}/token/{path}")


@pytest.mark.usefixtures("reaction")
def test_every_page_is_accessible_and_fits_a_phone(qbank, database, site, page):
    audit = Audit(page)
    with template_rendered.connected_to(audit.note):
        review(database, audit, "readings/1", "readings/3/marks", "summary")
        sit_a_paper(qbank, page, site, audit)
        review(database, audit, "answers/1")
        add(database, WIDE, f"practice = true\n{BEAM}", f"practice = true\n{MIXED}")
        add(database, OVERHANG.replace('"beams"', '"drawn"'), built_in=True)
        practise(page, site, audit)
        swap_unannounced(Quiz(qbank, "swapped", questions=2))
        review(database, audit, "papers/1", name="swapped")
    assert audit.found == []
    extending = (path for path in PAGES.rglob("*.html") if "{% extends" in path.read_text("utf-8"))
    every_page = (path for path in extending if path.name not in LAYOUTS)
    assert audit.rendered == {path.relative_to(PAGES).as_posix() for path in every_page}
    page.evaluate("document.querySelector('main').append(document.createElement('input'))")
    audit()
    assert [rule for _, rule, _ in audit.found] == ["label"]


def test_practice_keeps_drafts_and_progress_and_times_a_mock_test(database, site, page):
    for topic in ("easy", "hard"):
        add(database, formula("2*x", "x = { value = 21 }", topic, topic), built_in=True)
    page.goto(f"{site}/practice/new?topic=hard")
    box(page, "Q1a").fill("-42")
    box(page, "Q1a").press("Enter")
    expect(page.locator(".verdict")).to_contain_text("the sign is wrong")
    page.reload()
    expect(box(page, "Q1a")).to_have_value("-42")
    expect(page.locator(".verdict")).to_contain_text("the sign is wrong")
    expect(page.get_by_text("Key")).to_have_count(0)
    box(page, "Q1a").fill("42")
    box(page, "Q1a").press("Enter")
    expect(page.locator(".verdict")).to_have_text("Correct.")

    page.clock.install()
    page.goto(f"{site}/practice/mock/new?topic=easy&minutes=20")
    box(page, "Q1a").fill("42")
    box(page, "Q1a").press("Enter")
    page.reload()
    expect(page.locator("#answered")).to_have_text("1 of 1")
    page.evaluate("speechSynthesis.speak = (words) => { window.spoken = words.text; }; 0")
    page.locator("#answered").click()
    page.get_by_label("Speak the time warnings").check()
    page.clock.fast_forward("15:05")
    expect(page.get_by_role("alert")).to_have_text("5 minutes left.")
    assert page.evaluate("spoken") == "5 minutes left."
    with page.expect_navigation():
        page.clock.fast_forward("05:00")
    expect(page.get_by_text("Your score: 1 / 1")).to_be_visible()

    page.goto(f"{site}/practice")
    expect(page.locator("#progress tbody tr")).to_have_text(["Hard 0%1", "Easy 100%1"])
    press(page, "Practise my weakest", "link")
    expect(page.locator(".masthead")).to_contain_text("Hard")
