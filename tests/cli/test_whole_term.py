"""A term played through the commands, from the first quiz to the course's gradebook.

Every question is the same beam: 2 marks for a reaction, and 3 for a moment.
"""

import pytest

from tests.cli.class_of_four import Quiz
from tests.samples import BEAM, edited, write

SOUND = BEAM[: BEAM.index("[[examples]]")].replace('follow = "RA*a - w*a**2/2"', "")
WRONG_KEY = edited(SOUND, "answer = 'moment(\"C\")'", "answer = '3*moment(\"C\")'")
WRONG = "99999"


def test_a_whole_term(qbank, empty_bank):
    # The first quiz, out of 5. S5 joins once it is marked, and S4 misses it.
    quiz1 = Quiz(qbank, "quiz1", source=SOUND, seed=1)
    quiz1.grade(
        ("S1", *quiz1.right("S1")),
        ("S2", quiz1.right("S2")[0], WRONG),
        ("S3", WRONG, quiz1.right("S3")[1]),
        ("S4", "absent", ""),
    )
    qbank("paper", "add", "quiz1", "S5", "--name", "Student E")
    quiz1.grade(("S5", *quiz1.right("S5")))
    assert quiz1.scores() == {"S1": 5, "S2": 2, "S3": 3, "S4": None, "S5": 5}

    # S4 makes it up on a spare, since the class has seen the solutions of the first papers.
    qbank("paper", "release", "quiz1")
    qbank("paper", "add", "quiz1", "--copies", 2)
    quiz1.grade(("S4", "spare-1", quiz1.right("spare-1")[0], ""), columns=["paper_of"])
    assert quiz1.scores() == {"S1": 5, "S2": 2, "S3": 3, "S4": 2, "S5": 5}

    # The second quiz, out of 5. S1 and S2 take each other's papers, and S5 misses it.
    quiz2 = Quiz(qbank, "quiz2", source=SOUND, seed=2)
    qbank("paper", "add", "quiz2", "S5", "--name", "Student E")
    quiz2.grade(
        ("S1", "S2", quiz2.right("S2")[0], WRONG),
        ("S2", "S1", *quiz2.right("S1")),
        ("S3", "", *quiz2.right("S3")),
        ("S4", "", WRONG, WRONG),
        columns=["paper_of"],
    )
    assert quiz2.scores() == {"S1": 2, "S2": 5, "S3": 5, "S4": 0, "S5": None}

    # The exam, out of 10, has a wrong key for its moments. The registry changes S3's id, and the
    # sheet still has the old one. S6 is entered by mistake.
    exam = Quiz(qbank, "exam", questions=2, source=WRONG_KEY, seed=3)
    qbank("paper", "add", "exam", "S5", "--name", "Student E")
    qbank("paper", "add", "exam", "S6")
    qbank("paper", "withdraw", "exam", "S6")
    qbank("paper", "rename", "exam", "S3", "N3")
    exam.grade(
        ("S1", *exam.right("S1")),
        ("S2", *exam.right("S2")[:3], WRONG),
        ("S3", *exam.right("N3")[:2], WRONG, WRONG),
        ("S4", WRONG, *exam.right("S4")[1:]),
        ("S5", exam.right("S5")[0], WRONG, exam.right("S5")[2], WRONG),
    )
    assert exam.scores() == {"S1": 4, "S2": 4, "N3": 2, "S4": 2, "S5": 4}
    qbank("template", "add", write("span.toml", SOUND))
    qbank("regrade", "exam")
    assert exam.scores() == {"S1": 10, "S2": 7, "N3": 5, "S4": 8, "S5": 4}

    book = qbank("gradebook", "quiz1", "quiz2", "exam", "--weights", "1,1,2", "--json").json
    rows = {each["student_id"]: each for each in book["students"]}
    assert {student: row["percent"] for student, row in rows.items()} == pytest.approx(
        {
            "S1": 85,  # (100 + 40 + 2 * 100) / 4
            "S2": 70,  # (40 + 100 + 2 * 70) / 4
            "N3": 65,  # (60 + 100 + 2 * 50) / 4
            "S4": 50,  # (40 + 0 + 2 * 80) / 4
            "S5": 45,  # (100 + 0 + 2 * 40) / 4
        }
    )
    assert rows["N3"]["scores"] == {"quiz1": 3, "quiz2": 5, "exam": 5}
    assert (rows["S4"]["scores"]["quiz2"], rows["S5"]["scores"]["quiz2"]) == (0, None)

    # A paper that a student is withdrawn from is left out for them, and is no zero.
    qbank("paper", "withdraw", "quiz2", "S4")
    book = qbank("gradebook", "quiz1", "quiz2", "exam", "--unlisted", "zero", "--json").json
    [row] = [each for each in book["students"] if each["student_id"] == "S4"]
    assert (row["standing"]["quiz2"], row["percent"]) == ("withdrawn", (40 + 80) / 2)
