"""Which student a row belongs to, after people and spreadsheets have had their way with the id."""

import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections.abc import Callable, Container, Iterable, Sequence
from decimal import Decimal
from difflib import get_close_matches
from functools import cached_property
from typing import NamedTuple

from qbank.exchange.headings import Fields, key_of
from qbank.exchange.spreadsheets.table import NumberCell
from qbank.exchange.spreadsheets.writing import FORMULA_START
from qbank.people import Student
from qbank.phrasing import quoted, some

_NUMERIC = re.compile(r"[0-9]{1,40}([.,][0-9]{1,20})?(e[+-]?[0-9]{1,3})?", re.IGNORECASE)
_GROUPED = re.compile(r"[0-9]{1,3}([,.' ][0-9]{2,3})*[,.' ][0-9]{3}")
_KEPT_AS_TEXT = re.compile(r"""="(.*)"|'([0-9]+)|([0-9]+)\.0""")
_MAX_SUGGESTIONS = 200  # past this many unknown ids the roster is the wrong one


def unescaped(cell: str) -> str:
    """A CSV cell without the apostrophe that kept it from running as a formula."""
    return cell[1:] if cell.startswith("'") and FORMULA_START.match(cell) else cell


def id_text(cell: str) -> str:
    """An id without what a spreadsheet adds: ``="007"``, ``'007``, ``7.0``, invisible marks."""
    if not cell.isprintable():
        cell = "".join(char for char in " ".join(cell.split()) if char.isprintable()).strip()
    match = _KEPT_AS_TEXT.fullmatch(cell)
    return next(filter(None, match.groups()), "") if match else str(cell)


def folded(text: str) -> str:
    """An id without its case, spaces or separators, and with its digits in ASCII."""
    plain = unicodedata.normalize("NFKC", id_text(text)).casefold().removeprefix("#")
    if "@" not in plain:
        plain = re.sub(r"[\s/_‐-―-]", "", plain)
    return plain if plain.isascii() else re.sub(r"\d", lambda digit: str(int(digit[0])), plain)


def _unpadded(text: str) -> str:
    return folded(text).lstrip("0")


def name_key(name: str) -> str:
    """A name in the form that is compared, which is the same for "Okoro, Ada" and "ada okoro"."""
    return " ".join(sorted(re.split(r"[\s,.]+", unicodedata.normalize("NFKC", name).casefold())))


class IdentifiedStudent(NamedTuple):
    """A student's id, or None, and anything that the user should be told about it."""

    id: str | None
    remark: str = ""
    other: str = ""  # the student whose name the row has, if that is someone else


class Register:
    """The students of a paper. Each index is built only if an exact id is not enough."""

    def __init__(
        self,
        students: Sequence[Student],
        named_on_sheets: Iterable[str] = (),
        withdrawn: Container[str] = (),
        spares: Container[str] = (),
    ) -> None:
        self.withdrawn, self.spares = withdrawn, spares  # both are among ``students``
        # Those whom the roster gave no name, so that an answer sheet may give or correct it.
        self.unnamed = {student.id for student in students if not student.name}
        self.unnamed.update(named_on_sheets)
        self.names = {student.id: student.name for student in students}
        self._students = students
        self._indexes: dict[str, dict[str, list[str]]] = {}
        self._suggestions = 0

    def identify(self, row: Sequence[str], fields: Fields) -> IdentifiedStudent:
        """The student of ``row``, by every identifier in it and then by name."""
        name = fields.name_in(row)
        named = self.named(name)
        found: dict[str, str] = {}
        missed: list[tuple[str, list[str]]] = []
        for field, column in fields.identifiers:
            cell = row[column]
            if not cell or cell == "anonymous":
                continue
            if field == "canvas_id" and field not in self._alias_names and len(named) == 1:
                continue  # the roster did not come from Canvas, so the name says more
            candidates = self.candidates(cell, self.alias_under(field, fields.header[column]))
            if len(named) == 1 and named[0] in (candidates + self._same_number(cell)):
                candidates = named
            if len(candidates) == 1:
                found.setdefault(candidates[0], id_text(cell))
            elif not (found and field in ("email", "username", "canvas_id")):
                missed.append((id_text(cell), candidates))
        if len(found) > 1:
            owners = " but ".join(f"{quoted(cell)} is {each}" for each, cell in found.items())
            return IdentifiedStudent(None, f"{owners} (correct the one that is wrong)")
        if found:
            [(student, cell)] = found.items()
            other = some(named) if student not in named else ""
            return IdentifiedStudent(student, self._doubt(student, cell, named, missed), other)
        if missed:
            return IdentifiedStudent(None, self.unknown(*missed[0], named))
        if len(named) == 1:
            remark = f"no id, so matched by name to {named[0]}" if fields.identifiers else ""
            return IdentifiedStudent(named[0], remark)
        if name:
            return IdentifiedStudent(None, self.unknown(name, named))
        return IdentifiedStudent(None, "no student id (add one)")

    def _doubt(
        self, student: str, cell: str, named: list[str], missed: list[tuple[str, list[str]]]
    ) -> str:
        if named and student not in named:
            return f"taken as {student} by its id, but the name is that of {some(named)}"
        if missed and missed[0][0] != cell:
            return (
                f"{quoted(missed[0][0])} is not on the roster; taken as {student} by {quoted(cell)}"
            )
        if cell != student and _NUMERIC.fullmatch(cell) and "e" in cell.lower():
            return f"the spreadsheet has rounded the id to {cell}; taken as {student}"
        return ""

    def alias_under(self, field: str, heading: str) -> str:
        """The alias that a column holds, if it is a register of its own such as seat numbers."""
        if field == "canvas_id":
            return field
        alias = key_of(heading) if field == "student_id" else ""
        return alias if alias in self._alias_names else ""

    def candidates(self, cell: str, alias: str = "") -> list[str]:
        """The students whom ``cell`` could mean, by the surest rule that finds any."""
        key = folded(cell)
        if alias:
            own = self._index(
                f"alias {alias}", lambda each: [each.aliases.get(alias, "")], _unpadded
            )
            return own.get(_unpadded(cell), [])
        if isinstance(cell, NumberCell) and (same := self._same_number(cell)):
            return same
        for text in (cell, id_text(cell)):
            if text in self.names:
                return [str(text)]
        ids = self._index("id", lambda each: [each.id])
        aliases = self._index("aliases", _other_ids)
        return (
            ids.get(key)
            or aliases.get(key)
            or self._same_number(cell)
            or self._index("former ids", lambda each: each.former_ids, _unpadded).get(
                _unpadded(cell)
            )
            or ("@" in key and ids.get(folded(key.partition("@")[0])))
            or self.named(cell)
        )

    def named(self, name: str) -> list[str]:
        if not name:
            return []
        return self._index("name", lambda each: [each.name], name_key).get(name_key(name), [])

    def _index(
        self,
        name: str,
        texts: Callable[[Student], Iterable[str]],
        key: Callable[[str], str] = folded,
    ) -> dict[str, list[str]]:
        if name not in self._indexes:
            index = self._indexes[name] = {}
            for student in self._students:
                for each in {key(text) for text in texts(student)} - {""}:
                    index.setdefault(each, []).append(student.id)
        return self._indexes[name]

    @cached_property
    def ids(self) -> set[str]:
        """Every id and alias that a sheet may give for a student."""
        return {text for each in self._students for text in (each.id, *_other_ids(each))}

    @cached_property
    def _alias_names(self) -> set[str]:
        return {name for student in self._students for name in student.aliases}

    @cached_property
    def _numbers(self) -> tuple[list[Decimal], list[str]]:
        numeric = (each for each in self.names if _NUMERIC.fullmatch(each) and "," not in each)
        ids = sorted(numeric, key=Decimal)
        return list(map(Decimal, ids)), ids

    def _same_number(self, cell: str) -> list[str]:
        """The ids that a spreadsheet could show as ``cell``: 007 as 7, or as 1.23457E+11."""
        text = id_text(cell)
        if _GROUPED.fullmatch(text) and not isinstance(cell, NumberCell):
            text = re.sub(r"\D", "", text)
        if not _NUMERIC.fullmatch(text):
            return []
        low = high = value = Decimal(text.replace(",", "."))
        digits = len(value.as_tuple().digits)
        if isinstance(cell, NumberCell):
            if value.adjusted() >= 15:  # digits past the fifteenth are cut off or rounded
                step = Decimal(1).scaleb(value.adjusted() - 14)
                low, high = value - step / 2, value + step - 1
        elif "e" in text.lower():
            step = Decimal(1).scaleb(value.adjusted() - digits + 1)
            low, high = value - step / 2, value + step / 2
        values, ids = self._numbers
        first = bisect_left(values, low)
        return ids[first : min(bisect_right(values, high), first + 1000)]

    def unknown(self, text: str, candidates: list[str], named: Sequence[str] = ()) -> str:
        """Why ``text`` names no one student, with the likeliest cure."""
        if candidates:
            return f"{quoted(text)} could be any of {some(candidates, 5)} (type the id, as text)"
        nearest = named if len(named) == 1 else self._nearest(text)
        hint = f"did you mean {quoted(nearest[0])}?" if nearest else "check the id"
        return f"no student {quoted(text)} on the roster ({hint})"

    @cached_property
    def _sorted(self) -> tuple[list[str], list[str]]:
        ids = self._index("id", lambda each: [each.id])
        return sorted(ids), sorted(each[::-1] for each in ids)

    def _nearest(self, text: str) -> list[str]:
        self._suggestions += 1
        if self._suggestions > _MAX_SUGGESTIONS:
            return []
        # A slip leaves the start or the end of an id alone, so only those neighbours are tried.
        key = folded(text[:100])
        near = set()
        for ids, step in zip(self._sorted, (1, -1), strict=True):
            at = bisect_left(ids, key[::step])
            near |= {each[::step] for each in ids[max(at - 100, 0) : at + 100]}
        best = get_close_matches(key, near, n=10, cutoff=0.5)
        # Two digits swapped is the commonest slip, and one that difflib ranks low.
        best.sort(key=lambda each: sorted(each) != sorted(key))
        return self._indexes["id"][best[0]] if best else []


def _other_ids(student: Student) -> list[str]:
    # Canvas's own numbers look like student ids, so they count only in Canvas's own column.
    not_ids = ("section", "canvas_id", "extra_time")
    aliases = [text for name, text in student.aliases.items() if name not in not_ids]
    return [*aliases, *student.former_ids]
