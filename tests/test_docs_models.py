"""Each kind of model has a page, with a current figure and every one of its queries."""

import re
import tomllib

import pytest

from qbank.kinds import KINDS, model_class
from tests.manual import BLOCK, DOCS, FIGURE, illustrated_templates, named, picture, templates_in

MODEL_PAGES = sorted((DOCS / "models").glob("*.md"))
FIGURES = illustrated_templates()


def models_on(page):
    """The [model] table of each of the page's examples."""
    return [tomllib.loads(source)["model"] for source in templates_in(page.read_text("utf-8"))]


def queries_listed(page):
    """The names that are called in the first column of the page's tables."""
    text = BLOCK.sub("", page.read_text("utf-8"))
    first_cells = re.findall(r"^\|([^|]*)\|", text, re.MULTILINE)
    return set(re.findall(r"`(\w+)\(", " ".join(first_cells)))


def test_every_kind_has_an_example_on_a_page():
    assert {model["kind"] for page in MODEL_PAGES for model in models_on(page)} == set(KINDS)


@pytest.mark.parametrize("page", MODEL_PAGES, ids=named)
def test_a_page_lists_the_queries_of_its_models_and_no_others(page):
    declared, inherited = set(), set()
    for model in models_on(page):
        plain, extended = model_class(model["kind"]), model_class(model["kind"], model)
        declared |= set(extended.QUERIES)
        if extended is not plain or page.stem == "buckling":
            # A beam with a moving load, say, keeps the queries that the beams' page lists.
            inherited |= set(plain.QUERIES)
    assert declared - inherited <= queries_listed(page) <= declared


@pytest.mark.parametrize("page", [*MODEL_PAGES, DOCS / "tutorial.md"], ids=named)
def test_a_page_shows_a_figure(page):
    assert FIGURE.search(page.read_text("utf-8"))


@pytest.mark.parametrize("path", FIGURES, ids=named)
def test_a_figure_is_what_its_example_draws(path):
    is_current = path.read_bytes() == picture(FIGURES[path]).encode()
    assert is_current, "draw it again with `python -m tests.manual`, and look at it"


def test_every_figure_is_on_a_page():
    assert {path.resolve() for path in (DOCS / "images").glob("*.svg")} == set(FIGURES)
