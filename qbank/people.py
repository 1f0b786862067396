"""A student, as the roster gives them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field

# 25%, +12.5 %, 15, 15 min or 1 hour
_EXTRA_TIME = re.compile(
    r"\+? ?(?:(?P<percent>\d{1,3}(?:[.,]\d+)?) ?(?:%|per ?cent)"
    r"|(?P<minutes>\d{1,6})(?:\.0)? ?(?:m|mins?\.?|minutes?)?"
    r"|(?P<hours>\d{1,3}(?:[.,]\d+)?) ?(?:h|hrs?|hours?))(?: extra)?",
    re.IGNORECASE,
)


@dataclass(frozen=True, slots=True)
class ExtraTime:
    """A student's extra time: in minutes, or as a percentage of the time that the class has."""

    minutes: int = 0
    percent: float = 0

    @classmethod
    def read(cls, text: str) -> "ExtraTime | None":
        """Read ``25%``, or minutes such as ``15``. Gives None for anything else."""
        found = _EXTRA_TIME.fullmatch(" ".join(text.split()))
        if not found:
            return None
        percent, minutes, hours = (float(each.replace(",", ".")) for each in found.groups("0"))
        return cls(round(minutes + 60 * hours), percent)

    def __bool__(self) -> bool:
        return bool(self.minutes or self.percent)

    def __str__(self) -> str:
        return f"{self.percent:g}%" if self.percent else f"{self.minutes} min"


@dataclass(frozen=True, slots=True)
class Student:
    """A student's id and name, and any other ids that they go by."""

    id: str
    name: str = ""
    aliases: Mapping[str, str] = field(default_factory=dict)  # email, LMS ids, section, extra_time
    former_ids: tuple[str, ...] = ()  # on this paper, oldest first
    paper_of: str = ""  # the id on the copy that they sat, if that was not their own

    @property
    def extra_time(self) -> ExtraTime:
        """The extra time that the roster gives them."""
        return ExtraTime.read(self.aliases.get("extra_time", "")) or ExtraTime()
