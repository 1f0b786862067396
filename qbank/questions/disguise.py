"""The figures of a question, which must not give its unknowns away."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from qbank.errors import QbankError
from qbank.figures.captions import Captions
from qbank.figures.figure import Figure
from qbank.figures.lettered import LetteredCaptions
from qbank.figures.lettering import plain
from qbank.questions.scope import Scope

# What is left out, in turn, if it cannot be written in terms of the unknowns.
_LEFT_OUT = ((), ("dimensions",), ("loads",), ("stiffness",), ("dimensions", "loads", "stiffness"))


def question_figures(scope: Scope, captions: Captions) -> list[Figure]:
    template, model = scope.template, scope.model
    hide, show = frozenset(template.spec.figure.hide), template.spec.figure.show
    if show and (model is None or template.symbols or template.unknowns):
        raise QbankError(
            "a diagram can be shown only for a model that is all in given numbers (take this out)",
            "figure.show",
        )
    if model is None:
        return []
    diagrams = [model.given_diagram(name, captions) for name in show]
    if "all" in hide:
        return diagrams
    if template.unknowns:
        return _disguised(scope, captions, hide)
    return [*model.figures(captions, hide), *diagrams]


def _disguised(scope: Scope, captions: Captions, hide: frozenset[str]) -> list[Figure]:
    """Drawn with a false value for each unknown, and labelled with its letter.

    A figure will do if it reads the same as one drawn with the true values. Then it has the same
    arrangement, and no number in it depends on them.
    """
    if not scope.template.symbols:
        captions = LetteredCaptions(captions.units, captions.shown)

    def drawn(values: dict[str, float], hidden: frozenset[str]) -> list[Figure]:
        model = scope.lettered(values, only_drawn=True).model
        return model.figures(captions, hidden) if model else []

    true = {name: scope.value(name) for name in scope.template.unknowns}
    for more in _LEFT_OUT:
        hidden = hide.union(more)
        solved = drawn(true, hidden)
        for values in _decoys(scope, true):
            with suppress(QbankError):  # two points may coincide there
                figures = drawn(values, hidden)
                if [each.alt for each in figures] == [each.alt for each in solved]:
                    return list(map(_marked, figures, solved))
    raise QbankError(
        f'the figure would give away {", ".join(true)} (set hide = ["all"], and describe the '
        "problem in the statement)",
        "figure",
    )


def _decoys(scope: Scope, true: dict[str, float]) -> Iterator[dict[str, float]]:
    """Fixed shares of each range, which say nothing of the answer; failing those, nearer ones."""
    ranges = {name: unknown.range(scope) for name, unknown in scope.template.unknowns.items()}
    shares = {name: (true[name] - low) / (high - low) for name, (low, high) in ranges.items()}
    fixed = [dict.fromkeys(true, share) for share in (0.43, 0.67, 0.23)]
    near = [{name: share + step for name, share in shares.items()} for step in (0.07, -0.07)]
    for tried in (*fixed, *near):
        if all(0 < tried[name] < 1 and abs(tried[name] - shares[name]) > 0.06 for name in true):
            yield {name: low + (high - low) * tried[name] for name, (low, high) in ranges.items()}


def _marked(figure: Figure, solved: Figure) -> Figure:
    notes = (figure.caption, "Not to scale" * (figure.svg != solved.svg))
    return replace(figure, alt=plain(figure.alt), caption=". ".join(filter(None, notes)))
