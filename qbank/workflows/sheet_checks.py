"""Whether a file is the wrong one: another paper's, out of step with its ids, marks, or the key."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from typing import TypeVar

from sqlalchemy import Connection

from qbank.exchange.sheets.answers import Answer
from qbank.exchange.sheets.reading import SheetFile
from qbank.marking import fit
from qbank.marking.fit import FEWEST_ROWS, Stray, Values
from qbank.phrasing import quoted, some
from qbank.store import papers, sampling

Item = TypeVar("Item")

_SAMPLE = 100  # rows of a file
_SMALL_CLASS = 1000  # whose keys are quick to search in full
_SHIFTS = (-3, -2, -1, 1, 2, 3)
_SURELY_RIGHT = 0.9  # of the answers: no other keys could fit much better
_MARK = re.compile(r"[0-9]{1,3}([.,][0-9]+)?")


def doubts_about(
    connection: Connection, issued: papers.Issued, roster: Sequence[str], files: Sequence[SheetFile]
) -> list[str]:
    """A warning for each file that seems wrong. Files of one student each are judged together."""
    others = sampling.other_papers(connection, issued)
    singles = [file for file in files if len(file.answers) == 1]
    groups = [(str(file.path), [file]) for file in files if len(file.answers) > 1]
    if singles:
        groups.append((some([file.path for file in singles], 3), singles))
    doubts = []
    for place, group in groups:
        if doubt := next(_Sample(connection, issued, roster, group).doubts(others), None):
            doubts.append(f"{place}: {doubt}")
    return doubts


def spread(items: Sequence[Item], most: int = _SAMPLE) -> list[Item]:
    """At most ``most`` of the items, taken evenly from first to last."""
    count = min(len(items), most)
    return [items[n * len(items) // count] for n in range(count)]


def _words(text: str) -> str:
    """The words of ``text`` between spaces, to be searched for whole words.

    ``Quiz_1-answer-sheet`` gives `` quiz 1 answer sheet ``.
    """
    return " ".join(["", *re.findall(r"[^\W_]+", text.casefold()), ""])


class _Sample:
    """Some rows of a sheet, and the keys that they should fit."""

    def __init__(
        self,
        connection: Connection,
        issued: papers.Issued,
        roster: Sequence[str],
        files: Sequence[SheetFile],
    ) -> None:
        self._connection, self._issued, self._roster, self._files = (
            connection,
            issued,
            roster,
            files,
        )
        self._name = issued.paper.name
        self._rows = {student: row for file in files for student, row in file.answers.items()}
        self._answers = {student: self._values(student) for student in spread(list(self._rows))}
        self._keys = self._keys_of(issued.edition, list(self._answers))

    def doubts(self, others: Mapping[str, int]) -> Iterator[str]:
        """The signs that this is the wrong file, the likeliest first.

        ``others`` gives the latest edition of each other paper.
        """
        if self._share_right >= _SURELY_RIGHT and self._is_named_as_key():
            yield "its name and its answers say that this is the key, and not the students' answers"
        if named := self._paper_named(others):
            keys = self._keys_of(others[named], list(self._answers)) if named in others else {}
            # Another paper's blank sheet may have been used for this one.
            if self._share_right < max(fit.share_right(self._answers, keys), 0.2) + 0.1:
                yield f"this is the answer sheet of {quoted(named)}, not of {quoted(self._name)}"
        for name, edition in others.items() if self._share_right < _SURELY_RIGHT else ():
            keys = self._keys_of(edition, list(self._answers))
            if fit.fits_better(self._answers, self._keys, keys):
                yield f"its answers fit the keys of {quoted(name)}, not of {quoted(self._name)}"
        if self._holds_marks():
            yield "it seems to hold marks, not answers: every cell is from 0 to its part's marks"
        if strays := self._shifted_rows() or self._shuffled_rows():
            examples = some([f"{row} has the answers of {owner}" for row, owner in strays[:3]])
            yield (
                f"its rows seem to be shifted, or sorted apart from their ids: {examples}. If they "
                "sat one another's papers, say whose in a column paper_of"
            )
        if self._has_shifted_columns():
            yield "its answers seem to be one column out: they fit the keys of the next parts"

    def _values(self, student: str) -> Values:
        row: Mapping[str, Answer] = self._rows.get(student, {})
        return fit.answer_values({label: answer.text for label, answer in row.items()})

    def _keys_of(self, edition: int, students: Sequence[str]) -> dict[str, Values]:
        found = sampling.keys_of(self._connection, edition, students)
        return {student: fit.key_values(keys) for student, keys in found}

    @cached_property
    def _share_right(self) -> float:
        return fit.share_right(self._answers, self._keys)

    def _is_named_as_key(self) -> bool:
        stem, own = _words(self._files[0].path.stem), _words(self._name)
        return any(each in stem for each in (f"{own}key ", " answer key ")) or stem == " key "

    def _paper_named(self, others: Mapping[str, int]) -> str:
        """Another paper that a file is marked with, or is named after as a blank sheet is."""
        longest_first = sorted([self._name, *others], key=len, reverse=True)
        for file in spread(self._files):
            stem = _words(file.path.stem)
            named = next((n for n in longest_first if f"{_words(n)}answer sheet " in stem), "")
            for name in (file.marked_for, named):
                if name and name != self._name:
                    return name
        return ""

    def _holds_marks(self) -> bool:
        out_of = {slot.label: round(float(slot.marks), 2) for slot in self._issued.paper.slots}
        cells = [
            (answer.text, out_of[label])
            for student in self._answers
            for label, answer in self._rows[student].items()
            if answer.text
        ]
        if len(cells) < 6 or not all(_MARK.fullmatch(text) for text, _ in cells):
            return False
        marks = [(round(float(text.replace(",", ".")), 2), most) for text, most in cells]
        # Counts are small numbers too, so most keys must be beyond the reach of a mark.
        keys = [(key, out_of[at]) for each in self._keys.values() for at, key in each.items()]
        in_reach = sum(isinstance(key, float) and key <= most for key, most in keys)
        return (
            2 * in_reach < len(keys)
            and all(mark <= most for mark, most in marks)
            and 3 * sum(mark == most for mark, most in marks) >= len(marks)
            and len({mark for mark, _ in marks}) > 1
        )

    @cached_property
    def _astray(self) -> dict[str, Values]:
        """The rows that may be someone else's, as they miss some of their own keys."""
        return {
            student: given
            for student, given in self._answers.items()
            if len(fit.hits(given, self._keys[student])) < len(given)
        }

    def _is_copied(self, stray: Stray) -> bool:
        """Whether the owner's row has these answers too, as when one student copies another."""
        given = self._answers[stray.student]
        return 2 * len(fit.hits(given, self._values(stray.owner))) > len(given)

    def _shifted_rows(self) -> list[Stray]:
        """A run of rows that each fit the keys of the student a fixed number of places away."""
        for order in (self._roster, list(self._rows)):
            places = {student: at for at, student in enumerate(order) if student in self._astray}
            pairs = {
                shift: [
                    Stray(student, order[at + shift])
                    for student, at in places.items()
                    if 0 <= at + shift < len(order)
                ]
                for shift in _SHIFTS
            }
            owners = list({pair.owner for each in pairs.values() for pair in each})
            keys = self._keys_of(self._issued.edition, owners)
            runs = [
                [pair for pair in each if self._is_stray(pair, keys)] for each in pairs.values()
            ]
            best, second, *_ = sorted(runs, key=len, reverse=True)
            if len(best) >= FEWEST_ROWS + 3 * len(second):
                first, last = (places[each.student] for each in (best[0], best[-1]))
                if 2 * len(best) > sum(first <= at <= last for at in places.values()):
                    return best
        return []

    def _is_stray(self, pair: Stray, keys: Mapping[str, Values]) -> bool:
        given, own = self._answers[pair.student], self._keys[pair.student]
        return fit.belongs_to(given, own, keys[pair.owner]) and not self._is_copied(pair)

    def _shuffled_rows(self) -> list[Stray]:
        """Rows that fit other students' keys, wherever those students are on the roster."""
        is_large = len(self._roster) > _SMALL_CLASS
        if len(self._astray) < FEWEST_ROWS or (is_large and self._share_right > 0.25):
            return []
        if fit.is_one_slip(self._astray, self._keys):
            return []
        # Of a very large class, only some of the owners are looked for.
        pool = list({*spread(self._roster, 10 * _SMALL_CLASS), *self._answers})
        index = fit.KeyIndex(self._keys_of(self._issued.edition, pool))
        found = {index.owner(student, row): student for student, row in self._astray.items()}
        strays = [Stray(student, owner) for owner, student in found.items() if owner]
        strays = [stray for stray in strays if not self._is_copied(stray)]
        # A short row may fit by chance, so on a short paper half of the rows must be astray.
        is_short = max(map(len, self._astray.values())) < 5
        expected = len(self._astray) * len(pool) / len(self._roster)
        if len(strays) < max(FEWEST_ROWS, expected / 2 if is_short else expected / 10):
            return []
        return strays if len(strays) > 2 * index.owners_by_chance(self._astray) else []

    def _has_shifted_columns(self) -> bool:
        labels = self._issued.paper.labels
        for order in (labels, labels[::-1]):
            moved = {
                student: {to: keys[at] for at, to in pairwise(order) if at in keys}
                for student, keys in self._keys.items()
            }
            in_place = len(self._answers) < FEWEST_ROWS or self._share_right > 0.25
            if not in_place and fit.share_right(self._answers, moved) > 0.4:
                return fit.fits_better(self._answers, self._keys, moved)
        return False
