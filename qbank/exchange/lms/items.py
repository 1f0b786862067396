"""Questions as plain data, ready for an LMS. A field is HTML unless its comment says otherwise."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class Illustrated(NamedTuple):
    """HTML with its PNG files, each of which it shows as ``<img src="NAME" …>``."""

    html: str
    images: Mapping[str, bytes]

    def linked(self, folder: str) -> str:
        return linked(self.html, folder)


def linked(html: str, folder: str) -> str:
    """``html`` with its images looked for in ``folder``."""
    return html.replace('<img src="', f'<img src="{folder}/')


class AcceptedRange(NamedTuple):
    """The numbers within ``margin`` of ``centre``, the limits included."""

    centre: Decimal
    margin: Decimal
    credit: Fraction = Fraction(1)
    feedback: str = ""


@dataclass(frozen=True)
class NumberField:
    """A box for a number, with the ranges of its keys and of its known mistakes."""

    keys: tuple[AcceptedRange, ...]  # two, if the sign does not matter
    mistakes: tuple[AcceptedRange, ...]
    unit: str  # what follows the box, such as "kN" or "/EI"
    hint: str


class ItemOption(NamedTuple):
    """One option of a choice, with its feedback."""

    text: str
    right: bool
    feedback: str


@dataclass(frozen=True)
class ChoiceField:
    """A choice of one or several options."""

    options: tuple[ItemOption, ...]
    several: bool
    hint: str
    penalty: Fraction  # the share of the marks that a wrong choice loses


@dataclass(frozen=True)
class ItemPart:
    """One part of an item: what it asks, its marks, and any field for its answer."""

    ask: str  # with the part's label and marks, and any pictures, whose files are the statement's
    marks: Fraction
    answer: (
        NumberField | ChoiceField | None
    )  # None if it is only shown, since other parts may build on it


@dataclass(frozen=True)
class ItemPool:
    """The items of which each student draws one."""

    label: str  # text, such as "Q1" or "Q1a"
    title: str  # text, for the teacher alone
    power: int = 0  # Canvas takes the answer in units of ten to this power

    @property
    def name(self) -> str:
        return " ".join(f"{self.label} {self.title}".split())[:200]


@dataclass(frozen=True)
class Item:
    """What an LMS calls a question: one variant, with one or more parts to answer."""

    pool: ItemPool
    code: str  # text
    statement: Illustrated
    parts: tuple[ItemPart, ...]
    solution: Illustrated


def numeral(value: Decimal) -> str:
    """A number as text, with no exponent, no trailing zeros and no sign on a zero."""
    return f"{value.normalize() + 0:f}"


def xml_bytes(text: str) -> bytes:
    """``text`` in UTF-8, without the characters that XML cannot hold even when they are escaped."""
    return _NOT_XML.sub(" ", text).encode()
