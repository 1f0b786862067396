"""A template with only some of its parts, as a blueprint's ``parts`` asks for it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from string import ascii_lowercase
from typing import Any

from qbank.errors import QbankError, unknown
from qbank.expressions.expression import Expression, expression
from qbank.phrasing import quoted
from qbank.questions.parts import Part
from qbank.questions.template import Template
from qbank.questions.text import AuthoredText

# A part named by its letter, as in "the thrust in (b)" or "from part b", but not in maths or Jinja.
_REFERENCE = re.compile(
    r"\$\$.*?\$\$|\$.*?\$|\{\{.*?\}\}|\{%.*?%\}"
    r"|(?P<word>\b[Pp]art )?(?<![\w)])(?:\((?P<letter>[a-z])\)|(?<=[Pp]art )(?P<bare>[a-z])\b)",
    re.DOTALL,
)
# Words that lean on an earlier part, as in "Hence find ..." or "... about that axis".
_POINTING_BACK = re.compile(
    r"\b(hence|instead|your answers?|(previous|last|first) part|the same|this|those"
    r"|(about|at|by|for|in|of|on|to|with|between|under|and|does|is|find) that"
    r"|(?<!which of )these|then|now)\b",
    re.IGNORECASE,
)
# A name in an expression, but not in quotes or as a function: MC in MC / Z.
_NAME = re.compile(r"\"[^\"]*\"|'[^']*'|\b(?P<name>[^\W\d]\w*)\b(?!\s*\()")


class Excerpt(Template):
    """A template that asks only some of its parts, lettered afresh in the template's order.

    The other parts keep their values, so that answers, rules and figures can still use them.
    """

    def __init__(self, whole: Template, asked: tuple[str, ...]) -> None:
        vars(self).update(vars(whole))
        self.whole, self.asked = whole, asked
        kept = [part for part in whole.parts.values() if part.id in asked]
        self._letters = dict(zip((part.id for part in kept), ascii_lowercase, strict=False))
        self.statement = self._relettered(whole.statement)
        self.solution = self._relettered(whole.solution)
        self.sayings = {name: self._relettered(say) for name, say in whole.sayings.items()}
        self.all_parts = {name: self._adapted(part) for name, part in whole.parts.items()}
        self.parts = {part.id: self.all_parts[part.id] for part in kept}

    def __reduce__(self) -> tuple[Any, ...]:
        return excerpt, (self.whole, self.asked)

    def _adapted(self, part: Part) -> Part:
        relettered = self._relettered
        return replace(
            part,
            ask=relettered(part.ask),
            model_answer=relettered(part.model_answer),
            solution=relettered(part.solution),
            choices=tuple((text, relettered(why)) for text, why in part.choices),
            mistakes=tuple(
                replace(each, say=relettered(each.say), answer=self._bridged(each.answer))
                for each in part.mistakes
            ),
            follow=part.follow and self._bridged(part.follow),
        )

    def _relettered(self, text: AuthoredText) -> AuthoredText:
        def renamed(found: re.Match[str]) -> str:
            name = _part_named(self.whole, found)
            if name is None:
                return found[0]
            if name in self._letters:
                return f"{found['word'] or ''}({self._letters[name]})"
            opening = "A" if found[0].startswith("P") else "a"
            return f"{opening} step that is not asked here"

        source = _REFERENCE.sub(renamed, text.source)
        return text if source == text.source else AuthoredText(source)

    def _bridged(self, formula: Expression, within: tuple[str, ...] = ()) -> Expression:
        """The formula with each unasked part written out, so that an error is carried across it."""
        whole = self.whole

        def written_out(found: re.Match[str]) -> str:
            name = found["name"]
            is_value = name in whole.params or name in whole.derived
            if is_value or name in (*self.asked, *within) or name not in whole.parts:
                return found[0]
            part = whole.parts[name]
            inner = self._bridged(part.follow or part.answer, (*within, name))
            return found[0] if whole.reach(inner).isdisjoint(self.asked) else f"({inner.source})"

        return expression(_NAME.sub(written_out, formula.source))


@lru_cache(maxsize=256)
def excerpt(whole: Template, asked: tuple[str, ...]) -> Template:
    """The template with only the ``asked`` parts. If none is named, it has them all."""
    return Excerpt(whole, asked) if asked else whole


def check_excerpt(whole: Template, asked: Sequence[str]) -> None:
    """Raise unless the template has these parts, and they name none that is left out."""
    for name in asked:
        if name not in whole.parts:
            missing = unknown("part", name, whole.parts).message
            raise QbankError(f"{whole.id} has {missing}")
    for name in asked:
        for found in _REFERENCE.finditer(whole.parts[name].ask.source):
            needed = _part_named(whole, found)
            if needed is not None and needed not in asked:
                raise QbankError(
                    f'part "{name}" of {whole.id} speaks of {found[0]}, which is "{needed}" '
                    "(ask that too, or reword the template)"
                )
    if whole.marks and not any(whole.parts[name].marks for name in asked):
        raise QbankError(f"these parts of {whole.id} carry no marks (ask another too)")


def leaning_parts(template: Template) -> Iterator[tuple[Part, str]]:
    """Each asked part whose words may lean on the part before it, which is left out, and how."""

    for before, part in pairwise(template.all_parts.values()):
        is_orphan = part.id in template.parts and before.id not in template.parts
        if is_orphan and (found := _POINTING_BACK.search(part.ask.source)):
            yield part, f'says {quoted(found[0])}, which may mean something in "{before.id}"'


def _part_named(whole: Template, found: re.Match[str]) -> str | None:
    """The id of the part that a match of ``_REFERENCE`` names, if it names one."""
    by_letter = dict(zip(ascii_lowercase, whole.parts, strict=False))
    return by_letter.get(found["letter"] or found["bare"])
