"""Keeping a set of questions to one system of units."""

import re
from collections.abc import Collection, Mapping, Sequence
from typing import Literal, NamedTuple

from qbank.errors import QbankError
from qbank.phrasing import listed
from qbank.questions.listing import Listing, UnitSystem

_US_TAG = "us-units"
_US_WORKING_UNITS = re.compile(r"""^ *units *= *["'] *(?:kip|lb)""", re.M)  # units = "kip, ft"
_CHOICES: dict[str, UnitSystem | Literal["mixed"]] = {"si": "SI", "us": "US", "mixed": "mixed"}


class ChosenUnits(NamedTuple):
    """The one system to draw questions from, or None for both; and any warnings."""

    system: UnitSystem | None
    warnings: list[str]


def unit_system(source: str, tags: Collection[str]) -> UnitSystem:
    """A template's system, found without compiling it. One with no units goes with SI."""
    is_us = _US_TAG in map(str.casefold, tags) or _US_WORKING_UNITS.search(source)
    return "US" if is_us else "SI"


def choose_units(asked: str | None, by_topic: Mapping[str, Sequence[Listing]]) -> ChosenUnits:
    """The system that was asked for; or else one that every topic has, which is SI if possible."""
    has = {topic: {each.units for each in found} for topic, found in by_topic.items() if found}
    if asked is None:
        systems: tuple[UnitSystem, ...] = ("SI", "US")
        for system in systems:
            if all(system in each for each in has.values()):
                return ChosenUnits(system, [])
        only_us = [topic for topic in has if "SI" not in has[topic]]
        warning = f"SI and US units are mixed, since all that fits {listed(only_us)} is in US units"
        return ChosenUnits(None, [warning])
    choice = _CHOICES.get(str(asked).casefold())
    if choice is None:
        raise QbankError(f"the units cannot be {asked!r} (give SI, US or mixed)")
    if choice == "mixed":
        return ChosenUnits(None, [])
    if lacking := [topic for topic in has if choice not in has[topic]]:
        about = f" on {listed(lacking)}" if any(lacking) else ""
        raise QbankError(
            f"no question{about} that fits is in {choice} units (choose others, or --units mixed)"
        )
    return ChosenUnits(choice, [])
