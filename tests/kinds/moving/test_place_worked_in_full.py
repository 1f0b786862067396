"""A continuous beam's worked solution puts its unit load where the student would."""

from qbank.questions.draw import draw
from qbank.questions.template import read_template
from qbank.resources import shipped


def test_the_unit_load_is_worked_in_full_at_a_named_point():
    path = shipped("templates", "questions") / "moving-loads" / "two-span-influence-lines.toml"
    variant = draw(read_template(path.read_text("utf-8"), "t"), 1)
    working = variant.model.work(variant.asked(), variant.formatter, None)
    assert working.steps[0].title.startswith("Unit load at D")
