"""Past each limit in docs/limits.md the refusal comes within a cap on memory and time."""

import zipfile
from functools import partial

import pytest

from qbank.questions import check
from tests.faults.children import capped, impatient, run
from tests.samples import blueprint, checked, formula, write

PART = "\n[[parts]]\nid = 'y'\nanswer = '1'\n"
MANY = "x = { from = 1, to = 1000000 }"
SWAY = 'reaction("A0", "right")'


def beam(loads, points="A = 0, B = 3000"):
    supports = 'supports = { A = "pin", B = "roller" }'
    return f'[model]\nkind = "beam"\npoints = {{ {points} }}\n{supports}\nloads = [{loads}]{PART}'


def frame(bays, storeys):
    return f"""[model]
kind = "frame"
layout = {{ type = "grid", bays = {bays}, storeys = {storeys}, width = 4, height = 3 }}
supports = {{ A0 = "fixed", B0 = "fixed" }}
loads = [{{ at = "A1", right = "x" }}]
"""


def lines(pattern, count):
    return "".join(pattern.format(n, n + 1) + "\n" for n in range(count))


TEMPLATES = {
    "limit of 500000 characters": lambda: "#" * 500_001,
    "larger than the limit": lambda: "#" * 3_000_000,
    "nests lists or tables too deeply": lambda: ".".join("a" * 100_000) + " = 1",
    "too deeply": lambda: "a = " + "[" * 100_000,
    "length <= 26": lambda: PART * 27,
    "limited to 200 parameters": lambda: "[params]\n" + lines("x{} = 1", 201) + PART,
    "more than 1000000000 values": lambda: formula("x", "x = { from = 0, to = 1e10 }"),
    "chain of more than 50": lambda: "[derived]\nv60 = 1\n" + lines("v{} = 'v{}'", 60) + PART,
    "more than 180 levels": lambda: (
        "[derived]\nv10 = 1\n" + lines("v{} = 'v{}" + " + 1" * 40 + "'", 10) + PART
    ),
    "limited to 2000 characters": lambda: formula("x+" * 1000 + "x"),
    "nested too deeply": lambda: formula("-" * 61 + "x"),
    "too large": lambda: formula("9**9**9**9"),
    "the limit is 500": lambda: formula(SWAY) + frame(25, 25),
    "limited to 500 stretches": lambda: beam('{ for = "i from 1 to 600", at = "i", down = 1 }'),
    "limited to 1000 loads": lambda: beam('{ over = "A-B", down = 1 },' * 1001),
    "limited to 2000 turns in all": lambda: beam(
        '{ for = ["i from 1 to 2000", "j from 1 to 2000"], when = false }'
    ),
    "loops in a text are limited": lambda: (
        "statement = '" + "{% for i in range(999) %}" * 3 + "{% endfor %}" * 3 + "'" + PART
    ),
    "limit, 50000 characters": lambda: (
        "statement = '{% for i in range(999) %}" + "a" * 100_000 + "{% endfor %}'" + PART
    ),
    "20000 of the 20000 variants": lambda: formula("x", MANY, top="require = 'x < 0'"),
}


def refusal(*args, conditions=()):
    done = run(*args, conditions=[capped, *conditions])
    assert done.status == 1, done.err
    return done.out + done.err


@pytest.mark.parametrize("says", TEMPLATES)
def test_a_template(qbank, says):
    assert says in refusal("solve", write("t.toml", TEMPLATES[says]()))


def _sparse(path):
    with path.open("wb") as file:
        file.truncate(2**32)


def _bomb(path):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as book:
        book.writestr("xl/workbook.xml", "<workbook/>")
        with book.open("xl/sharedStrings.xml", "w") as strings:
            for _ in range(257):
                strings.write(bytes(2**20))


SHEETS = {
    "limit of 64 MB": _sparse,
    "limit of 256 MB": _bomb,
    "2,000,000 rows": lambda path: path.write_text("a\n" * 2_000_001),
    "10,000,000 cells": lambda path: path.write_text("id" + "," * 100_000 + "\n7" * 200),
    "a cell is longer": lambda path: path.write_text(f"student_id,Q1a\n001,{'9' * 40_000}"),
}


@pytest.mark.parametrize("says", SHEETS)
def test_a_sheet(course, says):
    SHEETS[says](course.with_name("sheet"))
    assert says in refusal("grade", "quiz", "sheet")


def test_a_paper(course):
    long = blueprint(*['{ template = "span", count = 101 }'] * 2, name="long")
    assert "limited to 200 questions" in refusal("paper", "create", long, "--copies", 1)
    assert "from 1 to 200000" in refusal("paper", "create", "exam.toml", "--copies", 10**9)


def test_a_long_answer_waits_for_review(course):
    sheet = write("long.csv", f"student_id,Q1a\n001,{'(9^' * 10_000}")
    assert '"status": "review"' in run("grade", "quiz", sheet, "--json", conditions=[capped]).out


EXACT_WORKING = formula(SWAY, MANY) + frame(10, 10)
ALGEBRA = (
    formula("v40", "x = { symbol = true }\nz = { symbol = true }")
    + "[derived]\nv0 = 'x + z'\n"
    + lines("v{1} = 'v{0}/(v{0} + x) + z/(v{0} + 1)'", 40)
)


@pytest.mark.parametrize(
    ("command", "source"),
    [
        ("solve", ALGEBRA),
        ("solve --steps", EXACT_WORKING),
        ("template check", EXACT_WORKING),
        ("template add", ALGEBRA),
    ],
    ids=lambda value: value if len(value) < 20 else "",
)
def test_a_legal_template_that_would_take_hours(empty_bank, qbank, command, source):
    said = refusal(*command.split(), write("t.toml", source), conditions=[impatient])
    assert "a variant takes more than 0.3 s" in said


def test_a_costly_rule_that_is_never_met_is_named(qbank):
    source = formula(SWAY, MANY, top=f"require = '{SWAY} > 0'") + frame(6, 6)
    said = refusal("solve", write("t.toml", source), conditions=[partial(impatient, 1)])
    assert f'require[0]: "{SWAY} > 0" does not hold' in said


def test_a_slow_template_has_fewer_variants_checked(monkeypatch):
    monkeypatch.setattr(check, "_SECONDS", 0)
    monkeypatch.setattr(check, "_SECONDS_A_VARIANT", 0)
    report = checked(formula("x"))
    assert (report.ok, report.checked, report.exact) == (True, 1, False)
    assert "the check stopped at 1" in report.warnings[0]
