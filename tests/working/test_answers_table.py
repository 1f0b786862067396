"""The table that ends a worked solution rounds as the working does."""

import pytest

from qbank.questions.solutions import worked_solution
from tests.samples import variant_of


@pytest.mark.parametrize(
    ("answer", "shown"),
    [("w * L^2 / 16", "13.5625"), ("w * L^2 / 3", "72.33"), ("w * L^2 * 1000 / 3", "72333")],
)
def test_the_answer_is_the_number_that_the_working_reached(answer, shown):
    source = f'[params]\nw = 8.68\nL = 5\n[[parts]]\nid = "M"\nanswer = "{answer}"'
    *_, part, answers = worked_solution(variant_of(source)).steps
    assert part.blocks[-1].latex.endswith(f"= {shown}")
    assert answers.blocks[0].rows[0][-1] == shown
