"""Filling a blueprint's lines from the bank, with no template used twice by chance."""

import random
from collections.abc import Sequence

from qbank.errors import QbankError, unknown
from qbank.expressions.toml_files import in_field
from qbank.numerals import exact_marks
from qbank.papers.blueprint import Blueprint, BlueprintLine
from qbank.papers.paper import PlacedTemplate
from qbank.papers.part_marks import in_halves
from qbank.questions.excerpts import check_excerpt, excerpt
from qbank.questions.listing import Listing
from qbank.questions.template import Template


def select(
    blueprint: Blueprint, bank: Sequence[Listing], seed: int
) -> list[tuple[int, BlueprintLine, Listing]]:
    """Each question of the paper: its section's index, its line, and its template."""
    lines = [
        (f"sections[{s}].questions[{n}]", s, line)
        for s, section in enumerate(blueprint.sections)
        for n, line in enumerate(section.questions)
    ]
    by_id = {listing.id: listing for listing in bank}
    named = {line.template for _, _, line in lines}
    dice = random.Random(f"{seed}/templates")
    candidates: dict[str, list[str]] = {}
    holder: dict[str, str] = {}  # the line that each chosen template fills

    def fill(place: str, tried: set[str]) -> bool:
        """Find the line one more template, moving an earlier line to another if it must."""
        for name in sorted(candidates[place], key=holder.__contains__):
            if name not in tried and holder.get(name) != place:
                tried.add(name)
                if name not in holder or fill(holder[name], tried):
                    holder[name] = place
                    return True
        return False

    for place, _, line in lines:
        if line.template is not None:
            if line.template not in by_id:
                missing = unknown("template", line.template, by_id).message
                raise QbankError(f"{missing}; add it with: qbank template add FILE", place)
            if by_id[line.template].retired:
                raise QbankError(f'"{line.template}" is retired (add it again to use it)', place)
            continue
        in_any_units = [each for each in bank if not each.retired and _fits(each, line)]
        fitting = [each.id for each in in_any_units if blueprint.units in (None, each.units)]
        ordered = sorted(sorted(fitting), key=lambda _: dice.random())
        candidates[place] = [name for name in ordered if name not in named]
        found = sum(fill(place, set()) for _ in range(line.count))
        if found < line.count:
            message = _shortfall(line, found, len(fitting), bank)
            if others := len(in_any_units) - len(fitting):
                message += f'; units = "{blueprint.units}" rules out {others} more'
            raise QbankError(message, place)

    return [
        (section, line, by_id[name])
        for place, section, line in lines
        for name in (
            [line.template] * line.count
            if line.template is not None
            else [name for name in candidates[place] if holder.get(name) == place]
        )
    ]


def placed_on(
    blueprint: Blueprint, section: int, line: BlueprintLine, listing: Listing, template: Template
) -> PlacedTemplate:
    """A selected template, with the parts, marks, space and standing that its line gives it."""
    if line.parts:
        number = blueprint.sections[section].questions.index(line)
        with in_field(f"sections[{section}].questions[{number}].parts"):
            check_excerpt(template, line.parts)
        template = excerpt(template, tuple(line.parts))
    spaces = (line.space, blueprint.sections[section].space, blueprint.space)
    space = next(each for each in spaces if each is not None)
    marks = template.marks if line.marks is None else exact_marks(line.marks)
    return PlacedTemplate(
        template,
        listing.version,
        section,
        marks,
        space,
        in_halves(marks, template.part_marks),
        line.compulsory,
        line.bonus,
        line.new_page,
    )


def _difficulties(line: BlueprintLine) -> list[int]:
    """The difficulties that a line accepts. A pair is a range: [1, 3] takes in 2."""
    wanted = [line.difficulty] if isinstance(line.difficulty, int) else line.difficulty or []
    return list(range(min(wanted), max(wanted) + 1)) if len(wanted) == 2 else wanted


def _fits(listing: Listing, line: BlueprintLine) -> bool:
    return listing.matches(line.topic, line.tags, _difficulties(line))


def _shortfall(line: BlueprintLine, found: int, fitting: int, bank: Sequence[Listing]) -> str:
    wanted = [f'topic "{line.topic}"'] if line.topic is not None else []
    wanted += [f"difficulty {line.difficulty}"] if line.difficulty else []
    wanted += [f"tags {', '.join(line.tags)}"] if line.tags else []
    message = (
        f"asks for {line.count} with {' and '.join(wanted)}, but the bank has {found}"
        f"{' not used on other lines' if fitting > found else ''}: short by {line.count - found}"
    )
    if line.topic and not any(listing.matches(line.topic) for listing in bank):
        return f"{message}; {unknown('topic', line.topic, sorted({t.topic for t in bank})).message}"
    return f"{message} (lower the count, widen the line, or add templates)"
