"""Every percentage here is worked by hand from the marks that the sheets earn."""

import csv
from pathlib import Path

import pytest

from qbank import Bank, QbankError, QbankWarning
from qbank.exchange.spreadsheets.reading import read_tables
from qbank.people import Student
from qbank.workflows.course_register import CourseRegister
from tests.samples import BEAM, blueprint, write

TEMPLATE = """
id = "{topic}"
title = "Twice"
topic = "{topic}"
statement = "A bar is {{{{ L }}}} long."
params = {{ L = {{ from = 11, to = 90, unit = "m" }} }}
parts = [{{ id = "x", ask = "How long are two?", answer = "2 * L", unit = "m" }}]
"""
# Each paper's marks for beams and for trusses, and who gets which right. None is absent.
PAPERS = {
    "q1": ((4, 6), {"A": "bt", "B": "b", "C": None, "007": "", "Z": None}),
    "q2": ((15, 5), {"A": "b", "B": "t", "C": "bt", "7": "bt", "L": "b", "Z": None}),
    "q3": ((5, 5), {"a": "t", "B": None, "C": "b", "007": "?t", "L": "bt", "Z": None}),
    "q1b": ((1, 3), {"C": "t", "B": "bt"}),
    "q4": ((1, 1), {"A": None}),
}


@pytest.fixture(scope="module")
def term(tmp_path_factory, _empty_bank):
    folder = tmp_path_factory.mktemp("term")
    path = folder / "term.db"
    path.write_bytes(_empty_bank.read_bytes())

    def saved(name, text):
        (folder / name).write_text(text)
        return folder / name

    with Bank(path) as bank:
        for topic in ("beams", "trusses"):
            bank.add_templates(saved("template.toml", TEMPLATE.format(topic=topic)))
        for name, ((beams, trusses), right) in PAPERS.items():
            lines = f'{{template="beams", marks={beams}}}, {{template="trusses", marks={trusses}}}'
            blueprint = f'name = "{name}"\nseed = {beams}\n[[sections]]\nquestions = [{lines}]'
            roster = saved("roster.csv", "\n".join(["student_id", *right]))
            bank.create_paper(saved("paper.toml", blueprint), roster=roster)
            rows = []
            for each in bank.key(name)["students"]:
                if (earns := right[each["student_id"]]) is not None:
                    keys = [question["parts"][0]["value"] for question in each["questions"]]
                    cells = [k if t in earns else 0.37 for t, k in zip("bt", keys, strict=True)]
                    if "?" in earns:
                        cells[0] = "see my working"
                    rows.append(f"{each['student_id']},{cells[0]},{cells[1]}")
            if rows:
                sheet = saved("sheet.csv", "\n".join(["student_id,Q1a,Q2a", *rows]))
                bank.grade(name, sheet, yes=True)
    return path


pytestmark = pytest.mark.filterwarnings("ignore::qbank.QbankWarning")


@pytest.fixture
def gradebook(qbank, term):
    return lambda *more, **how: qbank("--db", term, "gradebook", "q1", "q2", "q3", *more, **how)


def by_id(run, field="percent"):
    return {each["student_id"]: each[field] for each in run.json["students"]}


def test_absence_counts_as_zero_and_another_roster_is_left_out(gradebook):
    run = gradebook("--json")
    assert run.json["papers"] == ["q1", "q2", "q3"]
    expected = {"A": 75, "B": 65 / 3, "C": 50, "007": 50, "Z": None, "L": 87.5}
    assert by_id(run) == pytest.approx(expected)
    scores, standing = by_id(run, "scores"), by_id(run, "standing")
    assert [scores[each]["q1"] for each in ("007", "C", "L")] == [0, None, None]
    assert [standing[each]["q1"] for each in ("007", "C", "L")] == ["marked", "absent", "unlisted"]
    assert "A = a, 007 = 7" in run.err
    assert by_id(run, "to_review")["007"] == 1
    assert "qbank review q3" in run.err


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ("--weights 1,2,1", {"A": 75, "B": 22.5, "C": 62.5, "L": 250 / 3}),
        ("--weights 25%,50%,25%", {"B": 22.5}),
        ("--weights 1,2,1 --drop-lowest 1", {"A": 250 / 3, "B": 30, "C": 250 / 3, "L": 100}),
        ("--drop-lowest 2", {"B": 40, "L": 100}),
        ("--drop-lowest 1 --never-drop q3", {"A": 75, "B": 20}),
        ("--weights 1,1,0 --drop-lowest 1", {"A": 100, "B": 40}),
        ("--absent skip", {"B": 32.5, "C": 75}),
        ("--unlisted zero", {"L": 175 / 3}),
        ("--excuse q3:b --excuse 7:q1", {"B": 32.5, "007": 75, "C": 50}),
        ("--make-up q1b=q1", {"C": 75, "B": 65 / 3, "L": 87.5}),
        ("q4", {"A": 75}),
    ],
)
def test_percentages(gradebook, options, expected):
    found = by_id(gradebook(*options.split(), "--json"))
    assert {each: found[each] for each in expected} == pytest.approx(expected)


def test_strength_by_topic_leaves_out_what_was_not_sat_or_awaits_review(gradebook):
    run = gradebook("--json")
    topics = by_id(run, "topics")
    assert topics["A"] == pytest.approx({"beams": 100 * 19 / 24, "trusses": 100 * 11 / 16})
    assert topics["007"]["beams"] == pytest.approx(100 * 15 / 19)
    beams = (19 + 4 + 20 + 15 + 20) / (24 + 19 + 20 + 19 + 20)
    assert run.json["topics"]["beams"] == pytest.approx(100 * beams)


def test_the_table_says_how_it_counted(gradebook):
    run = gradebook("--drop-lowest", 1, "--make-up", "q1b=q1", "--topics")
    text = " ".join(run.out.split())
    assert "B 4 5 (absent) 32.50" in text
    assert "C *7.5 20 (5) 87.50" in text
    assert "007 (0) 20 ?5 ?75.00" in text
    assert "1 case: counted as zero" in text
    assert "1 case: left out" in text
    assert "marks in q1b do not count, since they sat q1 too: B" in run.err


@pytest.mark.parametrize("name", ["course.csv", "course.xlsx"])
def test_a_spreadsheet_keeps_absent_apart_from_zero_and_can_be_written_again(gradebook, name):
    gradebook("--out", name)
    gradebook("--out", name)
    (table, *_), _ = read_tables(Path(name), bool)
    rows = {row[0]: row for row in table.rows}
    assert [rows[each][2] for each in ("007", "C", "L")] == ["0", "absent", "unlisted"]
    assert rows["B"][5] == "21.67"
    assert "q3: absent, counted as zero" in rows["B"]


def test_a_file_has_the_strength_of_the_class(gradebook):
    beams = "76.5"  # 78 marks of 102
    gradebook("--out", "course.xlsx")
    (_, topics), _ = read_tables(Path("course.xlsx"), bool)
    assert ["beams", "5", beams] in map(list, topics.rows)
    gradebook("--out", "course.csv", "--topics")
    *_, last = csv.DictReader(Path("course.csv").read_text("utf-8-sig").splitlines())
    assert (last["name"], last["% in beams"]) == ("The class", beams)


def test_marks_that_everyone_got_show_no_strength(qbank, term):
    Path("qbank.db").write_bytes(term.read_bytes())
    qbank("regrade", "q1", "--full-marks", "Q2a")
    run = qbank("gradebook", "q1", "--json")
    assert (by_id(run)["B"], by_id(run, "topics")["B"]) == (100, {"beams": 100})


def test_files_for_an_lms_hold_the_percentage(gradebook):
    gradebook("--out", "moodle.csv", "--to", "moodle")
    gradebook("--out", "canvas.csv", "--to", "canvas", "--title", "Coursework")
    moodle, canvas = (
        list(csv.reader(Path(name).read_text("utf-8-sig").splitlines()))
        for name in ("moodle.csv", "canvas.csv")
    )
    assert dict(moodle[1:]) == {"A": "75", "B": "21.67", "C": "50", "007": "50", "L": "87.5"}
    assert [row[-1] for row in canvas[:3]] == ["Coursework", "100", "75"]


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ("--weights 1,2", "2 weights for 3 papers"),
        ("--weights 1,x,1", '"x" is not a number'),
        ("--weights 1,1e999,1", "is not a number"),
        ("--weights 1,-1,1", "is negative"),
        ("--weights 0,0,0", "every weight is zero"),
        ("--drop-lowest 3", "at most 2"),
        ("q1", "named twice"),
        ("q9", 'no paper named "q9"'),
        ("--excuse B", "PAPER:STUDENT"),
        ("--excuse q1:Y", 'no student named "Y"'),
        ("q1b --make-up q1b=q1", "would count twice"),
        ("--out roster.csv", "would be lost"),
        ("--out roster.csv --to moodle", "would be lost"),
    ],
)
def test_mistakes_are_named(gradebook, options, said):
    Path("roster.csv").write_text("student_id,name\nA,Student A\n")
    assert said in gradebook(*options.split(), status=1).err


def test_alike_ids_stay_apart_if_a_roster_has_both_or_the_names_differ():
    register = CourseRegister(
        {
            "one": [Student("01"), Student("1"), Student("02", "Student A"), Student("X", "C D")],
            "two": [Student("1"), Student("2", "Student B"), Student("Y", "D, C")],
        }
    )
    assert [each.student.id for each in register.enrolments] == ["01", "1", "02", "X", "2", "Y"]
    (notice,) = register.notices()
    assert "X and Y, 02 and 2" in notice


def test_a_rename_is_followed_unless_the_old_id_only_numbered_a_copy():
    register = CourseRegister(
        {
            "copies": [Student("S9", former_ids=("001",)), Student("002")],
            "more copies": [Student("001"), Student("002")],
            "one": [Student("N3", former_ids=("103",))],
            "two": [Student("103")],
        }
    )
    assert register.find("S9").ids == {"copies": "S9"}
    assert register.find("001").ids == {"more copies": "001"}
    assert register.find("N3").ids == {"one": "N3", "two": "103"}
    assert "still nameless on others: 001" in " ".join(register.notices())


def test_withdrawing_a_renamed_copy_touches_no_other_papers_copy(qbank, empty_bank):
    qbank("template", "add", write("span.toml", BEAM))
    for name in "ab":
        qbank("paper", "create", blueprint(name=name), "--copies", 2)
    qbank("paper", "rename", "a", "001", "S9")
    qbank("paper", "withdraw", "a", "S9")
    assert by_id(qbank("gradebook", "a", "b", "--json"), "standing")["001"]["a"] == "unlisted"


def test_the_api_gives_the_same(term):
    with Bank(term) as bank:
        with pytest.warns(QbankWarning, match="to review"):
            found = bank.gradebook("q1", "q2", "q3", weights=[1, 2, 1], excuse="q3:B")
        assert found["students"][1]["percent"] == 30
        with pytest.raises(QbankError, match="zero"):
            bank.gradebook(["q1"], absent="nought")
