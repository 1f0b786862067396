"""Noticing that a new paper has another's numbers, as a make-up from a copied blueprint can."""

from collections.abc import Iterator

from sqlalchemy import Connection

from qbank.papers.paper import Paper, Question
from qbank.phrasing import some
from qbank.store import papers
from qbank.store.database import to_json


def repeat_warnings(connection: Connection, paper: Paper, copies: papers.Copies) -> Iterator[str]:
    """A warning for each other paper whose keys would answer questions of this one."""
    for other in papers.outlines(connection):
        if other.name == paper.name:
            continue
        used = [question for question in paper.questions if question.template.id in other.templates]
        fixed = [question.label for question in used if _has_one_answer(question)]
        if used and other.seed == paper.seed:
            drawn = _drawn_alike(connection, paper, copies, other.name)
            if labels := [label for label in drawn if label not in fixed]:
                yield (
                    f'"{paper.name}" repeats the numbers of "{other.name}" in {some(labels, 10)}, '
                    "because they have the same seed, so anyone who has seen that paper may know "
                    "the answers (take the seed out of the blueprint, and issue it again with "
                    "--replace)"
                )
        if fixed:
            yield (
                f'"{paper.name}" repeats the numbers of "{other.name}" in {some(fixed, 10)}, '
                "where no parameter varies (choose other templates, or widen their parameters)"
            )


def _has_one_answer(question: Question) -> bool:
    template = question.template
    is_calculation = any(part.is_numeric for part in template.parts.values())
    return is_calculation and all(each.count == 1 for each in template.params.values())


def _drawn_alike(
    connection: Connection, paper: Paper, copies: papers.Copies, other: str
) -> list[str]:
    """The labels of the questions in which any student has a variant that ``other`` dealt."""

    def variants(of: Paper, dealt: papers.Copies) -> set[tuple[str, str]]:
        return {
            (question.label, to_json([question.template.id, posed.params]))
            for copy in dealt
            for question, posed in zip(of.questions, copy.posed, strict=True)
        }

    issued = papers.load(connection, other, as_issued=True)
    theirs = papers.first_copies(connection, issued, papers.membership(connection, issued).everyone)
    alike = {label for label, _ in variants(paper, copies) & variants(issued.paper, theirs)}
    return [question.label for question in paper.questions if question.label in alike]
