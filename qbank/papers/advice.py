"""Where a paper's format may not do what its setter expects."""

from collections.abc import Iterator

from qbank.numerals import marks_text
from qbank.papers.paper import Paper
from qbank.phrasing import listed, some
from qbank.questions.excerpts import leaning_parts


def format_warnings(paper: Paper) -> Iterator[str]:
    yield from unequal_choices(paper, "give their lines the same marks")
    for section in paper.sections:
        slots = (slot for question in section.optional for slot in question.slots)
        if penalised := [slot.label for slot in slots if paper.penalises(slot)]:
            yield (
                "a student's best questions count, and a blank one beats one with a negative "
                f"total, so a wrong guess may cost nothing in {some(penalised, 8)}"
            )
    for question in paper.questions:
        labels = {slot.part.id: slot.label for slot in question.slots}
        for part, how in leaning_parts(question.template):
            yield (
                f"{labels[part.id]} ({question.template.id}) {how}, a part that is left out "
                "(read the question, and ask that part too if it is needed)"
            )


def unequal_choices(paper: Paper, cure: str) -> Iterator[str]:
    """A warning for each section in which a student's choice could put full marks out of reach."""
    for section in paper.sections:
        offered = [question for question in section.optional if question.out_of]
        if len(offered) > section.to_choose and len({each.out_of for each in offered}) > 1:
            marks = listed([f"{each.label} {marks_text(each.out_of)}" for each in offered])
            yield (
                f"the optional questions carry unequal marks ({marks}), so some choices cannot "
                f"reach the {marks_text(section.out_of)} that their section is out of ({cure})"
            )
