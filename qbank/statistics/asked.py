"""What each part asked, so that its figures can be read without the paper in hand."""

from contextlib import suppress
from typing import NamedTuple

from qbank.errors import QbankError
from qbank.marking.reading.plain_spelling import escaped
from qbank.statistics.cohort import Cohort


class AskedPart(NamedTuple):
    """A part's words, and the question that it belongs to."""

    question: str  # its label
    template: str
    title: str
    topic: str
    ask: str  # markup, on one line


def asked_parts(cohort: Cohort) -> dict[str, AskedPart]:
    """Each counted part by its label, with the first student's numbers in its words."""
    found = {}
    for column in cohort.columns:
        question, part, ask = column.question, column.slot.part, ""
        with suppress(QbankError, IndexError):  # the figures stand without the words
            ask = question.variant(cohort.copies[0].posed[column.number]).ask(part)
        spec = question.template.spec
        words = " ".join(ask.split()).replace("$$", "$") or escaped(part.id)
        found[column.slot.label] = AskedPart(question.label, spec.id, spec.title, spec.topic, words)
    return found
