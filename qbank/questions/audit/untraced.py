"""The sign of a formula or a difference, whose sense no query gives."""

import math
import re
from collections.abc import Iterator
from contextlib import suppress

from qbank.errors import QbankError
from qbank.expressions.flaw import Flaw
from qbank.kinds.base import Model
from qbank.kinds.question_text import POINT, without_markup
from qbank.kinds.senses import OPPOSITE
from qbank.query import Query
from qbank.questions.audit.stated_senses import wording
from qbank.questions.audit.tracing import Tracer
from qbank.questions.parts import Part
from qbank.questions.variant import Variant

# Other words for what a query's name says.
_SYNONYMS = {"deflection": "displacement", "movement": "displacement", "slope": "rotation"}


def _untraced(variant: Variant) -> Iterator[tuple[Part, str]]:
    """Each part that tells students a sense which its answer cannot be traced to, and the sense."""
    tracer = Tracer(variant.in_numbers)
    for part in variant.parts:
        if part.is_numeric and not part.answer_type.is_whole:
            words = wording(variant.ask(part))
            sense = part.positive or words.convention or words.named
            if sense in OPPOSITE and not tracer.of(part.answer.tree):
                yield part, sense


def untraced_sign_flaws(variant: Variant) -> Iterator[Flaw]:
    """A key with the size of what the model gives for the same ask, and the other sign."""
    scope = variant.in_numbers
    for part, sense in _untraced(variant):
        path, ask = f"{part.path}.answer", variant.ask(part)
        value, words = float(scope.evaluate(part.answer, path)), wording(ask)
        is_reversed = part.spec.equal_and_opposite or words.is_on_support
        alike = dict(_alike(scope.model, ask, sense, value)) if scope.model and value else {}
        if alike and not is_reversed and all(each * value < 0 for each in alike.values()):
            yield Flaw(
                path,
                f"with {sense} positive, the key has the other sign from the model's {min(alike)} "
                "(reverse the answer; if you mean the equal and opposite action, add "
                "equal_and_opposite = true)",
            )
        elif not alike and value < 0 and words.named == sense and not _is_pinned(variant, part):
            yield Flaw(
                path,
                f'the ask names the sense "{sense}", but the key is negative '
                "(reverse the answer, or confirm its sign with an example)",
            )


def _alike(model: Model, ask: str, sense: str, value: float) -> Iterator[tuple[str, float]]:
    """The queries that the ask could mean and that have this size, with ``sense`` positive."""
    ask = without_markup(ask)
    words = {_SYNONYMS.get(word, word) for word in re.findall("[a-z]+", ask.lower())}
    members = [f"{one}-{two}" for one, two in re.findall(rf"\b({POINT})-?({POINT})\b", ask)]
    places = [*re.findall(rf"\b{POINT}\b", ask), *members]
    for name in sorted(words.intersection(model.SENSES)):
        for query in (Query(name, args) for at in places for args in ((at,), (at, sense))):
            with suppress(QbankError):
                own, senses = float(model.ask(query)), model.senses(query)
                is_told = (sense in senses) != (OPPOSITE[sense] in senses)
                if is_told and math.isclose(abs(own), abs(value), rel_tol=1e-3):
                    yield str(query), own if sense in senses else -own


def _is_pinned(variant: Variant, part: Part) -> bool:
    return any(part.id in example.expect for example in variant.template.spec.examples)


def trusted_signs(variant: Variant) -> list[str]:
    """A line for each part whose sign neither a query nor an example vouches for."""
    with suppress(QbankError):
        return [
            f'{part.path}: a positive answer is taken to mean "{sense}", which the check cannot '
            "tell from its expression (confirm it with an example)"
            for part, sense in _untraced(variant)
            if not _is_pinned(variant, part) and variant.in_numbers.evaluate(part.answer, "")
        ]
    return []
