"""The place for each part's answer: its control, what it holds, and how that is read."""

import re
from dataclasses import dataclass
from hashlib import sha256
from typing import NamedTuple

from markupsafe import Markup
from werkzeug.datastructures import MultiDict

from qbank.documents.maths import mathml
from qbank.errors import QbankError
from qbank.marking.answer_types.base import Control, marked_type_of
from qbank.marking.preview import preview_answer, typeset_answer
from qbank.papers.paper import Copy, Paper, Slot
from qbank.questions.key import Key

_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f]")


def cleaned(text: str) -> str:
    """Posted text with plain line ends, and spaces for its control characters.

    A form sends a line end as two characters, and PostgreSQL cannot hold a null.
    """
    return _CONTROL.sub(" ", text.replace("\r\n", "\n"))


class ReadingPreview(NamedTuple):
    """Whether an answer can be read; and how it is read, or what is in the way."""

    readable: bool
    text: str
    typeset: str = ""  # a formula's MathML

    def record(self) -> dict[str, bool | str]:
        """The reading as the script is sent it."""
        typeset = {"typeset": self.typeset} if self.typeset else {}
        return {"readable": self.readable, "text": self.text, **typeset}


@dataclass(frozen=True)
class AnswerBox:
    """The place on a page for one part's answer.

    It holds the key because units and options are read from that. No page is given the value.
    """

    _slot: Slot
    _key: Key
    _decimal: str | None

    @property
    def control(self) -> Control:
        return marked_type_of(self._key).control

    @property
    def limit(self) -> int:
        return marked_type_of(self._key).longest

    def posted(self, form: MultiDict[str, str]) -> str:
        return cleaned(", ".join(form.getlist(self._slot.label)))

    def shown(self, text: str) -> str:
        """What the control holds for an answer, which may have come from a sheet."""
        if self._key.answer_type.has_options:
            readable, letters = preview_answer(text, self._slot.part, self._key, self._decimal)
            return letters if readable else ""
        text = cleaned(text)
        return text if self.control == "textarea" else text.replace("\n", " ")

    def fingerprint(self, text: str) -> str:
        """A hash of the answer that the box shows.

        A form carries this, to tell what the student changed from what was there.
        """
        return sha256(self.shown(text).encode()).hexdigest()[:16]

    def reading(self, text: str) -> ReadingPreview:
        readable, told = preview_answer(text, self._slot.part, self._key, self._decimal)
        if not readable:
            return ReadingPreview(False, told)
        is_ticked = self._key.answer_type.has_options  # and so already plain to see
        read_as = f"Read as {told}" if told and not is_ticked else ""
        return ReadingPreview(True, read_as, self._typeset(text))

    def _typeset(self, text: str) -> Markup:
        readings = typeset_answer(text, self._slot.part, self._key, self._decimal)
        try:
            each = (mathml.to_html(rf"\displaystyle {latex}", False) for latex in readings)
            return Markup(" or ".join(each))
        except QbankError:  # too deeply nested to set; the plain reading stands
            return Markup()


def boxes_of(paper: Paper, copy: Copy) -> dict[str, AnswerBox]:
    pairs = zip(paper.slots, copy.all_keys, strict=True)
    return {slot.label: AnswerBox(slot, key, paper.rules.decimal) for slot, key in pairs}
