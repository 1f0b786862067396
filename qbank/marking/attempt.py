"""One student's answers to one question. Its model is built only if an answer needs it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from qbank.errors import QbankError
from qbank.marking.algebra import Formula, read_formula
from qbank.marking.digits import Decimals
from qbank.marking.marks import Response
from qbank.marking.numeric import Reading, read_number
from qbank.marking.typed import UnreadableError, check_intact, tidy
from qbank.papers.blueprint import Rules
from qbank.papers.paper import Posed, Question, Slot
from qbank.questions.key import Key
from qbank.questions.parts import Part
from qbank.questions.scope import Scope, Supposing
from qbank.questions.stiffness import unstated_stiffness
from qbank.questions.variant import Variant
from qbank.units import ANGLE, LENGTH, STIFFNESS

_NOTHING = Response("")


@dataclass
class Attempt:
    question: Question
    posed: Posed
    rules: Rules
    responses: Mapping[str, Response]
    decimals: Decimals
    explain: bool = True  # whether to look for slow explanations that earn nothing
    # The values that a wrong answer with several readings may have, by the index of its part.
    undecided: dict[int, list[float]] = field(default_factory=dict)

    @cached_property
    def variant(self) -> Variant:
        return self.question.variant(self.posed)

    @cached_property
    def _keyed(self) -> dict[str, float]:
        """The stored keys that hold all of their part's value, in the working units."""
        if self.question.template.symbols:
            return {}
        return {
            key.id: key.value
            if key.type == "count"
            else self.variant.in_working_units(slot.part, key.value)
            for slot, key in zip(self.question.slots, self.posed.keys, strict=True)
            if not (isinstance(key.value, str) or key.per or slot.part.positive == "either")
        }

    def supposing(self, own: Mapping[str, float] | None = None) -> Supposing:
        """The question with a student's ``own`` answers. The keys stand for the other parts,
        which spares solving the model again."""
        return Supposing(self.variant.scope, {**self._keyed, **(own or {})})

    @cached_property
    def misreadings(self) -> list[tuple[str, str, Scope]]:
        """The question as it might have been misread: the slip, what to say, and its values."""
        variant = self.variant
        try:
            slips = variant.model.slips(variant.captions) if variant.model else ()
            template, found = variant.template, variant.scope.found
            return [
                (name, say, Scope(template, variant.params, model, in_numbers=True, found=found))
                for name, say, model in slips
            ]
        except QbankError:
            return []

    def typed(self, slot: Slot) -> tuple[str, Decimals]:
        """The tidied text of an answer, and how to read its decimal marks."""
        text, cell, _ = self.responses.get(slot.label, _NOTHING)
        text = tidy(text)
        check_intact(text, cell)
        return text, Decimals(".") if cell == "number" else self.decimals

    def formulas(self, slot: Slot, key: Key) -> list[Formula]:
        text, decimals = self.typed(slot)
        return read_formula(text, slot.part, key, decimals)

    def readings(self, slot: Slot, key: Key) -> list[Reading]:
        text, decimals = self.typed(slot)
        unit = self.responses.get(slot.label, _NOTHING).unit
        return [
            self._over_stiffness(each, slot.part) if each.per and not key.per else each
            for each in read_number(text, slot.part, key, decimals, unit)
        ]

    def _over_stiffness(self, reading: Reading, part: Part) -> Reading:
        """A model with no EI is solved with EI = 1, so its movements are multiples of 1/EI."""
        template, per = self.question.template, reading.per
        asked, missing = part.unit.dimension, unstated_stiffness(template)
        if not missing or asked not in (LENGTH, ANGLE):
            raise UnreadableError(f"This is in terms of {per}, and a number is asked for.")
        value = reading.number / template.units.per(part.unit)
        if unit := reading.unit:
            if not any(map(unit.dimension.fits, (asked, asked.times(STIFFNESS[per])))):
                return reading._replace(fits=False)
            value *= template.units.per(unit)
        return reading._replace(value=value, fits=per == missing)
