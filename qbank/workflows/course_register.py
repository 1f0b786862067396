"""Telling which entries on several papers' rosters are one student."""

import re
from collections import Counter
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from qbank.errors import unknown
from qbank.exchange.sheets.identity import name_key
from qbank.people import Student
from qbank.phrasing import some

_LEADING_ZEROS = re.compile(r"(?<!\d)0+(?=\d)")  # of "007", and of "S007"
_FIRST_COPIES = re.compile(r"00+[1-9]")  # 001 to 009, as --copies numbers them
_RENAME = "qbank paper rename PAPER OLD_ID NEW_ID"


@dataclass(eq=False)
class Enrolment:
    """One student of the course, and their id on each paper that lists them."""

    student: Student
    ids: dict[str, str]

    def add(self, paper: str, listed: Student, id_on_paper: str) -> None:
        self.ids[paper] = id_on_paper
        known = self.student
        # Spreadsheets lose zeros and never add them, so the longest spelling is the true one.
        fullest = max(known.id, listed.id, key=len)
        self.student = Student(
            fullest, known.name or listed.name, {**known.aliases, **listed.aliases}
        )


def _plain_id(student_id: str) -> str:
    return _LEADING_ZEROS.sub("", student_id.casefold())


def _names_agree(one: str, other: str) -> bool:
    """Whether one name could be a short form of the other, as "A. Okoro" is of "Okoro, Ada"."""
    if one == other:
        return True
    first, second = name_key(one).split(), name_key(other).split()

    def shortens(short: list[str], full: list[str]) -> bool:
        return all(word in full or word in [each[0] for each in full] for word in short)

    return shortens(first, second) or shortens(second, first)


def copy_numbers(roster: Sequence[Student]) -> set[str]:
    """The ids, present or former, that only number a paper's copies, and so name no one."""
    ids = {id for each in roster if not each.name for id in (each.id, *each.former_ids)}
    return set(filter(str.isdigit, ids)) if any(map(_FIRST_COPIES.fullmatch, ids)) else set()


def _under_newest_id(
    student: Student, renamed: Mapping[str, Sequence[Student]], taken: Container[str]
) -> Student:
    """The student with the id that other papers have given them, unless that is in doubt.

    ``renamed`` has those who once had each id. ``taken`` has the ids on the student's own paper.
    """
    met = {student.id, *student.former_ids}
    while True:
        once = renamed.get(student.id, ())
        later = {each.id for each in once if _names_agree(each.name, student.name)} - met
        if len(later) != 1 or (newer := later.pop()) in taken:
            return student
        met.add(newer)
        aliases = {kind: newer if id == student.id else id for kind, id in student.aliases.items()}
        student = replace(student, id=newer, aliases=aliases)


class CourseRegister:
    """Everyone on any of the rosters, once each, in the order in which they first appear.

    Ids that differ only by case or leading zeros are one student's, unless a roster has both, or
    their names disagree. A student who was renamed on one paper has the new id on all, unless the
    old id was only the number of a copy.
    """

    def __init__(self, rosters: Mapping[str, Sequence[Student]]) -> None:
        self.enrolments: list[Enrolment] = []
        self._by_id: dict[str, Enrolment] = {}
        self._alike: dict[str, list[Enrolment]] = {}
        self._named_twice: list[str] = []
        shared = {
            plain
            for roster in rosters.values()
            for plain, count in Counter(_plain_id(each.id) for each in roster).items()
            if count > 1
        }
        self._followed: dict[str, str] = {}  # each former id that was met, with the present one
        renamed: dict[str, list[Student]] = {}
        numbers = {paper: copy_numbers(roster) for paper, roster in rosters.items()}
        self._given_away: set[str] = set()  # the copies' numbers that were changed for an id
        for paper, roster in rosters.items():
            for student in roster:
                for former in student.former_ids:
                    if former in numbers[paper]:
                        self._given_away.add(former)
                    else:
                        renamed.setdefault(former, []).append(student)
        for paper, roster in rosters.items():
            taken = {student.id for student in roster}
            for listed in roster:
                is_copy = listed.id in numbers[paper]
                student = listed if is_copy else _under_newest_id(listed, renamed, taken)
                if student is not listed:
                    self._followed[listed.id] = student.id
                    taken.add(student.id)
                self._enter(paper, student, listed.id, _plain_id(student.id) not in shared)

    def find(self, student_id: str) -> Enrolment:
        if student_id in self._by_id:
            return self._by_id[student_id]
        if student_id in self._followed:
            return self._by_id[self._followed[student_id]]
        alike = self._alike.get(_plain_id(student_id), [])
        if len(alike) != 1:
            raise unknown("student", student_id, self._by_id)
        return alike[0]

    def notices(self) -> Iterator[str]:
        if followed := [f"{old} as {new}" for old, new in self._followed.items()]:
            yield f"these were renamed on some papers, and count under one id: {some(followed, 10)}"
        if left := sorted(self._given_away & self._by_id.keys()):
            yield (
                f"these copies were given a student's id on some papers, and are still nameless on "
                f"others: {some(left, 10)} (say whose each is with: {_RENAME})"
            )
        spellings = (
            list(dict.fromkeys(self._followed.get(id, id) for id in each.ids.values()))
            for each in self.enrolments
        )
        if joined := [" = ".join(ids) for ids in spellings if len(ids) > 1]:
            yield (
                "ids that differ only by case or leading zeros are taken as one student's: "
                + some(joined, 10)
            )
        if self._named_twice:
            yield (
                f"one id has two names, and is taken as one student: {some(self._named_twice, 10)} "
                f"(if they are two, change an id with: {_RENAME})"
            )
        if apart := self._may_be_one():
            yield (
                f"these have a row each, but their names or ids are alike: {some(apart, 10)} "
                f"(if they are one student, give them one id with: {_RENAME})"
            )

    def _enter(self, paper: str, student: Student, id_on_paper: str, may_join: bool) -> None:
        alike = self._alike.setdefault(_plain_id(student.id), [])
        enrolment = self._by_id.get(student.id)
        if enrolment and not _names_agree(enrolment.student.name, student.name):
            self._named_twice.append(f"{student.id} ({enrolment.student.name}; {student.name})")
        if enrolment is None and may_join:
            agreeing = (each for each in alike if _names_agree(each.student.name, student.name))
            enrolment = next(agreeing, None)
        if enrolment is None:
            enrolment = Enrolment(student, {})
            self.enrolments.append(enrolment)
            alike.append(enrolment)
        enrolment.add(paper, student, id_on_paper)
        self._by_id[student.id] = enrolment

    def _may_be_one(self) -> list[str]:
        """The groups who share a name, or nearly an id, and are not all on one roster."""
        namesakes: dict[str, list[Enrolment]] = {}
        for each in self.enrolments:
            if each.student.name:
                namesakes.setdefault(name_key(each.student.name), []).append(each)
        groups = (
            " and ".join(each.student.id for each in group)
            for group in [*namesakes.values(), *self._alike.values()]
            if len(group) > 1 and not set.intersection(*(set(each.ids) for each in group))
        )
        return list(dict.fromkeys(groups))
