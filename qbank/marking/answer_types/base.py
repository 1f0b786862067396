"""What marking, the site, the exports and the statistics ask of a type of answer."""

from __future__ import annotations

import math
from abc import abstractmethod
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, ClassVar, Literal, cast

from qbank.marking.hand_checklist import HandChecklist
from qbank.marking.marks import Mark, Response
from qbank.marking.reading.plain_spelling import MAX_LENGTH
from qbank.questions.answer_type import AnswerType, answer_type, type_of_key
from qbank.questions.key import Key
from qbank.questions.parts import Part

if TYPE_CHECKING:
    from qbank.drawing.figure import Figure
    from qbank.marking.attempt import Attempt
    from qbank.marking.reading.numerals import Decimals
    from qbank.papers.paper import Paper, Slot
    from qbank.questions.variant import Variant

Control = Literal["text", "formula", "textarea", "radio", "checkbox", "axes"]
Offset = Literal["ratio", "difference"]

MAX_WRITTEN = 10_000  # the most characters that the site takes for an answer of any type


class MarkedType(AnswerType):
    """A type of answer in full: its key and box, and how an answer to it is read and marked."""

    in_a_sentence: ClassVar[str]  # as in "Moodle cannot mark a formula"

    instruction: ClassVar[str] = ""  # for the front of any paper that has such a part
    control: ClassVar[Control] = "text"  # on the site
    longest: ClassVar[int] = MAX_LENGTH  # the characters that the site takes
    has_decimal_marks: ClassVar[bool] = False  # so it shows whether a student writes 7.5 or 7,5
    has_slow_diagnosis: ClassVar[bool] = False  # which waits until feedback is wanted
    lms_field: ClassVar[Literal["number", "choice"] | None] = None  # None if no LMS can mark it
    # What wrong answers have in common if it is the key that is wrong.
    offset_from_key: ClassVar[Offset | None] = None

    def instructions(self, paper: Paper, on_scan_sheet: bool) -> list[str]:
        """The sentences that tell this paper's candidates how to give such answers."""
        is_asked = any(slot.part.answer_type is self for slot in paper.slots)
        return [self.instruction] if self.instruction and is_asked else []

    @abstractmethod
    def preview(self, text: str, part: Part, key: Key, decimals: Decimals) -> str:
        """How tidied text will be read, with no hint of whether it is right.

        Raises UnreadableError if it has no clear reading.
        """

    @abstractmethod
    def mark(self, attempt: Attempt, slot: Slot, key: Key, earlier: Sequence[Mark]) -> Mark:
        """Mark an answer that is not blank. An UnreadableError sends it to review.

        ``earlier`` has the marks of the question's parts before this one.
        """

    def typeset(self, text: str, part: Part, key: Key, decimals: Decimals) -> list[str]:
        """Each sure reading of readable text as LaTeX, if that shows more than ``preview``."""
        return []

    def feedback_without_key(self, mark: Mark, key: Key) -> str:
        """A mark's feedback for a student who may try again, so that it names no right answer."""
        return mark.feedback

    def mark_at_sight(
        self, slot: Slot, key: Key, response: Response, decimals: Decimals
    ) -> Mark | float | None:
        """A short cut: the mark of a plainly right answer, or the value of a plain wrong number.

        None leaves the answer to ``mark``.
        """
        return None

    def marked_figures(self, variant: Variant, key: Key, text: str) -> tuple[Figure, ...]:
        """What a marked paper draws under the answer ``text``."""
        return ()

    def hand_checklist(
        self, attempt: Attempt, slot: Slot, key: Key, earlier: Sequence[Mark]
    ) -> HandChecklist | None:
        """The list that a person ticks to mark an answer that could not be read, if it has one."""
        return None

    def comparable(self, value: float | str) -> float:
        """A key's value or a mark's reading as one number, for the statistics; NaN if none."""
        return math.nan

    def mistakes_made(self, mark: Mark, key: Key) -> list[str]:
        """The names under which the statistics count a wrong answer; "" if it is unexplained."""
        return [mark.slip]


# The table's own look-ups, for callers that need the whole of a type.
marked_type = cast(Callable[[str], MarkedType], answer_type)
marked_type_of = cast(Callable[[Key], MarkedType], type_of_key)
