"""Sharing a paper's marks evenly among topics, in questions of mixed difficulty."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import cycle
from statistics import mean
from typing import NamedTuple

from qbank.errors import QbankError
from qbank.papers.blueprint import MAX_QUESTIONS
from qbank.phrasing import counted
from qbank.questions.listing import Listing

# The difficulties that are aimed at, in turn: mostly the middle, with an easy and a hard one.
_DIFFICULTIES = (2, 3, 1, 4, 3, 2)
_LEEWAY = 1.8  # the factor by which a question's marks should at most differ from its template's
_MARKS_FOR_A_TOPIC = 10  # when qbank chooses the topics


class PlannedQuestion(NamedTuple):
    """A question that a blueprint will ask for."""

    difficulty: int
    topic: str
    marks: int
    usual_marks: Fraction  # what the templates that fit it carry, on average


def main_topics(bank: Sequence[Listing], marks: int) -> list[str]:
    """The topics in which the bank holds the most marks: as many as suit a paper of ``marks``."""
    held: dict[str, Fraction] = {}
    for listing in bank:
        topic = listing.topic.partition("/")[0]
        held[topic] = held.get(topic, Fraction()) + listing.marks
    largest = sorted(filter(None, held), key=lambda topic: (-held[topic], topic))
    return largest[: max(1, marks // _MARKS_FOR_A_TOPIC)]


def plan_questions(
    bank: Sequence[Listing], topics: Sequence[str], marks: int
) -> list[PlannedQuestion]:
    """Questions that add up to ``marks``, easiest first, and that the bank can all fill at once."""
    if marks < len(topics):
        raise QbankError(
            f"{counted(marks, 'mark')} cannot be shared among {counted(len(topics), 'topic')} "
            "(give more marks, or fewer topics)"
        )
    shares = dict(zip(topics, _apportion(marks, [Fraction(1)] * len(topics)), strict=True))
    unused = list(bank)
    fitting = {topic: [each for each in bank if each.matches(topic)] for topic in topics}
    # Every topic has its first question before any has a second, and a subtopic before its parent.
    narrowest_first = sorted(topics, key=lambda topic: len(fitting[topic]))
    levels: dict[str, list[int]] = {topic: [] for topic in topics}
    wanted = {
        topic: _question_count(fitting[topic], shares[topic], MAX_QUESTIONS // len(topics))
        for topic in topics
    }
    # A topic with several questions has a spread of its own. The others share one.
    shared = cycle(_DIFFICULTIES)
    aims = {topic: cycle(_DIFFICULTIES) if wanted[topic] > 1 else shared for topic in topics}
    for topic in _in_turn(narrowest_first, wanted):
        if free := [each for each in unused if each.matches(topic)]:
            size = shares[topic] / wanted[topic]
            suited = [each for each in free if size / _LEEWAY <= each.marks <= size * _LEEWAY]
            chosen = _nearest(suited or free, next(aims[topic]), Counter(levels[topic]))
            unused.remove(chosen)
            levels[topic].append(chosen.difficulty)
        elif not levels[topic]:
            raise QbankError(f'the other topics use up every template on "{topic}" (leave it out)')
    planned = []
    for topic in topics:
        usual = [_usual_marks(fitting[topic], level) for level in levels[topic]]
        for level, given, own in zip(
            levels[topic], _apportion(shares[topic], usual), usual, strict=True
        ):
            planned.append(PlannedQuestion(level, topic, given, own))
    return sorted(planned, key=lambda each: each.difficulty)


def _question_count(fitting: Sequence[Listing], marks: int, most: int) -> int:
    usual = mean(each.marks for each in fitting) or 1
    return max(1, min(round(marks / usual), marks, most))


def _in_turn(topics: Sequence[str], wanted: dict[str, int]) -> Iterator[str]:
    for turn in range(max(wanted.values())):
        yield from (topic for topic in topics if turn < wanted[topic])


def _nearest(free: Sequence[Listing], aim: int, had: Counter[int]) -> Listing:
    """The template nearest in difficulty; of two as near, the level that the topic has had less."""
    return min(free, key=lambda each: (abs(each.difficulty - aim), had[each.difficulty]))


def _usual_marks(fitting: Sequence[Listing], difficulty: int) -> Fraction:
    return mean(each.marks for each in fitting if each.difficulty == difficulty) or Fraction(1)


def _apportion(marks: int, weights: Sequence[Fraction]) -> list[int]:
    """Whole marks that add up to ``marks``: at least one each, and otherwise by ``weights``."""
    given = [1] * len(weights)
    for _ in range(marks - len(weights)):
        # Sainte-Laguë's rule, which favours neither the large shares nor the small.
        most_owed = max(range(len(weights)), key=lambda n: weights[n] / (2 * given[n] + 1))
        given[most_owed] += 1
    return given
