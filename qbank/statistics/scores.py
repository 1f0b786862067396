"""The class's totals: how they are spread, and how far they can be trusted."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from qbank.statistics.cohort import Cohort, Floats

FEWEST = 5  # students: a correlation among fewer says nothing
_MOST_BARS = 12
_STILL = 1e-9  # marks: a smaller spread is binary noise


@dataclass(frozen=True)
class HistogramBar:
    """Totals from ``low`` up to but not including ``high``. The last bar includes full marks."""

    low: float
    high: float
    students: int


@dataclass(frozen=True)
class ScoreDistribution:
    """The mean, spread, quartiles and histogram of the class's totals."""

    mean: float
    standard_deviation: float | None  # None for a class of one
    lowest: float
    lower_quartile: float
    median: float
    upper_quartile: float
    highest: float
    histogram: tuple[HistogramBar, ...]


@dataclass(frozen=True)
class Reliability:
    """Cronbach's alpha and the standard error of measurement, or why they cannot be measured."""

    alpha: float | None = None  # with each question as one item
    alpha_by_part: float | None = None
    standard_error: float | None = None  # of measurement, in marks
    unmeasured: str = ""  # why there is no alpha


def distribution(totals: Sequence[Fraction], out_of: Fraction) -> ScoreDistribution | None:
    if not totals:
        return None
    values = np.array(totals, float)
    lowest, lower, median, upper, highest = np.percentile(values, [0, 25, 50, 75, 100]).tolist()
    spread = None
    if len(totals) > 1:
        spread = float(values.std(ddof=1)) if highest > lowest else 0.0
    mean = float(sum(totals) / len(totals))
    return ScoreDistribution(
        mean, spread, lowest, lower, median, upper, highest, _bars(totals, out_of)
    )


def _bars(totals: Sequence[Fraction], out_of: Fraction) -> tuple[HistogramBar, ...]:
    """The histogram of the totals.

    It is counted in fractions, so that a total on an edge cannot slip into the bar below.
    """
    tally = Counter(totals)
    floor, out_of = min(Fraction(), *tally), max(out_of, *tally)  # a bonus can pass full marks
    widths = (Fraction(10) ** power * digit for power in range(-2, 9) for digit in (1, 2, 5))
    width = next(each for each in widths if out_of - floor <= each * _MOST_BARS)
    if all(total.denominator == 1 for total in (out_of, *tally)):
        width = max(width, Fraction(1))
    first, last = floor // width, max(math.ceil(out_of / width) - 1, 0)
    counts: Counter[int] = Counter()
    for total, students in tally.items():
        counts[min(total // width, last)] += students
    return tuple(
        HistogramBar(float(n * width), float(min((n + 1) * width, out_of or width)), counts[n])
        for n in range(first, last + 1)
    )


def varies(values: Floats) -> bool:
    return bool(np.ptp(values) > _STILL)


def cronbach(items: Floats) -> float:
    """Cronbach's alpha, for a row a student and a column an item."""
    count = items.shape[1]
    apart, together = items.var(axis=0, ddof=1).sum(), items.sum(axis=1).var(ddof=1)
    return float(count / (count - 1) * (1 - apart / together))


def reliability(cohort: Cohort) -> Reliability:
    """The paper's reliability, from alpha over its questions.

    One slip can cost every part of a question, so alpha over the parts would flatter a paper.
    Students choose different optional questions, so those of a section make one item.
    """
    parts, questions = (cohort.scores * cohort.counted)[cohort.present], cohort.by_item()
    totals = parts.sum(axis=1)
    if len(totals) < FEWEST:
        return Reliability(unmeasured=f"it needs {FEWEST} students or more")
    if not varies(totals):
        return Reliability(unmeasured="every student has the same total")
    has_choice = any(section.optional for section in cohort.paper.sections)
    by_part = cronbach(parts) if len(cohort.columns) > 1 and not has_choice else None
    if len(questions) < 2 and has_choice:
        return Reliability(unmeasured="students chose different questions")
    if len(questions) < 2:
        return Reliability(alpha_by_part=by_part, unmeasured="it needs two questions or more")
    alpha = cronbach(np.column_stack([parts[:, columns].sum(axis=1) for columns in questions]))
    error = float(totals.std(ddof=1)) * math.sqrt(1 - min(max(alpha, 0), 1))
    return Reliability(alpha, by_part, error)
