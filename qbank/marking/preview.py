"""How an answer will be read, told without a hint of whether it is right."""

from qbank.marking.answer_types.base import marked_type_of
from qbank.marking.reading.numerals import Decimals
from qbank.marking.reading.plain_spelling import UnreadableError, is_blank, tidy
from qbank.questions.key import Key
from qbank.questions.parts import Part


def preview_answer(text: str, part: Part, key: Key, decimal: str | None) -> tuple[bool, str]:
    """Whether ``text`` has a clear reading; and that reading, or what is in the way.

    The description is plain text, to be escaped like any other. A blank is readable, as "".
    """
    tidied = tidy(text)
    if is_blank(tidied):
        return True, ""
    try:
        return True, marked_type_of(key).preview(tidied, part, key, Decimals(decimal))
    except UnreadableError as error:
        return False, str(error)


def typeset_answer(text: str, part: Part, key: Key, decimal: str | None) -> list[str]:
    """The readings of a readable answer as LaTeX, if its type is one that is typeset."""
    tidied = tidy(text)
    if is_blank(tidied):
        return []
    return marked_type_of(key).typeset(tidied, part, key, Decimals(decimal))
