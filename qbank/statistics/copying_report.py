"""The evidence of copying in words. It names students, so it is kept from the class's report."""

from collections.abc import Iterator

from qbank.marking.reading.plain_spelling import escaped
from qbank.people import Student
from qbank.statistics.copying import FALSE_ALARMS, Likeness
from qbank.statistics.summary import Statistics
from qbank.working.steps import Block, Step, Table, Text


def copying_report(statistics: Statistics) -> Step:
    return Step("Answers that match another student's key", tuple(_copying(statistics)))


def _copying(statistics: Statistics) -> Iterator[Block]:
    if not statistics.copying:
        yield Text(
            "None beyond chance. This does not show that no one copied: a question or two, or a "
            "borrowed method, leaves too little trace."
        )
        return
    yield Text(
        "This is evidence for you to weigh, and no mark has been changed. Papers handed to the "
        "wrong students, or answers typed in the wrong row, look the same as copying. It says "
        "nothing against the student whose keys they are. No more than one honest class in "
        f"{1 / FALSE_ALARMS:.0f} would have anyone listed."
    )
    for likeness in statistics.copying:
        yield Text(_likeness(likeness))
        rows = (
            (match.label, *map(_verbatim, (match.response, match.own_key, match.other_key)))
            for match in likeness.matches
        )
        yield Table(("Part", "Answer", "Own key", "The other's key"), tuple(rows))


def _likeness(found: Likeness) -> str:
    apart = found.places_apart
    where = "neighbours" if apart == 1 else f"{apart:,} places apart"
    # Beyond a billion, the figure would claim more than the model of chance can.
    odds = f"about 1 in {float(f'{1 / found.chance:.1g}'):,.0f}" if found.chance > 1e-9 else ""
    absent = ", who was absent" if found.other_absent else ""
    text = (
        f"Student {_who(found.student)}: {len(found.matches)} of {found.compared} wrong answers "
        f"match the keys of {_who(found.other)}{absent}. They "
        f"are {where} on the roster. The chance of such a pair in an honest class of this size "
        f"is {odds or 'under 1 in a billion'}."
    )
    if found.others_alike:
        text += f" Other students whose keys match these parts too: {found.others_alike:,}."
    return text


def _who(student: Student) -> str:
    return _verbatim(f"{student.id} ({student.name})" if student.name else student.id)


def _verbatim(text: str) -> str:
    return escaped(" ".join(text.split()))
