"""All the statistics of one paper."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from qbank.marking.marks import Script
from qbank.papers.paper import Copy, Paper
from qbank.progress import Progress, unwatched
from qbank.statistics.asked import AskedPart, asked_parts
from qbank.statistics.cohort import Cohort
from qbank.statistics.copying import Likeness, likenesses
from qbank.statistics.mistakes import CommonMistake, Diagnosis, commonest, diagnoses
from qbank.statistics.parts import PartStatistics, part_statistics
from qbank.statistics.scores import Reliability, ScoreDistribution, distribution, reliability


@dataclass(frozen=True)
class Statistics:
    """One paper's scores, reliability, item analysis, mistakes and signs of copying."""

    paper: str
    title: str
    out_of: Fraction
    marked: int
    absent: int
    dropped: list[str]
    full_marks: list[str]
    scores: ScoreDistribution | None  # None until someone has handed in
    reliability: Reliability
    parts: list[PartStatistics]
    diagnoses: list[Diagnosis]
    mistakes: list[CommonMistake]
    copying: list[Likeness]
    asked: dict[str, AskedPart]  # by label
    withdrawn: int = 0  # students, who are in none of the figures


def summarise(
    paper: Paper, copies: Sequence[Copy], scripts: Sequence[Script], progress: Progress = unwatched
) -> Statistics:
    """Work out all the statistics of a paper.

    ``copies`` and ``scripts`` are the whole roster's, in its order.
    """
    cohort = Cohort(paper, copies, progress(scripts, "Reading the marks", len(scripts)))
    return Statistics(
        paper=paper.name,
        title=paper.title,
        out_of=paper.out_of,
        marked=len(cohort.totals),
        absent=len(copies) - len(cohort.totals),
        dropped=[slot.label for slot in paper.slots if slot.dropped],
        full_marks=[slot.label for slot in paper.slots if slot.full_marks],
        scores=distribution(cohort.totals, paper.out_of),
        reliability=reliability(cohort),
        parts=part_statistics(cohort),
        diagnoses=diagnoses(cohort),
        mistakes=commonest(cohort),
        copying=likenesses(cohort, scripts, progress),
        asked=asked_parts(cohort),
    )
