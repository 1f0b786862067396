"""A course's gradebook in words, as data and as a file."""

from collections import Counter
from collections.abc import Mapping
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction
from pathlib import Path

from qbank.documents.destinations import check_private
from qbank.exchange.gradebook import Gradebook, GradebookRow, write_gradebook
from qbank.exchange.spreadsheets.reading import read_tables
from qbank.exchange.spreadsheets.writing import Row, is_workbook, write_csv, write_xlsx
from qbank.files import check_replaceable
from qbank.numerals import marks_text
from qbank.phrasing import counted, listed
from qbank.statistics.course import CourseMarks, CourseStudent, Standing, TopicMarks
from qbank.workflows.records import Record, marks_number

_AFTER_THE_PAPERS = ["percent", "status", "notes"]
_TOPIC_HEADING = "% in "
_TOPIC_COLUMNS = ["topic", "students", "% that the class earned"]


def rounded_percent(percent: Fraction, places: int = 2) -> Decimal:
    """A percentage to so many decimal places, with halves going up as they do by hand."""
    exact = Decimal(percent.numerator) / percent.denominator
    return exact.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP) + 0  # + 0 unsigns a zero


def how_counted(course: CourseMarks) -> list[str]:
    """The rules that made the percentages, as sentences."""
    whole = sum(paper.weight for paper in course.papers if paper.counts) or 1
    shares = [
        f"{paper.name} {float(100 * paper.weight / whole) if paper.counts else 0:.3g}%"
        for paper in course.papers
    ]
    lines = [f"Each paper counts as a percentage, with these weights: {', '.join(shares)}."]
    if course.drop_lowest:
        lowest = "percentage is" if course.drop_lowest == 1 else "percentages are"
        number = "" if course.drop_lowest == 1 else f"{course.drop_lowest} "
        kept = [paper.name for paper in course.papers if not paper.may_be_dropped]
        but = f", but never {listed(kept)}" if kept else ""
        lines.append(f"Each student's {number}lowest {lowest} dropped{but}.")
    cases = Counter(
        row.results[paper.name].standing
        for row in course.students
        for paper in course.papers
        if row.percent is not None and paper.counts
    )
    meanings: dict[Standing, str] = {
        "absent": "on the roster, with no answers",
        "unlisted": "not on that paper's roster",
    }
    for standing, meaning in meanings.items():
        if not cases[standing]:
            continue
        if standing in course.as_zero:
            way = f"counted as zero; --{standing} skip leaves it out"
        else:
            way = f"left out; --{standing} zero counts it as zero"
        lines.append(f"{standing.title()} ({meaning}), {counted(cases[standing], 'case')}: {way}.")
    if cases["excused"]:
        lines.append(f"Excused, {counted(cases['excused'], 'case')}: left out.")
    if cases["withdrawn"]:
        lines.append(f"Withdrawn from a paper, {counted(cases['withdrawn'], 'case')}: left out.")
    if cases["make-up"]:
        lines.append(
            f"Make-up, {counted(cases['make-up'], 'case')}: scaled to the marks of the paper that "
            "was missed, and counted in its place."
        )
    if without := sum(row.percent is None for row in course.students):
        lines.append(
            f"No mark in any paper, {counted(without, 'student')}: absent, with no percentage."
        )
    return lines


def student_notes(course: CourseMarks, row: CourseStudent) -> list[str]:
    """How each paper was counted for this student, unless it was simply by its score."""
    notes = []
    for paper in course.papers:
        result = row.results[paper.name]
        said = []
        if result.standing == "make-up":
            said.append(f"made up by {result.sat}")
        elif result.score is None:
            said.append(result.standing)
        if paper.name in row.dropped:
            said.append("dropped")
        elif result.score is None:
            is_zero = result.standing in course.as_zero and paper.counts and row.percent is not None
            said.append("counted as zero" if is_zero else "left out")
        if result.to_review:
            said.append(f"{result.to_review} to review")
        if said:
            notes.append(f"{paper.name}: {', '.join(said)}")
    return notes


def course_record(course: CourseMarks) -> Record:
    """The gradebook as ``--json`` prints it."""
    return {
        "papers": [paper.name for paper in course.papers],
        "out_of": {paper.name: marks_number(paper.out_of) for paper in course.papers},
        "weights": {paper.name: marks_number(paper.weight) for paper in course.papers},
        "counting": how_counted(course),
        "mean": _number(course.mean),
        "topics": _topics_record(course.topics),
        "students": [
            {
                "student_id": row.student.id,
                "name": row.student.name,
                "scores": {name: _number(each.score) for name, each in row.results.items()},
                "percent": _number(row.percent),
                "standing": {name: each.standing for name, each in row.results.items()},
                "dropped": list(row.dropped),
                "to_review": row.to_review,
                "notes": student_notes(course, row),
                "topics": _topics_record(row.topics),
            }
            for row in course.students
        ],
    }


def _number(value: Fraction | None) -> float | None:
    return None if value is None else marks_number(value)


def _topics_record(topics: Mapping[str, TopicMarks]) -> Record:
    return {topic: marks_number(marks.percent) for topic, marks in topics.items()}


def save_course(
    course: CourseMarks, path: Path, to: str | None, title: str, with_class_row: bool = False
) -> list[str]:
    """Write a CSV or XLSX file, or the percentages alone for the LMS ``to``. Gives any warnings.

    The class's own row is written only on request, since a program would take it for a student.
    """
    check_private(path)
    if to is not None:
        percents = [
            GradebookRow(
                row.student,
                None,
                None if row.percent is None else Fraction(rounded_percent(row.percent)),
                row.to_review,
            )
            for row in course.students
        ]
        return write_gradebook(path, Gradebook(title, [], [Fraction(100)], percents), to)
    as_workbook = is_workbook(path)
    check_replaceable(path, "a course gradebook as qbank wrote it", _is_course_gradebook)
    rows = _spreadsheet(course)
    area = (0, 0, len(rows) - 1, len(rows[0]) - 1)
    if with_class_row:
        rows.append(_class_row(course))
    if as_workbook:
        topics = {"Topics": _class_topics(course)} if course.topics else {}
        write_xlsx(path, "Marks", rows, lambda sheet: sheet.autofilter(*area), title, topics)
    else:
        write_csv(path, rows)
    return []


def _spreadsheet(course: CourseMarks) -> list[Row]:
    names = [paper.name for paper in course.papers]
    topic_headings = [_TOPIC_HEADING + topic for topic in course.topics]
    rows: list[Row] = [["student_id", "name", *names, *_AFTER_THE_PAPERS, *topic_headings]]
    for row in course.students:
        scores = [
            each.standing if each.score is None else Decimal(marks_text(each.score))
            for each in row.results.values()
        ]
        percent = "" if row.percent is None else rounded_percent(row.percent)
        status = "absent" if row.percent is None else ""
        if row.to_review:
            status = f"{row.to_review} to review"
        notes = "; ".join(student_notes(course, row))
        topics = [
            rounded_percent(row.topics[topic].percent, 1) if topic in row.topics else ""
            for topic in course.topics
        ]
        rows.append([row.student.id, row.student.name, *scores, percent, status, notes, *topics])
    return rows


def _class_row(course: CourseMarks) -> Row:
    mean = "" if course.mean is None else rounded_percent(course.mean)
    topics = [rounded_percent(marks.percent, 1) for marks in course.topics.values()]
    return ["", "The class", *[""] * len(course.papers), mean, "", "", *topics]


def _class_topics(course: CourseMarks) -> list[Row]:
    """The class's strength in each topic, from the weakest."""
    rows: list[Row] = [_TOPIC_COLUMNS]
    for topic, marks in sorted(course.topics.items(), key=lambda each: each[1].percent):
        students = sum(topic in row.topics for row in course.students)
        rows.append([topic, Decimal(students), rounded_percent(marks.percent, 1)])
    return rows


def _is_course_gradebook(path: Path) -> bool:
    """Whether a file has these sheets and columns, and no more."""
    tables, _ = read_tables(path, lambda cell: cell == "student_id")
    if len(tables) == 2 and [list(row) for row in tables[1].rows[:1]] == [_TOPIC_COLUMNS]:
        tables.pop()
    if len(tables) != 1 or not tables[0].rows:
        return False
    header = [cell for cell in tables[0].rows[0] if not cell.startswith(_TOPIC_HEADING)]
    return header[:2] == ["student_id", "name"] and header[-3:] == _AFTER_THE_PAPERS
