"""A course's marks: each student's papers, weighed into one percentage."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Literal, NamedTuple

from qbank.marking.marks import total
from qbank.people import Student

# A student is "absent" from a paper whose roster has them, and "unlisted" if it has not.
Standing = Literal["marked", "make-up", "absent", "unlisted", "excused", "withdrawn"]


class CoursePaper(NamedTuple):
    """One column of the gradebook."""

    name: str
    out_of: Fraction
    weight: Fraction
    may_be_dropped: bool = True
    is_marked: bool = True  # whether anyone has a mark for it

    @property
    def counts(self) -> bool:
        return bool(self.weight and self.out_of and self.is_marked)


class PaperResult(NamedTuple):
    """How one student stands in one paper."""

    standing: Standing
    score: Fraction | None = None  # a make-up's is scaled to the paper that it stands for
    to_review: int = 0
    sat: str = ""  # the name of the paper that earned the score


class TopicMarks(NamedTuple):
    """The marks that were earned on a topic, and those that could have been."""

    earned: Fraction
    out_of: Fraction

    @property
    def percent(self) -> Fraction:
        return 100 * self.earned / self.out_of


def by_topic(marks: Iterable[tuple[str, TopicMarks]]) -> dict[str, TopicMarks]:
    """Add up each topic's marks, leaving out any topic in which none could be earned."""
    groups: dict[str, list[TopicMarks]] = {}
    for topic, each in marks:
        if each.out_of:
            groups.setdefault(topic, []).append(each)
    return {
        topic: TopicMarks(total(each.earned for each in group), total(e.out_of for e in group))
        for topic, group in sorted(groups.items())
    }


class CoursePercent(NamedTuple):
    """A student's percentage for the course, and the papers that were dropped from it."""

    percent: Fraction | None
    dropped: list[str]


def weigh(
    papers: Sequence[CoursePaper],
    results: Mapping[str, PaperResult],
    as_zero: Collection[Standing],
    drop_lowest: int,
) -> CoursePercent:
    """The weighted mean of a student's percentages, without the lowest.

    A student who has no mark in any paper has no percentage, which is not the same as zero.
    """
    shares = {
        paper: (results[paper.name].score or 0) / paper.out_of
        for paper in papers
        if paper.counts
        if results[paper.name].score is not None or results[paper.name].standing in as_zero
    }
    if all(results[paper.name].score is None for paper in shares):
        return CoursePercent(None, [])
    # Of two equal percentages, to lose the heavier does the student more good.
    lowest_first = sorted(
        (paper for paper in shares if paper.may_be_dropped),
        key=lambda paper: (shares[paper], -paper.weight),
    )
    dropped = lowest_first[: min(drop_lowest, len(shares) - 1)]
    kept = [paper for paper in shares if paper not in dropped]
    earned = total(paper.weight * shares[paper] for paper in kept)
    percent = 100 * earned / total(paper.weight for paper in kept)
    return CoursePercent(percent, [paper.name for paper in papers if paper in dropped])


@dataclass(frozen=True)
class CourseStudent:
    """One row of the gradebook."""

    student: Student
    results: Mapping[str, PaperResult]  # by paper
    percent: Fraction | None
    dropped: Sequence[str]
    topics: Mapping[str, TopicMarks]

    @property
    def to_review(self) -> int:
        return sum(result.to_review for result in self.results.values())


@dataclass(frozen=True)
class CourseMarks:
    """The whole gradebook, and the rules by which it was counted."""

    papers: Sequence[CoursePaper]
    students: Sequence[CourseStudent]
    as_zero: Collection[Standing]
    drop_lowest: int

    @cached_property
    def topics(self) -> dict[str, TopicMarks]:
        return by_topic(item for each in self.students for item in each.topics.items())

    @property
    def mean(self) -> Fraction | None:
        percents = [each.percent for each in self.students if each.percent is not None]
        return total(percents) / len(percents) if percents else None
