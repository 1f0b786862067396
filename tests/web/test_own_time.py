"""Each student's own time: timers, extra time, finishing, attendance, and marks before keys."""

import re
from datetime import datetime, timedelta

import pytest

from qbank import Bank, QbankError
from qbank.exchange.rosters.extra_time import extra_time_in
from qbank.people import ExtraTime
from qbank.store.batches import Batches
from qbank.web.app import create_app
from qbank.workflows import presence
from tests.samples import BEAM, blueprint, write_rows
from tests.web.course import Visitor, add, codes, handed_in, keys, secrets_of, without_geometry
from tests.web.test_drawn_diagrams import create

QUESTION = "Find a third of the fixing moment"


def press(student, button):
    form = {"csrf": student.csrf, "student": student.student}
    return student.client.post(f"{student.url}/{button}", data=form)


def minutes_left(student):
    told = student.save().json
    return round((told["ends"] - told["now"]) / 60_000)


def status(qbank):
    students = qbank("paper", "status", "quiz", "--json").json["students"]
    return {each["student_id"]: each for each in students}


@pytest.fixture
def timed(qbank, issued, app):
    """Signed in to a paper of 40 minutes, at any time in the next 10 hours."""
    qbank("paper", "open", "quiz", "--minutes", 600, "--timer", 40)
    return Visitor(app).sit("ann")


def test_a_timer_starts_only_by_a_post_and_runs_on_every_device(qbank, timed, database, wait):
    for path in ("", "/start", "/finish", "/solutions/Q2"):
        assert QUESTION not in timed.page(path).text
    assert timed.save(Q1a="1").status_code == 409
    assert QUESTION not in timed.submit("", student="ann", csrf=timed.csrf, Q1a="1").text
    wait(100)
    assert status(qbank)["ann"]["state"] == "ready"
    press(timed, "start")
    assert QUESTION in timed.page().text
    assert "Time allowed: <b>40 minutes" in timed.page().text
    wait(30)
    after_restart = Visitor(create_app(database)).sit("ann")
    press(after_restart, "start")
    assert minutes_left(after_restart) == 10
    assert after_restart.save(Q1a="2").status_code == 200
    wait(10)
    assert timed.save(stamp=2**52, Q1a="3").status_code == 409
    assert handed_in(qbank) == {"Q1a": "2"}
    for options in ([], ["--marks-only"]):
        assert "bob can still" in qbank("paper", "release", "quiz", *options, status=1).err

    assert "--new-timer" in qbank("paper", "resume", "quiz", "ann", status=1).err
    qbank("paper", "resume", "quiz", "ann", "--new-timer")
    press(timed, "start")
    assert minutes_left(timed) == 40


def test_the_window_cuts_a_timer_short_and_one_never_started_shows_nothing(qbank, timed, app, wait):
    wait(584.5)
    assert "You have 15 min, if you start now" in timed.page().text
    press(timed, "start")
    wait(0.5)
    assert minutes_left(timed) == 15
    wait(15)
    bob = Visitor(app).sit("bob")
    press(bob, "start")
    assert "you did not start it" in bob.page().text
    bob.save(Q1a="1")
    assert "late" not in qbank("paper", "status", "quiz").out
    qbank("paper", "release", "quiz", "--marks-only")
    assert QUESTION not in bob.page().text


def test_a_percentage_is_of_the_timer_or_else_of_the_whole_time(qbank, timed):
    assert "10 extra minutes (25%)" in qbank("paper", "extend", "quiz", "ann", "25%").out
    press(timed, "start")
    assert minutes_left(timed) == 50
    assert "would stop" not in qbank("paper", "open", "quiz", "--timer", 0).err
    assert minutes_left(timed) == 750
    qbank("paper", "extend", "quiz", "ann", 5)
    assert minutes_left(timed) == 605
    assert "25%" in qbank("paper", "extend", "quiz", "ann", "lots", status=2).err


def test_a_timer_that_would_stop_a_student_asks_first(qbank, ann):
    ann.save(Q1a="1")
    assert "would stop ann" in qbank("paper", "open", "quiz", "--timer", 30, status=1).err


@pytest.mark.parametrize(
    ("heading", "cell", "meant"),
    [
        ("Extra time", "25 %", ExtraTime(percent=25)),
        ("Extra time", "0.25", ExtraTime(percent=25)),
        ("Extra time", "1.5x", ExtraTime(percent=50)),
        ("Extra time", "15 mins", ExtraTime(15)),
        ("Extra time", "none", ExtraTime()),
        ("Extra time", "25", None),
        ("Extra time", "yes", None),
        ("Extra time (%)", "25", ExtraTime(percent=25)),
        ("Extra time (%)", "1", None),
        ("extra_minutes", "25", ExtraTime(25)),
        ("Time multiplier", "1,25", ExtraTime(percent=25)),
    ],
)
def test_a_cell_of_extra_time(heading, cell, meant):
    assert extra_time_in(cell, heading) == meant


def test_extra_time_comes_from_the_roster(qbank, database):
    add(database, BEAM)
    rows = [("id", "Extra time"), ("a", "25%"), ("b", "10 min"), ("c", "25"), ("d", "")]
    plan = blueprint('{ template = "span" }')
    made = qbank("paper", "create", plan, "--roster", write_rows("class.csv", rows))
    assert "c is given no extra time" in made.err
    assert "a (25%), b (10 min)" in qbank("paper", "open", "quiz", "--minutes", 50).out
    assert [each["extra_minutes"] for each in status(qbank).values()] == [13, 10, 0, 0]
    later = write_rows("later.csv", [rows[0], ("c", "50%"), ("z", "5 min")])
    qbank("paper", "extend", "quiz", "--roster", later, status=1)
    assert status(qbank)["c"]["extra_minutes"] == 0
    qbank("paper", "extend", "quiz", "--roster", write_rows("later.csv", [rows[0], ("c", "50%")]))
    assert [each["extra_minutes"] for each in status(qbank).values()] == [13, 10, 25, 0]


def test_finishing_asks_then_ends_the_time_and_can_be_undone(qbank, ann):
    asking = ann.submit(ann.page().text, Q1a="7 mm", finish="yes")
    page = ann.client.get(asking.location).text
    assert "answered 1 of 6 parts" in page
    assert "not understood" in page
    assert status(qbank)["ann"]["state"] == "open"
    press(ann, "finish")
    assert "You have finished." in ann.page().text
    assert ann.save(stamp=2**52, Q1a="2").status_code == 409
    assert status(qbank)["ann"]["state"] == "finished"
    assert "paper resume" in qbank("paper", "extend", "quiz", "ann", 5).err
    qbank("paper", "resume", "quiz", "ann")
    assert ann.save(stamp=2**52, Q1a="2").status_code == 200


def test_status_tells_who_was_seen_and_few_requests_write(qbank, ann, app, wait, monkeypatch):
    app.test_client().get(f"/in/{codes()['bob']}")  # as a preview of the link does
    writes, commit = [], Batches.commit
    monkeypatch.setattr(Batches, "commit", lambda *job: writes.append(1) or commit(*job))
    for _ in range(5):
        ann.save()
    first = datetime.fromisoformat(status(qbank)["ann"]["last_seen"])
    wait(30)
    ann.save()
    assert len(writes) == 2
    later = datetime.fromisoformat(status(qbank)["ann"]["last_seen"])
    assert round((later - first) / timedelta(minutes=10)) == 3
    told = qbank("paper", "status", "quiz").out
    assert told.count("not signed in") == 1
    assert "Signed in: 1 of 2" in told


def test_a_paper_is_shown_while_a_command_holds_the_bank(qbank, ann, database, monkeypatch):
    monkeypatch.setattr(presence, "_PATIENCE_SECONDS", 0.01)
    with database.serving():
        with database.writing():
            assert QUESTION in ann.page().text
        ann.save(Q1a="1")  # it is committed with the note, or after it
    assert status(qbank)["ann"]["signed_in"]


def test_marks_can_be_released_without_any_key(qbank, ann):
    _, moment = keys(qbank)
    ann.save(Q1b=f"{-moment:.3g}", Q2b="A", Q2c="A", Q2a="L*P/3")
    qbank("paper", "close", "quiz")
    qbank("paper", "release", "quiz", "--marks-only")
    page = without_geometry(ann.page().text)
    assert "Your score: 1.5 / 9" in page
    assert set(secrets_of(qbank).findall(page)) == {"Correct", "Wrong"}
    assert not any(each in page for each in ("Key", "✓", "sign is", "should have", "solution of"))
    assert ann.page("/solutions/Q1").status_code == 404
    assert "would see" in qbank("override", "quiz", "ann", "Q2a", 0, status=1).err
    assert "may know" in qbank("paper", "extend", "quiz", "ann", 9, status=1).err
    assert "may know" in qbank("paper", "open", "quiz", "--minutes", 9, status=1).err
    qbank("paper", "release", "quiz")
    assert "SECRET-MODEL-ANSWER" in ann.page().text


def test_marks_alone_show_no_key_over_a_drawing(qbank, database, app):
    create(qbank, database)
    qbank("paper", "open", "quiz")
    student = Visitor(app).sit("A1")
    student.save(Q1c="0:0 hump 2.4:20 hump 6:-30 8:0")  # the key has 28.8 and −36
    qbank("paper", "close", "quiz")
    qbank("paper", "release", "quiz", "--marks-only")
    page = without_geometry(student.page().text)
    assert "2.4:20" in page
    assert not re.search(r"28\.8|[-−]36|dashed", page)


def test_a_sitting_through_the_api(issued):
    with Bank() as bank:
        until = datetime.now() + timedelta(days=7)
        assert bank.open_paper("quiz", until=until, timer=40) == codes()
        bank.extend("quiz", "bob", "50%")
        told = bank.paper_status("quiz")
        assert (told["timer"], told["students"][1]["extra_minutes"]) == (40, 20)
        with pytest.raises(QbankError, match="give a datetime"):
            bank.open_paper("quiz", until="Friday")
        bank.close_paper("quiz")
        with pytest.raises(QbankError, match="bob can still"):
            bank.release("quiz", marks_only=True)
        bank.extend("quiz", "bob", 0)
        bank.release("quiz", marks_only=True)
        assert bank.paper_status("quiz")["marks_released"]
