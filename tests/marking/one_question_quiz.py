"""A one-question paper, and a way to hand in answers to it."""

from fractions import Fraction
from functools import cache

from qbank.marking.examiner import mark_copy
from qbank.marking.marks import Response
from qbank.papers.blueprint import Blueprint, BlueprintLine, BlueprintSection, Rules
from qbank.papers.paper import Copy, IssuedVariant, Paper, PlacedTemplate
from qbank.people import Student
from qbank.questions.draw import draw
from qbank.questions.template import read_template

_BLUEPRINT = Blueprint(name="quiz", sections=[BlueprintSection([BlueprintLine(template="t")])])


@cache
def variant_of(source):
    return draw(read_template(source, "test.toml"), 1)


class OneQuestionQuiz:
    def __init__(self, source, **rules):
        self.variant = variant_of(source)
        template = self.variant.template
        placed = PlacedTemplate(template, 1, 0, Fraction(template.marks), 0)
        self.paper = Paper(_BLUEPRINT, 1, [placed], Rules(**rules))
        self.copy = Copy(Student("007", "A Student"), [IssuedVariant.of(self.variant)])
        self.keys, self.explain = self.variant.keys, True

    def marks(self, *answers):
        """The marks for these answers, given in the order of the parts."""
        responses = {
            label: Response(answer) if isinstance(answer, str) else answer
            for label, answer in zip(self.paper.labels, answers, strict=False)
        }
        return mark_copy(self.paper, self.copy, responses, self.explain)

    def last(self, *answers):
        return self.marks(*answers)[len(answers) - 1]


def part(key, unit="", positive="", name="x", **keys):
    """One part of a template, whose answer is ``key`` in ``unit``."""
    given = {"unit": unit, "positive": positive, **keys}
    lines = [f"{field} = {value!r}" for field, value in given.items() if value]
    value = f"value = {key}, unit = {unit!r}" if unit else f"value = {key}"
    return f"{name}_ = {{ {value} }}", [f'id = "{name}"', f'answer = "{name}_"', *lines]


def question(*parts):
    tables = ["\n".join(["[[parts]]", *lines]) for _, lines in parts]
    return "\n".join(["[params]", *(param for param, _ in parts), *tables])


def one_part(*args, **keys):
    return OneQuestionQuiz(question(part(*args, **keys)))
