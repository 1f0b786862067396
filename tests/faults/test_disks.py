"""Full disks, read-only folders and damaged banks: one clear message, and nothing lost."""

import os
import random
import shutil
import sqlite3
import tempfile
from contextlib import closing
from functools import partial
from pathlib import Path

import pytest

from qbank import Bank, QbankError
from tests.faults.children import disk_full_at, run, unprivileged
from tests.faults.course import CHANGES, contents

SECTOR = 512


def files():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


@pytest.mark.parametrize("command", CHANGES.values(), ids=CHANGES)
def test_a_full_disk_leaves_the_bank_as_it_was(qbank, course, command):
    before = contents(course)
    done = run(*command, conditions=[partial(disk_full_at, course.stat().st_size)])
    assert (done.status, done.out) == (1, "")
    assert "is full, so nothing was changed" in done.err
    assert contents(course) == before


@pytest.mark.parametrize(
    "command",
    [
        "results quiz --out marks.csv",
        "results quiz --out marks.xlsx",
        "template export span --out copy.toml",
        "template preview span --out span.html",
        "paper render quiz --out papers --format html",
        "backup copy.db",
    ],
)
def test_a_full_disk_keeps_the_good_file(qbank, course, command):
    qbank(*command.split())
    good = files()
    done = run(*command.split(), conditions=[partial(disk_full_at, 700)])
    assert done.status == 1
    assert "cannot be written: the disk is full" in done.err
    assert files() == good


def to_a_full_device():
    os.dup2(os.open("/dev/full", os.O_WRONLY), 1)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_output_that_cannot_be_saved_is_a_failure(course):
    done = run("paper", "list", conditions=[to_a_full_device])
    assert (done.status, done.err) == (1, "error: output: No space left on device\n")


@pytest.fixture
def read_only(course, monkeypatch):
    """Outside pytest's own folders, which another user may not enter."""
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(course.parent, folder, dirs_exist_ok=True)
        monkeypatch.chdir(folder)
        for path in Path().iterdir():
            path.chmod(0o444)
        Path().chmod(0o555)
        yield
        monkeypatch.chdir(course.parent)


@pytest.mark.parametrize(
    ("command", "status", "says"),
    [
        ("results quiz", 0, "30 students marked"),
        ("grade quiz late.csv", 1, "the bank or its folder is read-only"),
        ("results quiz --out marks.csv", 1, "the folder is read-only"),
        ("backup copy.db", 1, "the folder is read-only"),
        ("--db new.db init", 1, "check the folder and its permissions"),
        ("--db new/new.db init", 1, "cannot make its folder"),
    ],
)
def test_a_read_only_folder(read_only, command, status, says):
    before = files()
    done = run(*command.split(), conditions=[unprivileged])
    assert done.status == status
    assert says in done.out + done.err
    assert files() == before


@pytest.mark.parametrize(
    ("damage", "says"),
    [
        (lambda data: data[: len(data) // 2], "damaged"),
        (lambda data: data[:50], "damaged"),
        (lambda data: data[:4096] + bytes(len(data) - 4096), "damaged"),
        (lambda data: b"student_id,name\n" * 100, "this is not a bank"),
    ],
)
@pytest.mark.parametrize("command", ["init", "grade quiz late.csv", "backup copy.db"])
def test_a_damaged_bank_is_named_and_left_alone(qbank, course, damage, says, command):
    course.write_bytes(damage(course.read_bytes()))
    before = files()
    assert says in qbank(*command.split(), status=1).err
    assert files() == before


@pytest.mark.filterwarnings("ignore::qbank.QbankWarning")
def test_a_lost_sector_gives_no_traceback(course):
    original, dice, refused = course.read_bytes(), random.Random(1), 0
    used = [at for at in range(0, len(original), SECTOR) if any(original[at : at + SECTOR])]
    for at in dice.sample(used, 30):
        rubbish = dice.choice([bytes(SECTOR), dice.randbytes(SECTOR)])
        course.write_bytes(original[:at] + rubbish + original[at + SECTOR :])
        try:
            with Bank() as bank:
                bank.templates()
                bank.key("quiz")
                bank.grade("quiz", "late.csv")
                bank.results("quiz")
        except QbankError:
            refused += 1
    assert refused


@pytest.mark.parametrize(
    ("table", "column", "command"),
    [
        ("copies", "posed", "paper key quiz"),
        ("students", "aliases", "results quiz"),
        ("submissions", "answers", "results quiz --json"),
        ("markings", "marks", "results quiz"),
    ],
)
def test_a_spoilt_row_in_a_sound_file(qbank, course, table, column, command):
    with closing(sqlite3.connect(course)) as bank, bank:
        bank.execute(f"UPDATE {table} SET {column} = substr({column}, 2)")
    assert "damaged (restore a backup" in qbank(*command.split(), status=1).err


@pytest.mark.parametrize("command", ["init", "paper list"])
def test_a_folder_is_not_a_bank(qbank, command):
    Path("banks").mkdir()
    assert "this is a folder" in qbank("--db", "banks", *command.split(), status=1).err
