"""The instructor's commands: ``paper open`` and its kin, and ``serve``."""

import socket
from pathlib import Path

import pytest

from tests.web.course import Visitor, codes

pytestmark = pytest.mark.usefixtures("issued")


def printed(student):
    return Path(f"out/students/{student}.html").read_text("utf-8")


def test_opening_again_keeps_the_codes_and_can_print_them(qbank, app):
    first = qbank(
        "paper", "open", "quiz", "--url", "https://exams.example.edu/site/", "--minutes", 50
    )
    before, code = Path("quiz-codes.csv").read_bytes(), codes()["ann"]
    assert first.err == ""
    assert codes(column="link")["ann"] == f"https://exams.example.edu/site/in/{code}"
    assert Path("quiz-codes.csv").stat().st_mode & 0o077 == 0

    qbank("paper", "reissue", "quiz", "bob")
    again = qbank("paper", "open", "quiz", "--print", "out", "--format", "html")
    assert again.out.splitlines()[0] == first.out.splitlines()[0]
    assert "still work" in again.out
    assert Path("quiz-codes.csv").read_bytes() == before
    assert Visitor(app).sign_in(code).status_code == 303
    assert f"site/in/{code}" in printed("ann")
    assert "QR code" in printed("ann")
    assert codes("quiz-codes-2.csv")["bob"] in printed("bob")
    assert "until you run" in qbank("paper", "open", "quiz", "--until", "never").out


def test_printing_says_which_codes_it_lacks(qbank):
    assert "only this machine" in qbank("paper", "open", "quiz", "--out", "mine.csv").err
    qbank("paper", "revoke", "quiz", "bob")
    printing = ("paper", "open", "quiz", "--print", "out", "--format", "html")
    assert "reissue quiz --all" in qbank(*printing, status=1).err
    assert "to print for bob" in qbank(*printing, "--out", "mine.csv").err
    assert "QR code" not in printed("bob")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--out", "class.csv"], "this file exists"),
        (["--out", "class.csv/codes.csv"], "cannot be written"),
        (["--out", "codes.xlsx"], "end the name in .csv"),
        (["--url", "exams.example.edu"], "not the address of a site"),
        (["--until", "2020-01-01 9:30"], "has passed"),
        (["--until", "2999-01-01"], "is not a time"),
        (["--until", "25:00"], "is not a time"),
        (["--from", "2999-01-02 09:00", "--until", "2999-01-01 09:00"], "not after the start"),
    ],
)
def test_a_refused_opening_leaves_the_paper_unopened(qbank, options, message):
    assert message in qbank("paper", "open", "quiz", *options, status=1).err
    assert qbank("paper", "status", "quiz").out == "quiz is not open.\n"
    assert not Path("quiz-codes.csv").exists()


def test_a_time_can_name_its_offset(qbank, app):
    qbank("paper", "open", "quiz", "--until", "2100-01-01T05:30+05:30")
    assert Visitor(app).sit("ann").save().json["ends"] == 4_102_444_800_000


def test_new_codes_that_cannot_be_written_leave_the_old_ones(qbank, app):
    qbank("paper", "open", "quiz")
    qbank("paper", "reissue", "quiz", "--all", "--out", "quiz-codes.csv", status=1)
    assert Visitor(app).sign_in(codes()["ann"]).status_code == 303
    qbank("paper", "reissue", "quiz", status=2)
    qbank("paper", "reissue", "quiz", "--all")
    assert Visitor(app).sign_in(codes()["ann"]).status_code == 403


def test_each_step_is_refused_out_of_its_turn(qbank, app, wait):
    assert "has not been opened" in qbank("paper", "close", "quiz", status=1).err
    qbank("paper", "open", "quiz")
    assert 'did you mean "ann"' in qbank("paper", "extend", "quiz", "anne", 5, status=1).err
    assert "ann, bob can still hand in" in qbank("paper", "release", "quiz", status=1).err
    qbank("paper", "close", "quiz")
    wait(10)
    assert "has passed" in qbank("paper", "extend", "quiz", "ann", 5).err
    qbank("paper", "release", "quiz")
    assert "You handed nothing in" in Visitor(app).sit("bob").page().text
    assert "is released" in qbank("paper", "open", "quiz", status=1).err
    assert "is released" in qbank("paper", "extend", "quiz", "ann", 60, status=1).err


def test_a_port_in_use_is_explained(qbank):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "another --port" in qbank("serve", "--port", taken.getsockname()[1], status=1).err
