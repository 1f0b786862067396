"""Late joiners, make-ups, changed ids and withdrawals, on the students' site."""

from tests.web.course import Visitor, codes, handed_in

QUESTION = "Find a third of the fixing moment"


def test_a_joiner_of_an_open_paper_gets_a_code_and_the_class_keeps_theirs(qbank, ann, app):
    qbank("paper", "add", "quiz", "cy")
    [(student, code)] = codes("quiz-codes-2.csv").items()
    assert Visitor(app).sit(student, code).save(Q1a="1").status_code == 200
    assert ann.save(Q1a="2").status_code == 200
    assert (handed_in(qbank, 0), handed_in(qbank, 2)) == ({"Q1a": "2"}, {"Q1a": "1"})


def test_a_joiner_of_a_released_paper_sees_nothing_before_their_own_time(qbank, ann, app, wait):
    ann.save(Q1a="2")
    qbank("paper", "close", "quiz")
    qbank("paper", "release", "quiz")
    assert "paper make-up" in qbank("paper", "open", "quiz", status=1).err
    assert "paper make-up quiz cy" in qbank("paper", "add", "quiz", "cy", "--codes", "cy.csv").err
    cy = Visitor(app).sit("cy", codes("cy.csv")["cy"])
    assert "stays hidden from cy" in qbank("paper", "release", "quiz").err
    assert QUESTION not in cy.page().text
    qbank("paper", "make-up", "quiz", "cy", "--minutes", 30)
    assert QUESTION in cy.page().text
    assert "SECRET" not in cy.page("/solutions/Q2").text
    assert ann.save(stamp=2**52, Q1a="3").status_code == 409
    qbank("paper", "extend", "quiz", "cy", "50%")
    wait(44)
    assert cy.save(Q1a="1").status_code == 200
    wait(2)
    assert cy.save(stamp=2**52, Q1a="4").status_code == 409
    qbank("paper", "release", "quiz")
    assert "SECRET" in cy.page("/solutions/Q2").text


def test_a_make_up_asks_about_one_who_has_seen_their_paper(qbank, ann):
    ann.page()
    qbank("paper", "close", "quiz")
    make_up = ("paper", "make-up", "quiz", "ann", "--minutes", 30)
    assert "may have read their questions" in qbank(*make_up, status=1).err
    before = " ".join(ann.page().text.split())
    qbank("paper", "add", "quiz", "--copies", 1)
    qbank("paper", "sat", "quiz", "ann", "spare-1")
    qbank(*make_up)
    *_, spare = qbank("paper", "key", "quiz", "--json").json["students"]
    span = "spans {L:g} m and carries {w:g} kN/m".format(**spare["questions"][0]["params"])
    assert span in " ".join(ann.page().text.split())
    assert span not in before
    qbank("paper", "make-up", "quiz", "ann", "--close")
    assert ann.save(stamp=2**52, Q1a="3").status_code == 409


def test_one_students_time_leaves_the_class_still_to_be_opened(qbank, issued, app):
    qbank("paper", "add", "quiz", "cy", "--minutes", 30, "--codes", "cy.csv")
    assert QUESTION in Visitor(app).sit("cy", codes("cy.csv")["cy"]).page().text
    qbank("paper", "open", "quiz", "--url", "https://example.edu")
    assert list(codes()) == ["ann", "bob"]
    assert QUESTION in Visitor(app).sit("ann").page().text


def test_a_renamed_student_stays_signed_in_and_keeps_their_link(qbank, ann, app):
    qbank("paper", "rename", "quiz", "ann", "A1")
    assert ann.save(Q1a="1").status_code == 200
    ann.student = "A1"  # as on a page that is loaded afresh
    assert ann.save(stamp=2, Q1b="2").status_code == 200
    assert Visitor(app).sit("A1", codes()["ann"]).save(stamp=3, Q1a="3").status_code == 200
    assert handed_in(qbank) == {"Q1a": "3", "Q1b": "2"}
    ann.student = "bob"
    assert ann.save(stamp=4, Q1a="4").status_code == 403


def test_a_withdrawn_students_code_works_only_once_they_are_back(qbank, ann):
    ann.save(Q1a="1")
    assert "in the middle of it" in qbank("paper", "withdraw", "quiz", "ann", status=1).err
    qbank("paper", "withdraw", "quiz", "ann", "--yes")
    assert ann.save(stamp=2, Q1a="2").status_code == 403
    assert "is withdrawn" in qbank("paper", "reissue", "quiz", "ann", status=1).err
    qbank("paper", "withdraw", "quiz", "ann", "--undo")
    assert ann.save(stamp=3, Q1a="3").status_code == 200


def test_a_withdrawn_students_code_does_not_outlive_the_replacing_of_all(qbank, ann, app):
    qbank("paper", "withdraw", "quiz", "ann", "--yes")
    qbank("paper", "reissue", "quiz", "--all", "--yes")
    assert "paper reissue quiz ann" in qbank("paper", "withdraw", "quiz", "ann", "--undo").err
    assert ann.save(Q1a="1").status_code == 403
    qbank("paper", "reissue", "quiz", "ann", "--out", "ann.csv")
    qbank("paper", "withdraw", "quiz", "ann", "--yes")
    qbank("paper", "add", "quiz", "ann")
    assert Visitor(app).sit("ann", codes("ann.csv")["ann"]).save(Q1a="1").status_code == 200
