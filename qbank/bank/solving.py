"""Template files on their own: solving and checking them needs no bank."""

from pathlib import Path

from qbank.errors import located
from qbank.files import read_text
from qbank.questions.draw import draw
from qbank.questions.template import Template, read_template
from qbank.questions.toml_files import MAX_CHARACTERS
from qbank.questions.variant import Variant


def read_source(path: str | Path) -> str:
    return read_text(path, limit=4 * MAX_CHARACTERS)


def load_template(path: str | Path) -> Template:
    return read_template(read_source(path), str(path))


def answers_of(variant: Variant) -> dict[str, int | float | str]:
    return {key.id: key.value for key in variant.keys}


def solve(path: str | Path, *, seed: int = 0) -> dict[str, int | float | str]:
    """The answer to each part of a template file, in the part's unit, for one variant."""
    variant = draw(load_template(path), seed)
    with located(path):
        return answers_of(variant)
