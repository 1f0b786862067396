"""The statistics in words, tables and plots, for the terminal, PDF and HTML to render alike."""

import math
from collections.abc import Iterator
from itertools import groupby

from qbank.drawing import plots
from qbank.marking.reading.plain_spelling import escaped
from qbank.numerals import MINUS, marks_text, printed
from qbank.statistics.parts import PartStatistics
from qbank.statistics.scores import ScoreDistribution
from qbank.statistics.summary import Statistics
from qbank.working.steps import Block, Step, Table, Text

_NONE = "–"
_HARD, _EASY, _WEAK = 0.3, 0.9, 0.2
_STEADY = 30  # students: with fewer, a correlation is good to no better than about 0.35
_MOST_MISTAKES = 10
_LONGEST_BAR = 40  # characters


def report(statistics: Statistics, drawn: bool = True) -> list[Step]:
    """The statistics as titled steps. They name no student, so a class may be shown them.

    Unless ``drawn``, the histogram is made of characters and the other plot is left out.
    """
    if statistics.scores is None:
        advice = f"No one has handed in yet. Run `qbank grade {statistics.paper} SHEET` first."
        return [Step("Scores", (Text(advice),))]
    sections = {
        "Scores": _scores(statistics, statistics.scores, drawn),
        "Parts": _parts(statistics, drawn),
        "What each part asked": _asked(statistics),
        "Keys to check": _doubts(statistics),
        "Reliability": _reliability(statistics),
        "Commonest mistakes": _mistakes(statistics),
    }
    steps = (Step(title, tuple(blocks)) for title, blocks in sections.items())
    return [step for step in steps if step.blocks]


def _fixed(value: float | None, places: int = 2) -> str:
    return _NONE if value is None else f"{value:z.{places}f}".replace("-", MINUS)


def _scores(statistics: Statistics, scores: ScoreDistribution, drawn: bool) -> Iterator[Block]:
    figures = {
        "Mean": scores.mean,
        "SD": scores.standard_deviation,
        "Lowest": scores.lowest,
        "Lower quartile": scores.lower_quartile,
        "Median": scores.median,
        "Upper quartile": scores.upper_quartile,
        "Highest": scores.highest,
    }
    left_out = " and left out of every figure" if statistics.absent else ""
    if statistics.withdrawn:
        left_out += f"; {statistics.withdrawn:,} withdrawn and not counted"
    yield Text(
        f"{statistics.marked:,} marked, out of {marks_text(statistics.out_of)}; "
        f"{statistics.absent:,} absent{left_out}."
    )
    yield Table(tuple(figures), (tuple(map(_fixed, figures.values())),))
    yield Text(
        "Half the class lies between the quartiles. A small standard deviation (SD) means that "
        "the paper did little to tell students apart."
    )
    bars = scores.histogram
    if drawn:
        edges = [bars[0].low, *(bar.high for bar in bars)]
        yield plots.histogram(edges, [bar.students for bar in bars], scores.median)
    else:
        scale = min(1, _LONGEST_BAR / max(bar.students for bar in bars))
        rows = (
            (
                f"{printed(bar.low)} to {'' if bar is bars[-1] else 'under '}{printed(bar.high)}",
                str(bar.students),
                "█" * math.ceil(bar.students * scale),
            )
            for bar in bars
        )
        yield Table(("Total", "Students", ""), tuple(rows))
    if waiting := sum(part.review for part in statistics.parts):
        yield Text(
            f"Answers awaiting review: {waiting:,}. They count as nothing in these totals until "
            f"you run `qbank review {statistics.paper}`."
        )


def _parts(statistics: Statistics, drawn: bool) -> Iterator[Block]:
    parts = statistics.parts
    if statistics.dropped:
        yield Text(f"Dropped, and left out: {', '.join(statistics.dropped)}.")
    if statistics.full_marks:
        yield Text(f"Full marks for everyone, and left out: {', '.join(statistics.full_marks)}.")
    if not parts:
        return
    if any(part.unchosen for part in parts):
        yield Text("The figures for an optional or bonus question are of those who chose it.")
    yield Text(
        f"**Difficulty** is shown as the share of a part's marks that the class earned: under "
        f"{_HARD:.0%}, teach it again. **Discrimination** is the part's correlation with the rest "
        f"of the paper: under {_WEAK}, good students did little better than weak ones, so reread "
        "its wording."
    )
    header = ("Part", "Marks", "Earned", "Discrimination", "Blank", "To review", "Note")
    yield Table(header, tuple(map(_part_row, parts)))
    if any(part.discrimination is None for part in parts):
        yield Text(
            f"A dash ({_NONE}) means that there is nothing to measure: too few marked answers, "
            "no other part, or the same marks for everyone."
        )
    if statistics.marked < _STEADY:
        yield Text(f"With under {_STEADY} students, take discrimination as a rough guide only.")
    if drawn:
        rows = [(part.label, part.facility, part.discrimination) for part in parts]
        yield from plots.part_bars(rows, _WEAK)


def _part_row(part: PartStatistics) -> tuple[str, ...]:
    facility, discrimination = part.facility, part.discrimination
    notes = {
        "check the key": bool(part.key_doubts),
        "hard": facility is not None and facility < _HARD,
        "easy": facility is not None and facility > _EASY,
        "tells little": discrimination is not None and discrimination < _WEAK,
        f"not chosen by {part.unchosen:,}": part.unchosen > 0,
    }
    earned = _NONE if facility is None else f"{_fixed(100 * facility, 0)} %"
    note = ", ".join(word for word, holds in notes.items() if holds)
    figures = printed(part.out_of), earned, _fixed(discrimination), part.blank, part.review
    return part.label, *map(str, figures), note


def _asked(statistics: Statistics) -> Iterator[Block]:
    asked = statistics.asked
    for label, group in groupby(statistics.parts, lambda part: asked[part.label].question):
        parts = list(group)
        first = asked[parts[0].label]
        topic = f" ({escaped(first.topic)})" if first.topic else ""
        title = escaped(" ".join((first.title or first.template).split()))
        lines = (
            f"- **{part.label}**{_share_earned(part)}: {asked[part.label].ask}" for part in parts
        )
        yield Text(f"**{label}.** {title}{topic}:")
        yield Text("\n".join(lines))


def _share_earned(part: PartStatistics) -> str:
    return "" if part.facility is None else f" ({_fixed(100 * part.facility, 0)} % earned)"


def _doubts(statistics: Statistics) -> Iterator[Block]:
    doubted = [part for part in statistics.parts if part.key_doubts]
    if doubted:
        yield Text("\n".join(f"- **{p.label}.** {' '.join(p.key_doubts)}" for p in doubted))
        yield Text(
            "Work one student's copy yourself. If the key or the wording is at fault, correct the "
            f"template or drop the part, and run `qbank regrade {statistics.paper}`."
        )


def _reliability(statistics: Statistics) -> Iterator[Block]:
    found = statistics.reliability
    if found.alpha is None:
        yield Text(f"Not measured: {found.unmeasured}.")
        return
    if found.alpha >= 0.8:
        verdict = "another paper like this one would rank the class much the same"
    elif found.alpha >= 0.6:
        verdict = "enough for one mark among several, but not to decide a grade alone"
    else:
        verdict = "another paper could rank the class quite differently, so set more questions"
    yield Text(f"**Cronbach's alpha** is {_fixed(found.alpha)}: {verdict}.")
    if (by_part := _fixed(found.alpha_by_part)) != _fixed(found.alpha):
        yield Text(
            f"That takes each question as one item. Over single parts it is {by_part}, which can "
            "mislead, because one slip may cost every part of a question."
        )
    yield Text(
        f"The **standard error of measurement** is {_fixed(found.standard_error)} marks: about "
        "two totals in three are that close to the student's true standing. Look again at anyone "
        "who is as near as this to a pass mark."
    )


def _mistakes(statistics: Statistics) -> Iterator[Block]:
    if not statistics.diagnoses:
        yield Text("No answer was marked wrong.")
        return
    rows = ((each.description, str(each.answers)) for each in statistics.diagnoses)
    yield Table(("Diagnosis", "Answers"), tuple(rows))
    if statistics.mistakes:
        yield Text(
            "Go over these in class. Each shows how many students made it, and any numbers are "
            "from one of their papers."
        )
        lines = (
            f"- **{each.label}** ({each.students:,}): {' '.join(each.description.split())} "
            f"Asked: {statistics.asked[each.label].ask}"
            for each in statistics.mistakes[:_MOST_MISTAKES]
        )
        yield Text("\n".join(lines))
