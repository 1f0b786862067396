"""What a student typed, read as an answer to one part."""

from qbank.questions.key import Key
from qbank.questions.parts import Part


def plain_number(text: str) -> float | None:
    try:
        return float(text.replace("−", "-").split()[0])
    except (ValueError, IndexError):
        return None


def describe(text: str, part: Part, key: Key, decimal: str | None) -> tuple[bool, str]:
    """Whether ``text`` can be read, and how it is read."""
    return plain_number(text) is not None, text
