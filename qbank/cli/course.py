"""``qbank gradebook``."""

from __future__ import annotations

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from qbank.cli.context import AsJson, Lms, bank
from qbank.cli.output import print_json, print_table, progress, say, warn
from qbank.numerals import marks_text

if TYPE_CHECKING:
    from qbank.statistics.course import CourseMarks, CourseStudent


class MissedPaper(StrEnum):
    """The ways of counting a paper that a student did not sit."""

    zero = "zero"
    skip = "skip"


def gradebook(
    context: typer.Context,
    papers: Annotated[list[str], typer.Argument(metavar="PAPER...", help="The papers' names.")],
    weights: Annotated[
        str | None, typer.Option(metavar="1,2,1", help="One for each paper. Equal, if not given.")
    ] = None,
    drop_lowest: Annotated[
        int, typer.Option(min=0, metavar="N", help="Drop each student's N lowest percentages.")
    ] = 0,
    never_drop: Annotated[
        list[str] | None, typer.Option(metavar="PAPER", help="A paper that is never dropped.")
    ] = None,
    absent: Annotated[
        MissedPaper, typer.Option(case_sensitive=False, help="How an absence counts.")
    ] = MissedPaper.zero,
    unlisted: Annotated[
        MissedPaper,
        typer.Option(case_sensitive=False, help="How a paper counts for those not on its roster."),
    ] = MissedPaper.skip,
    excuse: Annotated[
        list[str] | None,
        typer.Option(metavar="PAPER:STUDENT", help="Leave this paper out for this student."),
    ] = None,
    make_up: Annotated[
        list[str] | None,
        typer.Option(metavar="MAKE_UP=PAPER", help="Count a make-up for those who missed a paper."),
    ] = None,
    topics: Annotated[
        bool, typer.Option("--topics", help="Give each student's and the class's topics in full.")
    ] = False,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write it as CSV or XLSX.")
    ] = None,
    to: Annotated[
        Lms | None, typer.Option(case_sensitive=False, help="Lay the file out for this LMS.")
    ] = None,
    title: Annotated[
        str, typer.Option(metavar="TEXT", help="The heading of the column in the LMS.")
    ] = "Course",
    as_json: AsJson = False,
) -> None:
    """Join several papers' marks into a percentage for the course."""
    if to and not out:
        raise typer.BadParameter("--to needs --out FILE")
    from qbank.workflows.course import course_marks
    from qbank.workflows.course_report import course_record, how_counted, save_course
    from qbank.workflows.course_rules import CourseRules

    rules = CourseRules(
        papers,
        weights,
        drop_lowest,
        never_drop or (),
        absent.value,
        unlisted.value,
        excuse or (),
        make_up or (),
    )
    course, warnings = course_marks(bank(context), rules, progress)
    warn(warnings)
    if out:
        warn(save_course(course, out, to.value if to else None, title, topics))
    if as_json:
        print_json(course_record(course))
        return
    if out:
        say(f"Wrote {out}")
    else:
        _show_students(course)
    say("\n" + "\n".join(how_counted(course)))
    if course.topics:
        _show_topics(course, each_student=topics)


def _show_students(course: CourseMarks) -> None:
    from qbank.workflows.course_report import rounded_percent

    headings = [f"{paper.name} /{marks_text(paper.out_of)}" for paper in course.papers]
    rows = [
        [
            row.student.id,
            row.student.name,
            *(_score_cell(row, paper.name) for paper in course.papers),
            _percent_cell(row),
            *_strongest_and_weakest(row),
        ]
        for row in course.students
    ]
    header = ["Student", "Name", *headings, "Percent", "Strongest", "Weakest"]
    print_table(header, rows, right=range(2, len(headings) + 3))
    results = [each for row in course.students for each in row.results.values()]
    signs = {
        "( ) dropped": any(row.dropped for row in course.students),
        "* from a make-up": any(each.standing == "make-up" for each in results),
        "? has answers to review": any(each.to_review for each in results),
    }
    if any(signs.values()):
        say("\n" + "   ".join(sign for sign, is_used in signs.items() if is_used))
    if course.mean is not None:
        say(f"\nThe mean is {rounded_percent(course.mean)}%.")


def _score_cell(row: CourseStudent, paper: str) -> str:
    result = row.results[paper]
    cell = result.standing if result.score is None else marks_text(result.score)
    if result.to_review:
        cell = f"?{cell}"
    if result.standing == "make-up":
        cell = f"*{cell}"
    return f"({cell})" if paper in row.dropped else cell


def _percent_cell(row: CourseStudent) -> str:
    from qbank.workflows.course_report import rounded_percent

    if row.percent is None:
        return "none"
    return f"{'?' if row.to_review else ''}{rounded_percent(row.percent)}"


def _strongest_and_weakest(row: CourseStudent) -> list[str]:
    """Two topics with their percentages, or blanks if the student is level in all."""
    from qbank.workflows.course_report import rounded_percent

    percents = {topic: marks.percent for topic, marks in row.topics.items()}
    if len(set(percents.values())) < 2:
        return ["", ""]
    ends = max(percents, key=percents.__getitem__), min(percents, key=percents.__getitem__)
    return [f"{topic} {rounded_percent(percents[topic], 0)}%" for topic in ends]


def _show_topics(course: CourseMarks, each_student: bool) -> None:
    from qbank.workflows.course_report import rounded_percent

    weakest_first = sorted(course.topics, key=lambda topic: course.topics[topic].percent)
    say()
    print_table(
        ("Topic", "Students", "The class earned"),
        (
            (
                topic,
                sum(topic in row.topics for row in course.students),
                f"{rounded_percent(course.topics[topic].percent, 0)}%",
            )
            for topic in weakest_first
        ),
        right=(1, 2),
    )
    if not each_student:
        return
    rows = (
        [
            row.student.id,
            *(
                f"{rounded_percent(row.topics[topic].percent, 0)}%" if topic in row.topics else ""
                for topic in weakest_first
            ),
        ]
        for row in course.students
    )
    say()
    print_table(["Student", *weakest_first], rows, right=range(1, len(weakest_first) + 1))
