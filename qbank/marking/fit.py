"""Whose keys a sheet's answers fit: a quick comparison that finds a wrong file, and gives no marks.

A weak class fits no keys at all, so only a good fit to some other keys counts against a sheet.
"""

import re
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

from qbank.marking.reading.plain_spelling import is_blank, tidy
from qbank.questions.key import Key

# The size of each numeric answer or key, or its letters or formula, by label.
Values = Mapping[str, float | str]

_CLOSE = 0.005  # rounding to three figures stays within this
_NUMBER = re.compile(
    r"(?<![\w.])(?:[0-9]{1,20}(?:[.,][0-9]*)?|\.[0-9]+)(?:e[-+]?[0-9]{1,2})?", re.I
)
_IN_A_FORMULA = re.compile(r"[*/^]")  # beside or before the first number, as in 3*P*L/16
_LETTERS = re.compile(r"[\s*,]")
# The weight of one match: a number is far harder to hit by chance than a letter or a zero.
_NUMBER_WEIGHT, _ENOUGH_WEIGHT = 6, 12
_MANY_MATCHES = 20
_LARGEST_COUNT = 30
FEWEST_ROWS = 3
# A class that slips by one of these factors would match others' keys as often as by chance.
_CHANCE_FACTORS = (0.5, 0.8, 1.25, 2.0)


def key_values(keys: Mapping[str, Key]) -> Values:
    """The keys in the form that is compared. Those marked by hand are left out."""
    return {
        label: _letters(key.value) if isinstance(key.value, str) else abs(float(key.value))
        for label, key in keys.items()
        if not key.answer_type.is_marked_by_hand
    }


def answer_values(texts: Mapping[str, str]) -> Values:
    """The answers in the form that is compared, less blanks, signs, senses and units."""
    results = {label: tidy(text).rpartition("=")[2].strip() for label, text in texts.items()}
    return {label: _value(result) for label, result in results.items() if not is_blank(result)}


def _value(result: str) -> float | str:
    number = _NUMBER.search(result)
    if not number or _IN_A_FORMULA.search(result[: number.end() + 1]):
        return _letters(result)
    return float(number[0].replace(",", "."))


def _letters(text: str) -> str:
    return _LETTERS.sub("", text).upper()


def hits(answers: Values, keys: Values) -> set[str]:
    """The labels at which the answer is the key."""
    return {label for label, value in answers.items() if _same(value, keys.get(label))}


def _same(value: float | str, key: float | str | None) -> bool:
    if isinstance(value, float) and isinstance(key, float):
        return abs(value - key) <= _CLOSE * value
    return value == key


def share_right(answers: Mapping[str, Values], keys: Mapping[str, Values]) -> float:
    """The share of the answers given that match their keys. Both arguments are by student."""
    right = sum(len(hits(given, keys.get(student, {}))) for student, given in answers.items())
    return right / max(sum(map(len, answers.values())), 1)


def fits_better(
    answers: Mapping[str, Values], own: Mapping[str, Values], other: Mapping[str, Values]
) -> bool:
    """Whether the answers fit the ``other`` keys far better than their ``own``, beyond chance."""
    gained: list[tuple[str, float | str]] = []
    lost: list[tuple[str, float | str]] = []
    telling: list[float | str] = []  # the answers that the two sets of keys do not both accept
    for student, given in answers.items():
        if student in other:
            here, there = hits(given, own[student]), hits(given, other[student])
            gained += [(label, given[label]) for label in there - here]
            lost += [(label, given[label]) for label in here - there]
            telling += [value for label, value in given.items() if label not in here & there]
    if _weight(gained) < max(_ENOUGH_WEIGHT, 3 * _weight(lost)) or len(gained) < 3 * len(lost):
        return False
    numbers = sum(_is_hard_to_guess(value) for _, value in gained)
    if numbers > 1 and 4 * numbers >= sum(map(_is_hard_to_guess, telling)):
        return True
    # Letters and counts tell little one by one, so they must be many, or nearly all fit.
    if len(gained) >= _MANY_MATCHES and share_right(answers, other) >= 0.6:
        return True
    return len(gained) >= 0.7 * len(telling)


def _is_number(value: float | str) -> bool:
    return isinstance(value, float) and value != 0


def _is_hard_to_guess(value: float | str) -> bool:
    """Whether a match would be no accident, as it often is for letters and small counts."""
    return isinstance(value, float) and not (value.is_integer() and value <= _LARGEST_COUNT)


def _weight(matches: Sequence[tuple[str, float | str]]) -> int:
    """How much these matches tell. A value that the whole class typed counts once."""
    return sum(_NUMBER_WEIGHT if _is_hard_to_guess(value) else 1 for _, value in set(matches))


def is_one_slip(answers: Mapping[str, Values], keys: Mapping[str, Values]) -> bool:
    """Whether most wrong numbers are out by the same factor, or the same amount, in their part."""
    factors: Counter[tuple[str, str]] = Counter()
    amounts: Counter[tuple[str, str]] = Counter()
    for student, given in answers.items():
        for label, value in given.items():
            key = keys[student].get(label)
            if isinstance(value, float) and isinstance(key, float) and not _same(value, key):
                factors[label, f"{key / value:.3g}" if value else "zero"] += 1
                amounts[label, f"{value - key:.3g}"] += 1
    shared = (
        sum(n for n in slips.values() if n >= FEWEST_ROWS and 2 * n > len(answers))
        for slips in (factors, amounts)
    )
    return 2 * max(shared) > factors.total()


def belongs_to(answers: Values, own: Values, other: Values) -> bool:
    """Whether a row fits another student's keys in most of the parts that tell the two apart."""
    here, there = hits(answers, own), hits(answers, other)
    gained = there - here
    if len(gained) < 3 * len(here - there) or not any(_is_number(answers[at]) for at in gained):
        return False
    return 2 * len(gained) > len(answers) - len(here & there) or len(gained) >= 5


def is_chance_fit(answers: Values, labels: Collection[str]) -> bool:
    """Whether one row's matches at ``labels`` are of letters and small counts, and few."""
    return len(labels) < 5 and not any(_is_hard_to_guess(answers[label]) for label in labels)


class KeyIndex:
    """A class's numeric keys, sorted so that those equal to an answer are found at once."""

    def __init__(self, keys: Mapping[str, Values]) -> None:
        self._keys = keys
        self._sorted: dict[str, list[tuple[float, str]]] = {}
        for student, values in keys.items():
            for label, value in values.items():
                if isinstance(value, float):
                    self._sorted.setdefault(label, []).append((value, student))
        for column in self._sorted.values():
            column.sort()

    def owner(self, student: str, answers: Values, count_whole_numbers: bool = False) -> str | None:
        """The other student whose keys the row of ``student`` fits, if there is one.

        Small whole numbers suggest no one, unless they are to be counted.
        """
        is_telling = _is_number if count_whole_numbers else _is_hard_to_guess
        votes: Counter[str] = Counter()
        for label in answers.keys() - hits(answers, self._keys[student]):
            value, column = answers[label], self._sorted.get(label, [])
            if isinstance(value, float) and is_telling(value):
                low = bisect_left(column, value * (1 - _CLOSE), key=lambda each: each[0])
                high = bisect_right(column, value * (1 + _CLOSE), key=lambda each: each[0])
                votes.update(other for _, other in column[low:high])
        for other, _ in votes.most_common(3):
            if belongs_to(answers, self._keys[student], self._keys[other]):
                return other
        return None

    def owners_by_chance(self, answers: Mapping[str, Values]) -> int:
        """How many owners the same rows find once their numbers are spoilt."""
        counts = []
        for factor in _CHANCE_FACTORS:
            rows = {student: _scaled(given, factor) for student, given in answers.items()}
            found = {
                student
                if share_right({student: row}, self._keys) > 0.5
                else self.owner(student, row)
                for student, row in rows.items()
            }
            counts.append(len(found - {None}))
        return max(counts)


def _scaled(values: Values, factor: float) -> Values:
    """The numbers times ``factor``. Whole ones stay whole, as a guess at a whole key would be."""
    scaled = dict(values)
    for label, value in values.items():
        if isinstance(value, float):
            scaled[label] = float(round(value * factor)) if value.is_integer() else value * factor
    return scaled


class Stray(NamedTuple):
    """A row that has the answers of another student's paper."""

    student: str
    owner: str
