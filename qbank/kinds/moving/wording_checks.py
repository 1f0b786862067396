"""Where the words of a question differ from the moving load that is solved."""

import re
from collections.abc import Iterator

from qbank.expressions.flaw import Flaw
from qbank.kinds.moving.solver.queries import MovingQueries
from qbank.kinds.plane.asks import lesser_peak_flaws
from qbank.kinds.question_text import PartText, QuestionText

# For each extreme: the other one, and the words of an ask that single it out.
_EXTREMES = {
    "greatest": ("least", r"positive|sagging|tens(?:ion|ile)|upward"),
    "least": ("greatest", r"negative|hogging|compressi(?:on|ve)|uplift|downward|least|minimum"),
}


def wording_flaws(queries: MovingQueries, question: QuestionText) -> Iterator[Flaw]:
    load, words = queries.load, question.says("either (direction|order|way)")
    is_symmetrical = load.loads == load.loads[::-1] and load.spacings == load.spacings[::-1]
    if words and not load.reversible and not is_symmetrical:
        yield Flaw(
            "model.moving",
            f'the text says "{words}", but the model differs (add reversible = true)',
        )
    for part in question.parts_asking(*_EXTREMES):
        yield from _extreme_flaws(queries, part)
    yield from lesser_peak_flaws(question, queries, "absolute_sagging", "absolute_hogging")


def _extreme_flaws(queries: MovingQueries, part: PartText) -> Iterator[Flaw]:
    """``greatest`` is the most positive value, which need not be the greatest in size."""
    own, args = part.query
    other, own_words = _EXTREMES[own]
    if not part.ask or re.search(own_words, part.ask, re.IGNORECASE):
        return
    sign = "positive" if own == "greatest" else "negative"
    if found := re.search(rf"(?:greatest|largest|maximum) (?:{_EXTREMES[other][1]})", part.ask):
        yield part.flaw(
            f'the ask says "{found[0]}", but {own}() is the most {sign} value (use {other}())'
        )
    elif abs(getattr(queries, other)(*args)) > 1.001 * abs(getattr(queries, own)(*args)):
        yield part.flaw(
            f"{own}() is the most {sign} value, and {other}() is greater in size (for the greatest "
            f'size write max(greatest(…), -least(…)), or else say "{sign}" in the ask)'
        )
