"""An issued paper: its questions, and each student's numbers and keys."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from hashlib import blake2b
from itertools import groupby
from string import ascii_lowercase
from typing import Any, NamedTuple

from msgspec import Struct

from qbank.drawing.moment_side import MomentSide
from qbank.errors import QbankError, unknown
from qbank.expressions.toml_files import in_field
from qbank.papers.blueprint import Blueprint, Rules
from qbank.papers.counting import PaperSection
from qbank.papers.part_marks import in_proportion
from qbank.people import Student
from qbank.questions.key import Key
from qbank.questions.parts import Part
from qbank.questions.template import Template
from qbank.questions.tolerance import DEFAULT, EXACT, Tolerance, read_tolerance
from qbank.questions.variant import Variant


class IssuedVariant(Struct, frozen=True):
    """One question as one student got it. This is what the bank freezes."""

    params: Mapping[str, Any]  # in their own units
    shuffle: int
    keys: tuple[Key, ...]

    @classmethod
    def of(cls, variant: Variant) -> "IssuedVariant":
        return cls(variant.params, variant.shuffle, variant.keys)


class Copy(NamedTuple):
    """One student's paper."""

    student: Student
    posed: Sequence[IssuedVariant]  # in the order of the paper's questions

    @property
    def all_keys(self) -> list[Key]:
        """One for each of the paper's slots."""
        return [key for posed in self.posed for key in posed.keys]


class PlacedTemplate(NamedTuple):
    """A template in its place on a paper."""

    template: Template
    version: int
    section: int  # its index in the blueprint
    marks: Fraction
    space: float  # centimetres of blank working space
    part_marks: tuple[Fraction, ...] = ()  # if there are none, the template's exact proportions
    compulsory: bool = False
    bonus: bool = False
    new_page: bool = False


@dataclass(frozen=True)
class Slot:
    """One part of the paper, such as Q2b."""

    label: str
    part: Part
    marks: Fraction  # as printed on the paper
    tolerance: Tolerance
    dropped: bool
    full_marks: bool = False  # for everyone who hands in

    @cached_property
    def out_of(self) -> Fraction:
        return Fraction() if self.dropped else self.marks

    @property
    def is_judged(self) -> bool:
        """Whether what a student answers here bears on their score."""
        return not (self.dropped or self.full_marks)


@dataclass(frozen=True)
class Question:
    """One question of a paper: its label, its template and its parts."""

    label: str
    placed: PlacedTemplate
    slots: tuple[Slot, ...]
    plot_moments: MomentSide = None

    @property
    def template(self) -> Template:
        return self.placed.template

    @cached_property
    def out_of(self) -> Fraction:
        return sum((slot.out_of for slot in self.slots), Fraction())

    def variant(self, posed: IssuedVariant) -> Variant:
        return Variant(self.template, posed.params, posed.shuffle, posed.keys, self.plot_moments)


class Paper:
    """What every student's copy has in common."""

    def __init__(
        self, blueprint: Blueprint, seed: int, placed: Sequence[PlacedTemplate], rules: Rules
    ) -> None:
        self.blueprint, self.seed, self.rules = blueprint, seed, rules
        self.questions = [self._question(f"Q{n}", each) for n, each in enumerate(placed, 1)]
        known = [*self.labels, *(question.label for question in self.questions)]
        for key in ("tolerances", "drop", "full_marks"):
            for label in getattr(rules, key):
                if label not in known:
                    raise QbankError(unknown("part", label, self.labels).message, key)

    def __reduce__(self) -> tuple[Any, ...]:
        placed = [question.placed for question in self.questions]
        return Paper, (self.blueprint, self.seed, placed, self.rules)

    @property
    def name(self) -> str:
        return self.blueprint.name

    @property
    def title(self) -> str:
        return self.blueprint.title or self.name

    @property
    def fingerprint(self) -> str:
        """Tells two issues of one name apart, without giving the seed away."""
        issue = [self.seed, [question.template.id for question in self.questions]]
        return blake2b(repr(issue).encode(), digest_size=4).hexdigest()

    @cached_property
    def slots(self) -> list[Slot]:
        return [slot for question in self.questions for slot in question.slots]

    @cached_property
    def labels(self) -> list[str]:
        return [slot.label for slot in self.slots]

    @cached_property
    def sections(self) -> list[PaperSection]:
        choices = dict(enumerate(section.answer_any for section in self.blueprint.sections))
        groups = groupby(self.questions, lambda question: question.placed.section)
        return [PaperSection(index, tuple(group), choices.get(index)) for index, group in groups]

    @cached_property
    def out_of(self) -> Fraction:
        return sum((section.out_of for section in self.sections), Fraction())

    @cached_property
    def requires_all(self) -> bool:
        """Whether no question is optional or a bonus, so that a total is a plain sum."""
        return not any(section.optional or section.bonus for section in self.sections)

    def is_all_or_nothing(self, slot: Slot) -> bool:
        return self.rules.multiple == "all-or-nothing" and slot.part.answer_type.takes_several

    def penalises(self, slot: Slot) -> bool:
        """Whether a wrong answer to this part has marks taken off."""
        is_liable = slot.part.answer_type.has_options and not self.is_all_or_nothing(slot)
        return is_liable and self.rules.negative > 0

    @cached_property
    def rounded_numbers(self) -> list[Slot]:
        """The parts that are answered with a number that may be rounded."""
        in_numbers = (question for question in self.questions if not question.template.symbols)
        slots = (slot for question in in_numbers for slot in question.slots)
        return [slot for slot in slots if slot.part.answer_type.may_be_rounded]

    def units(self, copy: Copy) -> list[str]:
        """The unit of each slot.

        A formula has none, and only a key shows which parts are formulas.
        """

        def unit(slot: Slot, key: Key) -> str:
            if key.answer_type.is_drawn:
                return key.box_unit
            return "" if key.answer_type.is_symbolic else str(slot.part.unit)

        return list(map(unit, self.slots, copy.all_keys))

    def _question(self, label: str, placed: PlacedTemplate) -> Question:
        template, slots = placed.template, []
        parts = template.parts.values()
        shares = placed.part_marks or in_proportion(placed.marks, [part.marks for part in parts])
        for letter, part, marks in zip(ascii_lowercase, parts, shares, strict=False):
            names = {label, label + letter}
            dropped = not names.isdisjoint(self.rules.drop)
            full_marks = not dropped and not names.isdisjoint(self.rules.full_marks)
            tolerance = self._tolerance(label, letter, template, part)
            slots.append(Slot(label + letter, part, marks, tolerance, dropped, full_marks))
        return Question(label, placed, tuple(slots), self.blueprint.plot_moments)

    def _tolerance(self, label: str, letter: str, template: Template, part: Part) -> Tolerance:
        """A part's tolerance.

        The narrowest setting wins: the label's, the template's, the paper's, then 1%.
        """
        rules, exact = self.rules, not part.answer_type.may_be_rounded
        own = rules.tolerances.get(label + letter, None if exact else rules.tolerances.get(label))
        if own is not None:
            with in_field(f"tolerances.{label}{letter}"):
                return read_tolerance(own, part.unit, template.units)
        if part.id in template.tolerances:
            return template.tolerances[part.id]
        if exact:
            return EXACT
        return read_tolerance(rules.tolerance, None, template.units) if rules.tolerance else DEFAULT
