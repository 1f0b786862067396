"""Two commands at once take turns, and one that has to wait says so."""

import signal
import sqlite3
from contextlib import closing, contextmanager

import pytest

from tests.faults.children import Child, impatient, run
from tests.faults.course import CHANGES, STUDENTS, contents

WAITING = "qbank.db is in use: waiting"


@contextmanager
def held(bank, *statements):
    with closing(sqlite3.connect(bank, isolation_level=None)) as other:
        for statement in statements or ["BEGIN IMMEDIATE"]:
            other.execute(statement).fetchall()
        yield


def raced(bank, *commands):
    """All are made to wait at the same lock, so that they really do collide."""
    with held(bank):
        children = [Child(*command) for command in commands]
        for child in children:
            child.until_it_says(WAITING)
    return sorted((child.finished() for child in children), key=lambda child: child.status)


def test_two_inits(qbank, tmp_path):
    both = raced(tmp_path / "qbank.db", ["init"], ["init"])
    assert [child.status for child in both] == [0, 0]
    assert {row["version"] for row in contents("qbank.db")["templates"]} == {1}


def test_two_imports_of_one_sheet_store_it_once(course):
    first, second = raced(course, *[(*CHANGES["grade"], "--json")] * 2)
    assert (first.status, second.status, first.out) == (0, 0, second.out)
    assert first.out.startswith("{")
    assert len(contents(course)["submissions"]) == STUDENTS


def test_a_grade_and_a_regrade_give_the_same_marks_in_either_order(qbank, course):
    original = course.read_bytes()
    qbank(*CHANGES["grade"])
    qbank(*CHANGES["regrade"])
    in_turn = qbank("results", "quiz", "--json").json
    course.write_bytes(original)
    assert [child.status for child in raced(course, CHANGES["regrade"], CHANGES["grade"])] == [0, 0]
    assert qbank("results", "quiz", "--json").json == in_turn


def test_of_two_papers_of_one_name_only_one_is_issued(course):
    first, second = raced(course, CHANGES["create"], CHANGES["create"])
    assert (first.status, second.status) == (0, 1)
    assert '"exam" already exists' in second.err
    assert len(contents(course)["copies"]) == 2 * STUDENTS


@pytest.mark.parametrize(
    ("lock", "command"),
    [
        (["BEGIN EXCLUSIVE"], ["backup", "copy.db"]),
        (["BEGIN", "SELECT * FROM papers"], CHANGES["grade"]),  # a database browser left open
    ],
)
def test_a_lock_that_is_never_released(course, lock, command):
    before = contents(course)
    with held(course, *lock):
        done = run(*command, conditions=[impatient])
    assert (done.status, done.out) == (1, "")
    assert "the bank is busy" in done.err
    assert contents(course) == before


def test_ctrl_c_ends_a_wait(course):
    with held(course):
        child = Child(*CHANGES["grade"]).until_it_says(WAITING)
        assert child.signal(signal.SIGINT).finished().status == 130
