"""Keys and marks as plain data: what ``--json`` prints and the Python API returns."""

from collections.abc import Iterable, Iterator
from fractions import Fraction
from typing import Any

from qbank.documents.markup import to_text
from qbank.marking.marks import Script
from qbank.papers.paper import Copy, Paper, Slot
from qbank.questions.key import Key
from qbank.questions.listing import Listing

Record = dict[str, Any]


def marks_number(marks: Fraction) -> int | float:
    above, below = marks.as_integer_ratio()
    return above if below == 1 else above / below


def listing_record(listing: Listing) -> Record:
    return {
        "id": listing.id,
        "title": listing.title,
        "topic": listing.topic,
        "difficulty": listing.difficulty,
        "marks": marks_number(listing.marks),
        "tags": list(listing.tags),
        "version": listing.version,
    }


def key_records(paper: Paper, copies: Iterable[Copy]) -> Iterator[Record]:
    marks = {slot.label: marks_number(slot.out_of) for slot in paper.slots}

    def part(slot: Slot, key: Key) -> Record:
        return {
            "label": slot.label,
            "id": key.id,
            "value": key.value,
            "unit": key.unit,
            "marks": marks[slot.label],
            "type": key.type,
            **key.answer_type.key_record(key),
        }

    for student, posed in copies:
        questions = [
            {
                "label": question.label,
                "template": question.template.id,
                "params": question.template.without_stand_ins(each.params),
                "parts": list(map(part, question.slots, each.keys)),
            }
            for question, each in zip(paper.questions, posed, strict=True)
        ]
        yield {"student_id": student.id, "questions": questions}


def script_record(script: Script) -> Record:
    parts = [
        {
            "label": part.label,
            "response": part.response,
            "status": part.mark.status,
            "score": marks_number(part.mark.score),
            "out_of": marks_number(part.out_of),
            "feedback": part.mark.feedback and to_text(part.mark.feedback),
        }
        | ({} if part.counted else {"counted": False})
        | ({} if part.chosen else {"chosen": False})
        for part in script.parts
    ]
    return {
        "student_id": script.student.id,
        "name": script.student.name,
        "score": None if script.score is None else marks_number(script.score),
        "out_of": marks_number(script.out_of),
        "absent": script.absent,
        "parts": parts,
        **({"paper_of": script.student.paper_of} if script.student.paper_of else {}),
    }
