"""How long the worked solution is, as the measure of whether variants are equally hard."""

from collections.abc import Iterator, Sequence

from qbank.questions.solutions import worked_solution
from qbank.questions.variant import Variant
from qbank.working.steps import Block, Equation, Table, Text

# The longest working may be so many times the shortest, or so many lines more: a short
# working varies that much by its explanations alone.
_MOST_UNEVEN, _SPARE_LINES = 1.5, 12


def working_length(variant: Variant) -> int:
    """The lines of its worked solution: each paragraph, line of algebra and row of a table."""
    return sum(_lines(block) for step in worked_solution(variant).steps for block in step.blocks)


def advice_on_evenness(variants: Sequence[Variant]) -> Iterator[str]:
    """A warning if some of these variants take much more work than others."""
    lengths = sorted(map(working_length, variants))
    if lengths and lengths[-1] > max(_MOST_UNEVEN * lengths[0], lengths[0] + _SPARE_LINES):
        yield (
            f"params: the worked solution runs from {lengths[0]} to {lengths[-1]} lines, so some "
            "students get a harder structure (narrow the lists of counts, or change the method)"
        )


def _lines(block: Block) -> int:
    if isinstance(block, Equation):
        return block.latex.count(r"\\") + 1
    if isinstance(block, Table):
        return len(block.rows)
    return 1 if isinstance(block, Text) else 0
