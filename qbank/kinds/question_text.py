"""A question as a student reads it, for a model to compare with what it solves."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from qbank.expressions.flaw import Flaw
from qbank.query import Query
from qbank.units import WorkingUnits, parse_unit

POINT = r"[A-Z]\d?"
# "2.25 m", for a pattern whose match is given to ``QuestionText.length``.
DISTANCE = r"(?<![\d.])(?P<number>\d+(?:\.\d+)?) ?(?P<unit>mm|cm|m|ft|in)\b"
# The "A" of "A load acts at B", which names no point.
_ARTICLE = re.compile(r"(?:^|(?<=[.?:] ))A (?!is\b|and\b)(?=[a-z\d])")
# "from B", "from support B" or "from the right-hand end", but not "from B to C".
_ORIGIN = re.compile(
    rf"\bfrom (?:the )?(?:\w+ )??({POINT}\b(?! to\b)|(?:left|right)(?=(?:-hand)? end))"
)
_CAUSE = re.compile(r"(?<=[a-zA-Z,]) (?:due to|caused by|produced by|when|if|given)\b")


class PartText(NamedTuple):
    """A part whose answer is one query, with at most its sign changed."""

    path: str
    ask: str
    query: Query
    is_reversed: bool  # by a minus sign
    is_magnitude: bool  # so its sign does not count

    @property
    def points(self) -> set[str]:
        """The points that the ask names on their own: the B of "end B of AB"."""
        return set(re.findall(rf"(?<![\w-]){POINT}(?![\w-])", _ARTICLE.sub("", self.subject)))

    @property
    def subject(self) -> str:
        """The ask, up to where it turns to a cause: "Find the moment due to the load at C"."""
        return _CAUSE.split(self.ask)[0]

    @property
    def members(self) -> list[set[str]]:
        """The ends of each member that the ask names, as in "the force in BC"."""
        pattern = rf"\b(?:in|of|member|bar|segment|and) ({POINT})-?({POINT})\b"
        return [set(ends) for ends in re.findall(pattern, self.subject)]

    def flaw(self, message: str) -> Flaw:
        return Flaw(f"{self.path}.answer", message)


class QuestionText(NamedTuple):
    """Its texts have their values filled in, and their markup taken out."""

    statement: str
    text: str  # the statement and every ask
    parts: tuple[PartText, ...]
    asked: tuple[Query, ...]  # by all of its parts
    units: WorkingUnits

    def parts_asking(self, *names: str) -> list[PartText]:
        return [part for part in self.parts if part.query.name in names]

    def says(self, pattern: str) -> str:
        """The first words of the question that match, in capitals or not; empty if none do."""
        found = re.search(pattern, self.text, re.IGNORECASE)
        return found[0] if found else ""

    def length(self, found: re.Match[str]) -> float:
        """What ``DISTANCE`` matched, in the working units."""
        return float(found["number"]) * self.units.per(parse_unit(found["unit"]))


def without_markup(text: str) -> str:
    """Plain words, in which "$M_{BA}$" is "M BA"."""
    return " ".join(re.sub(r"[_{}]", " ", re.sub(r"[$*]", "", text)).split())


def choice_flaws(part: PartText, chosen: object, options: Mapping[Any, str]) -> Iterator[Flaw]:
    """An ask that has the words for one of ``options``, and none for the one that is ``chosen``."""
    said = {
        option: found[0]
        for option, pattern in options.items()
        if (found := re.search(pattern, part.ask, re.IGNORECASE))
    }
    if said and chosen in options and chosen not in said:
        yield part.flaw(
            f'the ask says "{min(said.values())}", but the answer is {part.query} '
            "(correct one of them)"
        )


def origin_flaws(question: QuestionText, points: Mapping[str, float]) -> Iterator[Flaw]:
    """A place that an ask measures from one point, and its query from x = 0."""
    ends = {"left": min(points.values()), "right": max(points.values())}
    for part in question.parts:
        name, args = part.query
        origins = _ORIGIN.findall(part.subject)
        if len(origins) != 1 or (x := {**points, **ends}.get(origin := origins[0])) is None:
            continue
        stated = re.search(rf"{DISTANCE} from", part.subject)
        if stated and args and not isinstance(args[0], str) and name != "contraflexure":
            is_wrong = not math.isclose(abs(args[0] - x), question.length(stated), rel_tol=5e-3)
        else:
            is_wrong = x != 0 and not stated and (name.endswith("_at") or name == "contraflexure")
        if is_wrong:
            where = f"the {origin}" if origin in ends else origin
            yield part.flaw(
                f"the ask measures from {where}, but {part.query} measures from x = 0 and is "
                "at another place (convert the distance, or correct the ask)"
            )
