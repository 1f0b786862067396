"""A course's gradebook: several papers' marks, joined by student."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from sqlalchemy import Connection

from qbank.marking.marks import total
from qbank.papers.paper import Paper
from qbank.phrasing import counted, some
from qbank.progress import Progress
from qbank.statistics.course import (
    CourseMarks,
    CoursePaper,
    CourseStudent,
    PaperResult,
    TopicMarks,
    by_topic,
    weigh,
)
from qbank.store import papers
from qbank.store.database import Database
from qbank.workflows.class_changes import class_notices
from qbank.workflows.course_register import CourseRegister, Enrolment, copy_numbers
from qbank.workflows.course_rules import CourseRules
from qbank.workflows.scripts import load_scripts
from qbank.workflows.totals import Totals, class_totals
from qbank.workflows.wrong_keys import wrong_key_warnings

_NO_TOPIC = "no topic"


class _MarkedPaper(NamedTuple):
    """A paper, and the totals of everyone on its roster, by id."""

    paper: Paper
    totals: Mapping[str, Totals]
    withdrawn: set[str]  # ids, present and former

    @property
    def has_marks(self) -> bool:
        return any(each.score is not None for each in self.totals.values())

    def totals_of(self, enrolment: Enrolment) -> Totals | None:
        listed_as = enrolment.ids.get(self.paper.name)
        return None if listed_as is None else self.totals[listed_as]


def course_marks(
    database: Database, rules: CourseRules, progress: Progress
) -> tuple[CourseMarks, list[str]]:
    """Join the papers by student, and weigh them. Gives the gradebook, and any warnings."""
    make_ups, as_zero = rules.read_make_ups(), rules.standings_as_zero()
    names = dict.fromkeys([*rules.papers, *(name for each in make_ups.values() for name in each)])
    with database.reading() as connection:
        marked = {name: _marked_paper(connection, name, progress) for name in names}
    register = CourseRegister(
        {name: [each.student for each in marked[name].totals.values()] for name in names}
    )
    excused = rules.read_excuses(register)
    # Each paper of the course, followed by its make-ups.
    sittings = {name: [marked[each] for each in (name, *make_ups[name])] for name in rules.papers}
    columns = [
        CoursePaper(
            name,
            marked[name].paper.out_of,
            weight,
            may_be_dropped=name not in rules.never_drop,
            is_marked=any(each.has_marks for each in sittings[name]),
        )
        for name, weight in zip(rules.papers, rules.read_weights(), strict=True)
    ]
    students = []
    for enrolment in register.enrolments:
        results = {
            name: PaperResult("excused") if (name, enrolment) in excused else _result(enrolment, of)
            for name, of in sittings.items()
        }
        percent, dropped = weigh(columns, results, as_zero, rules.drop_lowest)
        sat = (marked[result.sat] for result in results.values() if result.sat)
        topics = by_topic(item for each in sat for item in _topic_marks(each, enrolment))
        students.append(CourseStudent(enrolment.student, results, percent, dropped, topics))
    course = CourseMarks(columns, students, as_zero, rules.drop_lowest)
    warnings = [*register.notices(), *_unused_marks(course, register, sittings)]
    warnings += _unfinished(course)
    warnings += [notice for name in names for notice in class_notices(database, name)]
    warnings += [warning for name in names for warning in wrong_key_warnings(database, name)]
    return course, warnings


def _marked_paper(connection: Connection, name: str, progress: Progress) -> _MarkedPaper:
    issued = papers.load(connection, name)
    members = papers.membership(connection, issued)
    # One paper's spare-1 is not another's, so a spare counts only once it has a student.
    students = [each for each in members.in_class if each.id not in members.spares]
    scripts = load_scripts(connection, issued, students, progress, explain=False)
    totals = {each.student.id: each for each in class_totals(scripts)}
    withdrawn = [each for each in members.everyone if each.id in members.withdrawn]
    former = {id for each in withdrawn for id in each.former_ids} - copy_numbers(members.everyone)
    return _MarkedPaper(scripts.paper, totals, members.withdrawn | former)


def _result(enrolment: Enrolment, sittings: Sequence[_MarkedPaper]) -> PaperResult:
    """The student's mark in the first of ``sittings`` that they sat: a paper, or a make-up."""
    own = sittings[0]
    for each in sittings:
        totals = each.totals_of(enrolment)
        if totals is None or totals.score is None:
            continue
        if each is own:
            return PaperResult("marked", totals.score, totals.to_review, own.paper.name)
        if each.paper.out_of:
            scaled = totals.score * own.paper.out_of / each.paper.out_of
            return PaperResult("make-up", scaled, totals.to_review, each.paper.name)
    is_listed = any(each.paper.name in enrolment.ids for each in sittings)
    ids = {enrolment.student.id, *enrolment.ids.values()}
    if not is_listed and ids & own.withdrawn:
        return PaperResult("withdrawn")
    return PaperResult("absent" if is_listed else "unlisted")


def _topic_marks(marked: _MarkedPaper, enrolment: Enrolment) -> Iterator[tuple[str, TopicMarks]]:
    """Each question's topic and marks.

    One that is unchosen or awaits review shows no strength, and nor do marks that everyone got.
    """
    totals = marked.totals[enrolment.ids[marked.paper.name]]
    for question, subtotal in zip(marked.paper.questions, totals.questions, strict=True):
        if not (subtotal.to_review or question.label in totals.unchosen):
            scores = zip(question.slots, subtotal.parts, strict=True)
            earned = total(score for slot, score in scores if slot.is_judged)
            out_of = total(slot.out_of for slot in question.slots if slot.is_judged)
            yield question.template.spec.topic or _NO_TOPIC, TopicMarks(earned, out_of)


def _unused_marks(
    course: CourseMarks, register: CourseRegister, sittings: Mapping[str, Sequence[_MarkedPaper]]
) -> Iterator[str]:
    """Warn of each mark that was earned, but gives way to an excuse or to an earlier sitting."""
    for name, group in sittings.items():
        for sitting in group:
            unused: dict[str, list[str]] = {}
            for enrolment, row in zip(register.enrolments, course.students, strict=True):
                totals, counted_paper = sitting.totals_of(enrolment), row.results[name].sat
                if totals and totals.score is not None and counted_paper != sitting.paper.name:
                    why = f"sat {counted_paper} too" if counted_paper else "are excused"
                    unused.setdefault(why, []).append(row.student.id)
            for why, ids in unused.items():
                yield (
                    f"these students' marks in {sitting.paper.name} do not count, since they "
                    f"{why}: {some(ids)}"
                )


def _unfinished(course: CourseMarks) -> Iterator[str]:
    for paper in course.papers:
        if not paper.is_marked:
            yield f"{paper.name} has no answers yet, so it counts for no one"
        elif not paper.out_of:
            yield f"{paper.name} is out of no marks, so it counts for no one"
    waiting: dict[str, int] = {}
    for row in course.students:
        for result in row.results.values():
            if result.to_review:
                waiting[result.sat] = waiting.get(result.sat, 0) + result.to_review
    for name, count in waiting.items():
        yield (
            f"{name} has {counted(count, 'answer')} still to review, earning nothing until you "
            f"run: qbank review {name}"
        )
