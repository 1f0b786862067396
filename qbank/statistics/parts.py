"""How each part behaved: its difficulty, its discrimination, and any doubt about its key."""

import math
from dataclasses import dataclass

import numpy as np

from qbank.marking.answer_types.base import marked_type
from qbank.numerals import printed
from qbank.statistics.cohort import Cohort, Floats
from qbank.statistics.scores import FEWEST, varies

_ENOUGH = 8  # answers, before their pattern can cast doubt on a key
_RIVAL = 0.4  # the share of the answers that must agree on something other than the key
_HARDLY_ANY = 0.1
_SURE = 2.33  # standard errors: one chance in a hundred


@dataclass(frozen=True)
class PartStatistics:
    """One part's facility and discrimination, its tally of outcomes, and any doubts of its key."""

    label: str
    out_of: float
    facility: float | None  # the mean share of the marks earned
    discrimination: float | None  # its correlation with the total of the other parts
    correct: int
    partial: int
    wrong: int
    blank: int
    review: int
    key_doubts: tuple[str, ...]
    unchosen: int = 0  # students who left its optional or bonus question blank


def part_statistics(cohort: Cohort) -> list[PartStatistics]:
    counted = cohort.scores * cohort.counted
    totals = counted.sum(axis=1)
    return [_of(cohort, n, totals - counted[:, n]) for n in range(len(cohort.columns))]


def _of(cohort: Cohort, n: int, rest: Floats) -> PartStatistics:
    """The statistics of the part in column ``n``.

    A blank has earned nothing, but an answer that awaits review has no mark yet. A student
    who did not choose the question says nothing about it.
    """
    slot, statuses = cohort.columns[n].slot, cohort.statuses[:, n]
    marked = cohort.present & ~np.isin(statuses, ("review", "unchosen"))
    scores, out_of = cohort.scores[marked, n], float(slot.out_of)
    discrimination = None
    if len(scores) >= FEWEST and varies(scores) and varies(rest[marked]):
        discrimination = float(np.corrcoef(scores, rest[marked])[0, 1])
    doubts = _key_doubts(cohort, n, rest)
    if _is_reversed(discrimination, len(scores)):
        doubts.append("Students who did well on the rest of the paper did worse here.")
    facility = float(scores.mean()) / out_of if len(scores) else None
    correct, partial, wrong, blank, review = (
        int((statuses == status).sum())
        for status in ("correct", "partial", "wrong", "blank", "review")
    )
    counts = correct, partial, wrong, blank, review
    unchosen = int((statuses == "unchosen").sum())
    return PartStatistics(
        slot.label, out_of, facility, discrimination, *counts, tuple(doubts), unchosen
    )


def _is_reversed(correlation: float | None, students: int) -> bool:
    """Whether a correlation is negative beyond chance, by Fisher's transformation."""
    if correlation is None or students < _ENOUGH:
        return False
    return correlation < min(-0.1, -math.tanh(_SURE / math.sqrt(students - 3)))


def _key_doubts(cohort: Cohort, n: int, rest: Floats) -> list[str]:
    answered = cohort.present & ~np.isin(cohort.statuses[:, n], ("blank", "review", "unchosen"))
    answers, right = int(answered.sum()), int(cohort.right[:, n].sum())
    if answers < _ENOUGH or cohort.columns[n].slot.part.answer_type.is_marked_by_hand:
        return []
    # A trap catches the weak; a wrong key catches the strong as well.
    stronger = answered & (rest >= np.median(rest[answered]))
    if cohort.right[stronger, n].mean() >= 0.5:
        return []
    agreeing, how = _rival(cohort, n)
    if agreeing > right and agreeing >= _RIVAL * answers:
        return [f"Of {answers:,} answers, {agreeing:,} {how}, against {right:,} right."]
    if right <= _HARDLY_ANY * answers:
        return [f"Of {answers:,} answers, {right or 'none'} agreed with the key."]
    return []


def _rival(cohort: Cohort, n: int) -> tuple[int, str]:
    """The largest group of wrong answers that agree, though each student has their own numbers."""
    rivals = [(0, "")]
    for name, count in cohort.mistakes[n].items():
        if name not in ("", "follow"):
            chose = name.startswith(("option:", "because:"))
            rivals.append((count, "chose one wrong option" if chose else "share one diagnosis"))
    wrong, keys = cohort.wrong[:, n], cohort.keys[:, n]
    offset = marked_type(cohort.columns[n].slot.part.type).offset_from_key
    if offset == "ratio":
        usable = np.isfinite(wrong) & (wrong != 0) & (keys != 0)
        count, ratio = _densest(wrong[usable] / keys[usable], 0.005)
        rivals.insert(1, (count, f"are {printed(ratio, 3)} times the key"))
    if offset == "difference":
        count, gap = _densest((wrong - keys)[np.isfinite(wrong)], 0)
        rivals.append((count, f"are {printed(abs(gap))} {'over' if gap > 0 else 'under'} the key"))
    return max(rivals, key=lambda rival: rival[0])


def _densest(values: Floats, within: float) -> tuple[int, float]:
    """The most values that lie within a given fraction of one of them, and their median."""
    if not len(values):
        return 0, 0.0
    values = np.sort(values)
    starts = np.searchsorted(values, values - within * np.abs(values), "left")
    ends = np.searchsorted(values, values + within * np.abs(values), "right")
    best = (ends - starts).argmax()
    return int(ends[best] - starts[best]), float(np.median(values[starts[best] : ends[best]]))
