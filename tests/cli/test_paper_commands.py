from collections import Counter
from itertools import pairwise
from pathlib import Path

import openpyxl
import pytest

from tests.samples import BEAM, blueprint, edited, formula, reaction_and_moment, write, write_rows
from tests.support import assert_close


@pytest.fixture(autouse=True)
def _stocked(qbank, empty_bank):
    qbank("template", "add", write("span.toml", BEAM))


def issue(qbank, *lines, copies=6, **options):
    name = options.get("name", "quiz")
    run = qbank("paper", "create", blueprint(*lines, **options), "--copies", copies)
    return [s["questions"] for s in qbank("paper", "key", name, "--json").json["students"]], run.err


def add(qbank, *sources):
    qbank("template", "add", *(write(f"t{n}.toml", source) for n, source in enumerate(sources)))


def first_keys(students):
    return [questions[0]["parts"][0]["value"] for questions in students]


def test_each_student_has_their_own_numbers_and_the_right_key(qbank):
    students, warnings = issue(qbank, copies=150)
    assert warnings == ""
    assert len({str(questions[0]["params"]) for questions in students}) == 150
    for (question,) in students:
        assert [part["label"] for part in question["parts"]] == ["Q1a", "Q1b"]
        for part, value in zip(
            question["parts"], reaction_and_moment(question["params"]), strict=True
        ):
            assert_close(part["value"], value)
    for (a,), (b,) in pairwise(students):
        for one, other in zip(a["parts"], b["parts"], strict=True):
            assert abs(one["value"] - other["value"]) > 0.01 * (one["value"] + other["value"])


def test_the_paper_does_not_depend_on_the_number_of_workers(qbank, monkeypatch):
    add(qbank, formula("x", "x = { from = 1, to = 7 }"))
    lines = ['{ template = "f" }', '{ template = "span" }', '{ template = "f" }']
    papers = []
    for workers in "12":
        monkeypatch.setenv("QBANK_WORKERS", workers)
        students, said = issue(qbank, *lines, copies=60, name=f"p{workers}")
        papers.append((students, [line for line in said.splitlines() if "distinct" in line]))
    assert papers[0] == papers[1]
    assert [question["template"] for question in students[0]] == ["f", "span", "f"]
    assert [warning.split()[1] for warning in papers[1][1]] == ["Q1", "Q3"]


def test_the_key_can_be_left_out_and_written_later(qbank):
    qbank("paper", "create", blueprint(), "--copies", 1, "--out", "out", "--no-key")
    assert Path("out/quiz-print.pdf").exists()
    assert not Path("out/keys").exists()
    qbank("paper", "render", "quiz", "--out", "out")
    assert Path("out/keys/quiz-key.pdf").exists()


def test_a_large_class_is_told_how_to_get_the_full_key(qbank, monkeypatch):
    monkeypatch.setattr("qbank.documents.printing.LARGE_CLASS", 1)
    create = ("paper", "create", blueprint(), "--copies", 2, "--out", "out", "--format", "html")
    assert "either" in qbank(*create, "--no-key", "--full-key", status=2).err
    assert "--full-key" in qbank(*create).out
    key = Path("out/keys/quiz-key.html")
    brief = key.read_text(encoding="utf-8")
    again = qbank("paper", "render", "quiz", "--out", "out", "--format", "html", "--full-key")
    assert "--full-key" not in again.out
    assert key.read_text(encoding="utf-8").count("accepted from") > brief.count("accepted from")


def test_the_same_seed_gives_the_same_paper(qbank):
    papers = [
        issue(qbank, top=top, name=f"p{n}")[0]
        for n, top in enumerate(["seed = 1", "seed = 1", "seed = 2", "", ""])
    ]
    assert papers[0] == papers[1]
    assert len({str(paper) for paper in papers}) == 4


@pytest.mark.parametrize(("pool", "copies"), [(2, 9), (3, 10), (7, 30), (12, 12), (12, 13)])
def test_a_small_pool_is_spread_evenly_with_neighbours_apart(qbank, pool, copies):
    add(qbank, formula("x", f"x = {{ from = 1, to = {pool} }}"))
    students, warnings = issue(qbank, '{ template = "f" }', copies=copies)
    keys = first_keys(students)
    uses = Counter(keys).values()
    assert (len(uses), max(uses) - min(uses) <= 1) == (pool, True)
    assert all(a != b for a, b in pairwise(keys))
    assert (f"only {pool} distinct variants" in warnings) == (copies > pool)


@pytest.mark.parametrize("answer", ["100 + x/20", "1 if x % 10 else 2", "x % 3"])
@pytest.mark.parametrize("seed", range(3))
def test_neighbours_are_apart_when_most_keys_are_close(qbank, answer, seed):
    constant = "[[parts]]\nid = 'same'\nask = 'Count.'\nanswer = '4'"
    add(qbank, formula(answer, part=constant))
    keys = first_keys(issue(qbank, '{ template = "f" }', copies=60, top=f"seed = {seed}")[0])
    assert all(abs(a - b) > 0.01 * max(a, b) for a, b in pairwise(keys))


def test_topics_are_filled_without_repeats_even_when_lines_compete(qbank):
    easy, hard = formula("x", name="a"), formula("2*x", name="b", top="difficulty = 3")
    add(qbank, easy, hard)
    for seed in range(4):
        lines = ['{ topic = "sums", marks = 10 }', '{ topic = "sums", difficulty = [2, 4] }']
        students, _ = issue(
            qbank, *lines, '{ topic = "beams", marks = 1 }', name=f"p{seed}", top=f"seed = {seed}"
        )
        assert [question["template"] for question in students[0]] == ["a", "b", "span"]
        assert [p["marks"] for q in students[0] for p in q["parts"]] == [10, 1, 0.5, 0.5]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (
            '{ topic = "beams", count = 3 }',
            'questions[0]: asks for 3 with topic "beams", but the bank has 1: short by 2',
        ),
        ('{ topic = "baems" }', 'no topic named "baems"'),
        ('{ template = "spam" }', 'did you mean "span"?'),
        ('{ template = "span", mark = 2 }', 'sections[0].questions[0]: no key named "mark"'),
        ("{ count = 2 }", "name a template, a topic or tags"),
    ],
)
def test_a_blueprint_that_cannot_be_filled(qbank, line, message):
    run = qbank("paper", "create", blueprint(line), "--copies", 2, status=1)
    assert run.err.startswith("error: quiz.toml: ")
    assert message in run.err
    assert "0 papers" in qbank("paper", "list").out


def test_an_issued_paper_is_frozen(qbank):
    before, _ = issue(qbank)
    add(qbank, edited(BEAM, "from = 2, to = 12", "from = 20, to = 30"))
    qbank("template", "retire", "span")
    assert "already exists" in qbank("paper", "create", "quiz.toml", "--copies", 2, status=1).err
    assert [
        s["questions"] for s in qbank("paper", "key", "quiz", "--json").json["students"]
    ] == before
    assert "span v1" in qbank("paper", "show", "quiz").out


def test_only_a_paper_with_no_answers_can_be_replaced(qbank):
    issue(qbank)
    assert "2 students" in qbank("paper", "create", "quiz.toml", "--copies", 2, "--replace").out
    qbank("grade", "quiz", write_rows("s.csv", [["student_id", "Q1a"], ["001", "1"]]))
    run = qbank("paper", "create", "quiz.toml", "--copies", 3, "--replace", status=1)
    assert "has answers" in run.err


@pytest.mark.parametrize("fault", ["flipped sign", "dropped load"])
def test_a_broken_solver_stops_the_issue(qbank, broken_solver, fault):
    broken_solver(fault)
    assert "Q1 (span)" in qbank("paper", "create", blueprint(), "--copies", 3, status=1).err
    assert "0 papers" in qbank("paper", "list").out


def test_a_class_is_a_roster_or_copies_but_not_both(qbank):
    qbank("paper", "create", blueprint(), status=2)
    qbank("paper", "create", blueprint(), "--copies", 2, "--roster", "r.csv", status=2)


def test_printing_gives_every_file_and_spares_a_filled_sheet(qbank):
    roster = write_rows("r.csv", [["student_id", "name"], ["007", "A"], ["a/b", "B"]])
    qbank("paper", "create", blueprint(), "--roster", roster, "--out", "out")
    files = {path.relative_to("out").as_posix() for path in Path("out").rglob("[!.]*.*")}
    assert files == {
        "students/007.pdf",
        "students/a-b.pdf",
        "quiz-print.pdf",
        "keys/quiz-key.pdf",
        "quiz-answer-sheet.csv",
        "quiz-answer-sheet.xlsx",
    }
    sheet = Path("out/quiz-answer-sheet.csv")
    filled = edited(sheet.read_text("utf-8"), "007,A,,", "007,A,12,")
    sheet.write_text(filled, "utf-8")
    assert "has answers in it" in qbank("paper", "render", "quiz", "--out", "out").err
    assert sheet.read_text("utf-8") == filled


def test_beside_a_formula_only_a_number_has_a_unit(qbank):
    params = 'x = { symbol = true, unit = "kN" }\nL = { value = 8, unit = "m" }'
    half = '[[parts]]\nid = "half"\nask = "Halve {{ L }}."\nanswer = "L/2"\nunit = "m"'
    add(qbank, formula("2*x", params) + "\n" + half)
    qbank("paper", "create", blueprint('{ template = "f" }'), "--copies", 1, "--out", "out")
    shown = qbank("paper", "show", "quiz").out
    assert " m " in shown
    assert "kN" not in shown
    hints = openpyxl.load_workbook("out/quiz-answer-sheet.xlsx").active.data_validations
    assert [hint.prompt for hint in hints.dataValidation] == ["in m"]
