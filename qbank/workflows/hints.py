"""The hints for a part: its working, up to the line that would give the answer away."""

import re
from collections.abc import Sequence
from dataclasses import replace

from qbank.questions.key import Key
from qbank.working.steps import Block, Equation, Step, Table, Text

_RESULT = re.compile(r"=\s*[-−]?(\d+\.?\d*)(?![\d.]|\s*(?:[-+/(^]|\\times (?!10\^)))")  # "= 12.5"
_NUMBER = re.compile(r"\d+\.?\d*")


def hints_from(working: Sequence[Step], key: Key) -> list[Step]:
    """The steps before the answer, and the opening of the step that finds it.

    If no line is seen to state the answer, the last step is taken to.
    """
    if not isinstance(key.value, str) and key.value:
        for number, step in enumerate(working):
            for line, block in enumerate(step.blocks):
                if _digits(key.value) in map(_digits, _results(block)):
                    opening = [replace(step, blocks=step.blocks[:line])] if line else []
                    return [*working[:number], *opening]
    return list(working[:-1])


def _results(block: Block) -> list[float]:
    match block:
        case Equation(text) | Text(text):
            return list(map(float, _RESULT.findall(text)))
        case Table(_, rows, _):
            cells = " ".join(cell for row in rows for cell in row[1:])
            # A round number in a table is more often a datum than a result.
            return [float(each) for each in _NUMBER.findall(cells) if len(each.strip("0.")) > 2]
    return []


def _digits(value: float) -> str:
    """A number's first three figures, which are the same in kN as in N."""
    return f"{abs(value):.2e}".partition("e")[0]
