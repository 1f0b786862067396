"""What a student would see differently in two versions of their question."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from qbank.documents.content import PartView
from qbank.documents.views import blank_parts
from qbank.drawing.figure import Figure
from qbank.papers.paper import IssuedVariant, Question, Slot
from qbank.questions.key import Key
from qbank.questions.parts import Part
from qbank.questions.variant import Variant

_DRAWN_FROM = ("units", "params", "derived", "model", "figure", "image")
_CONTEXT = 6  # words to show on each side of a change


class Difference(NamedTuple):
    """One thing that reads differently, with its old and its new text."""

    what: str
    was: str
    now: str

    def __str__(self) -> str:
        if self.was == self.now:
            return f"{self.what} is drawn differently"
        was, now = _around_change(self.was.split(), self.now.split())
        return f'{self.what} was "{was}", and would be "{now}"'


def differences(
    was: Question, had: IssuedVariant, now: Question, has: IssuedVariant
) -> list[Difference]:
    """All that differs on the page between ``was`` posed as ``had``, and ``now`` as ``has``."""
    old, new = was.variant(had), now.variant(has)
    texts = [Difference("the statement", old.statement, new.statement)]
    before, after = blank_parts(old, _counted(was)), blank_parts(new, _counted(now))
    for n, (a, b) in enumerate(zip(before, after, strict=True)):
        texts += _part_texts(a, b)
        part = was.slots[n].part
        same_terms = _terms(was, n) == _terms(now, n)
        if not same_terms or _alters_note(a.hint, had.keys[n], has.keys[n], part):
            texts.append(Difference(f"the note beside {a.label}", a.hint, b.hint))
    return [*(each for each in texts if each.was.split() != each.now.split()), *_figures(old, new)]


def _counted(question: Question) -> list[Slot]:
    """A question's slots with their marks showing, as they were before any was dropped."""
    return [replace(slot, dropped=False) for slot in question.slots]


def _terms(question: Question, slot: int) -> tuple[str | None, str, str]:
    """What the author set, of all that the note beside a part can show."""
    part = question.slots[slot].part
    return part.positive, str(part.unit), question.template.spec.units


def _alters_note(note: str, old: Key, new: Key, part: Part) -> bool:
    """Whether a new key goes against the note that was printed beside the old one.

    Some notes only follow from the key: "whole number", and the sense of a part that names none.
    Those may come and go, unless the key is reversed against the sense that the students read.
    """
    if isinstance(old.value, str) or isinstance(new.value, str):
        return old.box_unit != new.box_unit
    is_reversed = old.value != 0 and math.isclose(old.value, -new.value)
    return part.positive is None and "positive" in note and is_reversed


def _part_texts(was: PartView, now: PartView) -> Iterator[Difference]:
    yield Difference(was.label, was.ask, now.ask)
    yield Difference(f"the unit of {was.label}", was.unit, now.unit)
    yield Difference(f"the room for {was.label}", was.answer, now.answer)
    yield Difference(f"the mark for {was.label}", was.marks, now.marks)
    for a, b in zip(was.options, now.options, strict=False):
        yield Difference(f"option {a.letter} of {was.label}", a.markup, b.markup)


def _figures(old: Variant, new: Variant) -> list[Difference]:
    one, two = old.template, new.template
    if one.image == two.image and all(
        getattr(one.spec, key) == getattr(two.spec, key) for key in _DRAWN_FROM
    ):
        return []
    before, after = old.figures(), new.figures()
    difference = Difference("the figure", _in_words(before), _in_words(after))
    # An unknown is drawn at a false size, which may move with its key.
    compared = len(one.own_pictures) if one.unknowns else None
    drawings = [[each.svg for each in figures[:compared]] for figures in (before, after)]
    return [difference] if difference.was != difference.now or drawings[0] != drawings[1] else []


def _in_words(figures: list[Figure]) -> str:
    return " ".join(figure.alt for figure in figures)


def _around_change(was: list[str], now: list[str]) -> tuple[str, str]:
    """Both texts, less most of the words that they share at either end."""

    def shared(a: list[str], b: list[str]) -> int:
        pairs = enumerate(zip(a, b, strict=False))
        return next((n for n, (x, y) in pairs if x != y), min(len(a), len(b)))

    start = shared(was, now)
    head = max(0, start - _CONTEXT)
    tail = max(0, shared(was[start:][::-1], now[start:][::-1]) - _CONTEXT)

    def cut(words: list[str]) -> str:
        kept = " ".join(words[head : len(words) - tail])
        return f"{'… ' if head else ''}{kept}{' …' if tail else ''}"

    return cut(was), cut(now)
