import re
import threading
from base64 import urlsafe_b64decode, urlsafe_b64encode
from pathlib import Path

import pytest

from qbank.web import practice
from qbank.web.app import create_app
from tests.samples import BEAM, blueprint, formula
from tests.web.course import MIXED, Visitor, add

DOUBLE = formula("2*x", name="double", topic="sums/double")


@pytest.fixture
def student(app, database, qbank):
    add(database, DOUBLE, built_in=True)
    return Visitor(app)


def fresh(student, topic=""):
    return student.client.get("/practice/new", query_string={"topic": topic}).location


def given(text):
    return int(re.search(r"Take (\d+)", text)[1])


def answer(student, url, **boxes):
    return student.client.post(url, data={"csrf": student.csrf} | boxes)


def test_a_variant_is_marked_with_its_diagnosis_and_working(student, database):
    url = fresh(student, "sums")
    page = student.client.get(url).text
    x = given(page)
    assert "Key" not in page
    assert "Your score: 1 / 1" in answer(student, url, Q1a=2 * x).text
    wrong = answer(student, url, Q1a=-2 * x).text
    assert all(
        words in wrong for words in ("Your score: 0 / 1", "sign", "Solution.", "Try another")
    )
    assert given(create_app(database).test_client().get(url).text) == x
    assert len({given(student.client.get(fresh(student)).text) for _ in range(6)}) > 1


def test_every_kind_of_part_can_be_practised(student, database):
    add(database, f"practice = true\n{MIXED}")
    url = fresh(student, "theory")
    readings = student.post(f"{url}/readings", {"Q1a": "P*Z", "Q9": ""}).json
    assert {label: each["readable"] for label, each in readings.items()} == {"Q1a": False}
    page = answer(student, url, Q1a="LP/3", Q1b="B", Q1c=["A", "C"], Q1d="Because.").text
    assert "Your score: 3 / 4" in page
    assert "Compare yours with the model answer" in page
    assert "instructor" not in page


def test_only_built_in_and_marked_templates_are_offered(qbank, student, database):
    add(database, BEAM, f"practice = true\n{MIXED}")
    assert qbank("practice", "--list").out.split() == [
        "sums",
        "sums/double",
        "theory",
        "theory/mixed",
    ]
    assert fresh(student, "beams") is None
    earlier = fresh(student, "sums")
    add(database, DOUBLE.replace("2*x", "3*x"))  # now the instructor's own
    qbank("template", "retire", "mixed")
    assert "No question is open" in student.client.get("/practice").text
    assert student.client.get(earlier).status_code == 404


def test_an_issued_paper_holds_its_templates_back_until_it_is_released(qbank, student):
    earlier = fresh(student)
    for name in ("quiz", "resit"):
        qbank("paper", "create", blueprint('{ template = "double" }', name=name), "--copies", 2)
    assert '"resit" is not yet released' in qbank("paper", "release", "quiz").err

    replies = [student.client.get(earlier), answer(student, earlier, Q1a="1")]
    replies += [student.post(f"{earlier}/readings", {}), student.client.get("/practice/new")]
    assert {reply.status_code for reply in replies} == {404}
    assert "no question is open" in qbank("practice", status=1).err
    qbank("paper", "release", "resit")
    assert student.client.get(earlier).status_code == 200


def test_a_student_cannot_choose_the_variant(student):
    url = fresh(student)
    x = given(student.client.get(url).text)
    assert given(student.client.get(url, query_string={"seed": 1, "x": x + 1}).text) == x
    payload, signature = url.removeprefix("/practice/").rsplit(".", 1)
    chosen = urlsafe_b64decode(payload + "==")[:-4] + b'!!"]'
    forged = urlsafe_b64encode(chosen).decode().rstrip("=")
    for token in (f"{forged}.{signature}", payload, "é"):
        assert student.client.get(f"/practice/{token}").status_code == 404


def test_a_crowd_at_practice_is_turned_away_from_the_last_threads(student, monkeypatch):
    monkeypatch.setattr(practice, "_places", threading.Semaphore(0))
    assert student.client.get(fresh(student)).status_code == 503
    assert student.client.get("/").status_code == 200


def test_practice_in_the_terminal(qbank, database):
    add(database, formula("2*x", "x = { value = 21 }"), built_in=True)
    told = qbank("practice", "sums", "--figure", "q.html", typed="4 ++\n42\n\n-42\nn\n").out
    assert re.findall("Your score: (.*)", told) == ["1 / 1", "0 / 1"]
    assert told.count("Answer (Enter skips)") == 3
    assert "Read as −42" in told
    assert "Solution." in told
    assert "Take 21" in Path("q.html").read_text("utf-8")
    assert "Key" not in qbank("practice").out  # leaving shows nothing
    assert 'did you mean "sums"' in qbank("practice", "sum", status=1).err


def test_a_student_with_no_bank_practises_on_the_library(qbank):
    assert "Figure: " in qbank("practice", "arches").out
    assert list(Path().iterdir()) == []
