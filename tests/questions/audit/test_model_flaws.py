"""What a figure shows and what is solved are one thing, or the check says where they differ."""

import pytest

from qbank import solve
from qbank.documents.terminal import working_text
from qbank.errors import QbankError
from qbank.kinds.plane.kind import PlaneModel
from qbank.workflows.worked_solutions import proved_working
from tests.samples import answers, blueprint, checked, edited, variant_of, write, write_rows
from tests.support import assert_close


def template(model, answer='reaction("A", "up")', top=""):
    return f"{top}\n[model]\n{model}\n[[parts]]\nid = 'y'\nanswer = '{answer}'\n"


def findings(source):
    report = checked(source)
    lines = (report.errors, [line for line in report.warnings if "crowded" not in line])
    return tuple(" ".join(each) for each in lines)


PROPPED = """kind = "frame"
points = { A = [0, 0], B = [6, 0], C = [3, 0], D = [3, -3] }
members = ["A-B", "C-D"]
supports = { A = "pin", B = "roller", D = "fixed" }
loads = [{ over = "A-B", down = 8 }]"""
CROSS = """kind = "frame"
points = { A = [0, 0], B = [6, 0], C = [3, 2], D = [3, -3] }
members = ["A-B", "C-D"]
supports = { A = "pin", B = "roller", D = "fixed" }
loads = [{ over = "A-B", down = 8 }]"""
PANEL = """kind = "truss"
points = { A = [0, 0], B = [4, 0], C = [4, 3], D = [0, 3] }
members = ["A-B", "B-C", "C-D", "D-A", "A-C", "B-D"]
supports = { A = "pin", B = "roller" }
loads = [{ at = "C", right = 8 }]"""
KING_POST = """kind = "truss"
points = { A = [0, 0], B = [4, 0], C = [8, 0], D = [4, 3] }
members = ["A-B", "B-C", "A-D", "B-D", "C-D"]
supports = { A = "pin", C = "roller" }
loads = [{ at = "B", down = 8 }]"""
TIED = """kind = "frame"
points = { A = [0, 0], B = [4, 0], C = [0, 3] }
members = ["A-B", "B-C"]
supports = { A = "fixed", C = "pin" }
hinges = ["B-C", "C"]
EI = { "A-B" = 20000 }
EA = { "B-C" = 50000 }
loads = [{ over = "A-B", down = 10 }]"""
SPANS = """kind = "beam"
points = { A = 0, B = 4, C = 10 }
supports = { A = "pin", B = "roller", C = "roller" }
loads = [{ over = "A-C", down = 10 }]"""
SINKING = SPANS.replace('B = "roller"', 'B = { type = "roller", sink = 0.013 }')
SPRUNG = SPANS.replace('B = "roller"', 'B = { type = "spring", stiffness = 500 }')
SPIRAL = '{ type = "spring", stiffness = 9, along = "rotation" }'
MISFIT = '{ on = "A-C", too_long = 0.002 }'
TURNING_B = 'coordinates = [{ at = "B", direction = "clockwise" }]'
SECTION = """kind = "section"
pieces = [
  { width = 0.1, depth = 0.02, corner = [0, 0.12] },
  { width = 0.02, depth = 0.1, corner = [0.04, 0] },
]"""

REFUSED = [
    (PROPPED, 'C is drawn on member A-B but is not joined to it (in place of "A-B", list "A-C"'),
    (PROPPED.replace("C = [3, 0]", "C = [3, -0.004]"), "C is drawn on member A-B"),
    (PROPPED.replace("C = [3, 0]", "C = [3, 0.004]"), "C is drawn on member A-B"),
    (PROPPED.replace("C = [3, 0]", "C = [6, 0]"), "B and C are drawn at one place"),
    (CROSS, "A-B and C-D cross at [3, 0] but are not joined"),
    (KING_POST.replace('"B-C",', '"A-C",'), "B is drawn on member A-C"),
    (KING_POST.replace('"B-C",', '"B-C", "A-C",'), "B is drawn on member A-C"),
    (
        PANEL.replace('"roller"', f'"roller", D = {SPIRAL}').replace("loads", "EA = 5000\nloads"),
        "model.supports.D: the spring is drawn but holds nothing",
    ),
    (
        TIED.replace("down = 10", "down = 10, right = 2, projected = true"),
        "the load along A-B is drawn but comes to nothing",
    ),
    (SPANS + '\nEI = { "A-B" = 20000 }', "depends on the EI of B-C, which is not given"),
    (SINKING, "depends on the EI, which is not given and so counts as 1 beside the settlement"),
    (SPRUNG, "beside the spring's stiffness"),
    (TIED.replace('EI = { "A-B" = 20000 }', ""), "beside the EA that is given"),
    (SINKING + '\nsection = { shape = "circle", diameter = 0.2 }', "model.E: an answer depends"),
    (SPANS + '\nEI = { "A-B" = 20000 }\nmoving = { loads = [10] }', "the EI of B-C"),
]


@pytest.mark.parametrize(("model", "message"), REFUSED)
def test_a_model_solved_otherwise_than_drawn_is_refused_yet_can_be_read(model, message):
    errors, _ = findings(template(model))
    assert message in errors
    assert variant_of(template(model)).figures()


def test_solve_gives_no_number_for_it(tmp_path):
    with pytest.raises(QbankError, match=r"frame\.toml: model\.members: C is drawn on member A-B"):
        solve(write(tmp_path / "frame.toml", template(PROPPED)))


def test_the_cure_props_the_beam():
    cured = edited(PROPPED, '["A-B",', '["A-C", "C-B",')
    cured = edited(cured, '"A-B", down = 8 }', '"A-C", down = 8 }, { over = "C-B", down = 8 }')
    assert findings(template(cured)) == ("", "")
    assert_close(answers(template(cured))["y"], 3 * 8 * 3 / 8)


def test_a_point_that_lands_on_a_member_in_one_variant_is_found():
    model = PROPPED.replace("C = [3, 0]", 'C = [3, "-h"]')
    errors, _ = findings(template(model, top="params = { h = { from = 0, to = 2 } }"))
    assert "C is drawn on member A-B" in errors


@pytest.mark.parametrize(
    ("model", "answer"),
    [
        (PANEL + '\nEA = { "A-C" = 80000 }', 'force("A-C")'),
        (
            PANEL.replace("right = 8 }", "right = 8 }, " + MISFIT),
            'force("A-C")',
        ),
        (
            SPANS + '\nEI = { "A-B" = 9000 }\n' + TURNING_B,
            "stiffness(1, 1)",
        ),
    ],
)
def test_a_rigidity_left_out_is_refused_for_any_query_that_depends_on_it(model, answer):
    assert "which is not given" in findings(template(model, answer))[0]


SOUND = [
    PANEL,
    PANEL + '\nEA = { "A-C" = 80000 }',  # the reactions do not depend on it
    TIED,
    SPANS + '\nEI = { "A-B" = 2 }',
    SPANS + '\nEI = { "A-B" = 1e12 }',
    SINKING + "\nEI = 1",
    SINKING.replace(', C = "roller"', ""),
    CROSS.replace('"C-D"]', '"C-D", "B-C"]\nhinges = ["C-D", "D"]'),
    # A bracket far shorter than the frame.
    PROPPED.replace("C = [3, 0], D = [3, -3]", "D = [6, 0.03]")
    .replace("C-D", "B-D")
    .replace(', D = "fixed"', ""),
    SPANS + '\n[[model.blocks]]\nwhen = "1 < 2"\nsupports = { A = "fixed" }',
]


@pytest.mark.parametrize("model", SOUND)
def test_a_sound_model_draws_no_remark(model):
    assert findings(template(model)) == ("", "")


DOUBTED = [
    (PROPPED.replace("C = [3, 0]", "C = [3, -1]"), "no member joins C, D to A, B"),
    (PANEL.replace("truss", "frame"), "A-C and B-D cross at [2, 1.5]"),
    (SINKING + '\nEI = { default = 1, "A-B" = 2 }', "these look like ratios"),
    (TIED.replace('hinges = ["B-C", "C"]', ""), "or hinge a tie at both ends"),
    (SPANS + '\n[[model.blocks]]\nsupports = { A = "fixed" }', "replaces what model.supports.A"),
    (SPANS + '\n[[model.blocks]]\nfor = "i from 1 to 2"\npoints = { D = "10 + i" }', "gives for D"),
    (SPANS + '\nEI = { "A-B" = 2 }\n[[model.blocks]]\nEI = 3', "replaces the EI already given"),
    (SPANS.replace('A = "pin"', '''A = "pin", "{{ 'A' }}" = "fixed"'''), "gives for A"),
]


@pytest.mark.parametrize(("model", "message"), DOUBTED)
def test_a_model_that_may_not_be_meant_is_warned_of(model, message):
    errors, warnings = findings(template(model))
    assert not errors
    assert message in warnings


def test_pieces_of_a_section_that_stand_apart_must_be_said_to():
    assert "the pieces are 0.02 apart" in findings(template(SECTION, "area()"))[1]
    assert findings(template(SECTION + "\nspaced = true", "area()")) == ("", "")
    assert findings(template(SECTION.replace("0.12", "0.1"), "area()")) == ("", "")


BAR = """kind = "bar"
points = { A = 0, B = 2 }
members = [{ over = "A-B", area = 0.001, E = 200e6 }]
supports = { A = "fixed" }
loads = [{ at = "B", right = "P", label = "P" }]"""


def test_a_negative_load_cannot_hide_behind_its_label():
    source = template(BAR, 'force("A-B")', 'params = { P = { value = -10, unit = "kN" } }')
    assert "its sign counts twice" in findings(source)[0]
    assert findings(source.replace("-10", "10")) == ("", "")


HEATED = BAR.replace('"fixed"', '"fixed", B = "fixed"').replace(
    'at = "B", right = "P", label = "P"', "heat = 35, alpha = 12e-6"
)
UNSHOWN = [
    (HEATED, 'force("A-B")', "", "model.loads[0].heat", "35 °C, 12 × 10⁻⁶ per °C and 200 GPa"),
    (SINKING + "\nEI = 24000", 'reaction("A", "up")', "", "model.EI", "EI = 24 000 kN·m²"),
    (
        SINKING + '\nEI = 24000\n[figure]\nhide = ["loads"]',
        'reaction("A", "up")',
        "",
        "model.supports.B.sink",
        "24 MN·m², 10 kN/m and 13 mm",
    ),
    (
        SINKING + '\nEI = "EI"',
        'reaction("A", "up")',
        'params = { EI = { from = 20000, to = 30000, step = 1000, unit = "kN*m^2" } }',
        "params.EI",
        "{{ EI }}",
    ),
    (
        SPANS.replace('"pin"', '"{{ end }}"') + '\n[figure]\nhide = ["supports"]',
        'reaction("A", "up")',
        'params = { end = { choose = ["pin", "fixed"] } }',
        "params.end",
        "{{ end }}",
    ),
]


@pytest.mark.parametrize(("model", "answer", "params", "path", "told"), UNSHOWN)
def test_a_value_that_the_key_needs_must_be_shown(model, answer, params, path, told):
    source = template(model, answer, f'statement = "Take TOLD."\n{params}')
    assert f"{path}: an answer needs" in findings(source)[1]
    assert findings(source.replace("TOLD", told)) == ("", "")


@pytest.mark.parametrize("answer", ['force("B-C")', 'displacement("B", "down")'])
def test_a_tie_is_given_no_bending_rigidity(answer):
    variant = variant_of(template(TIED, answer))
    [figure] = variant.figures()
    assert "Rigidities: A-B, EI = 20000 kN·m²; B-C, EA = 50000 kN." in " ".join(figure.alt.split())
    working = working_text(proved_working(variant, None))
    assert "EI = 20000" in working
    assert "EI = 1" not in working
    assert "0.00005" not in working


def test_two_loads_of_different_sizes_cannot_share_a_label():
    model = BAR.replace(
        '"P", label = "P" }', '5, label = "P" }, { at = "A", left = 7, label = "P" }'
    )
    assert "drawn as P but differ" in findings(template(model, 'force("A-B")'))[0]
    assert findings(template(model.replace("= 7", "= 5"), 'force("A-B")')) == ("", "")


HUNG = """kind = "rigid-beam"
points = { A = 0, C = 1, B = 2 }
hangers = [{ at = "C", length = 1, area = 0.001, E = 200e6 }]
supports = { A = "pin" }
loads = [{ at = "B", down = 10 }, { at = "B", up = 4 }]"""
PULLED = BAR.replace('"P", label = "P" }', '10 }, { at = "B", left = 4 }')


@pytest.mark.parametrize(("model", "answer"), [(HUNG, 'force("C")'), (PULLED, 'force("A-B")')])
def test_opposed_loads_at_one_point_share_an_arrow(model, answer):
    [figure] = variant_of(template(model, answer)).figures()
    assert "10 kN − 4 kN" in " ".join(figure.svg.split())


def test_standing_loads_beside_a_moving_one_must_count():
    model, live = SPANS + "\nmoving = { loads = [10] }", 'greatest("reaction", "A")'
    assert "no answer includes them" in findings(template(model, live))[1]
    assert findings(template(model, f'reaction("A", "up") + {live}')) == ("", "")


def test_an_answer_may_bring_in_the_rigidity_by_hand():
    model = SINKING.replace('loads = [{ over = "A-C", down = 10 }]', "")
    source = template(model, 'EI * reaction("A", "up")', "params = { EI = 24000 }")
    assert not findings(source)[0]


def test_a_paper_issued_before_the_refusal_keeps_its_key_until_it_is_corrected(
    qbank, empty_bank, monkeypatch, remembered_audits
):
    top = 'id = "propped"\ntitle = "Prop"\ntopic = "frames"\nstatement = "A propped beam."'
    write("propped.toml", template(PROPPED, top=top) + 'ask = "Find the reaction at A."')
    roster = write_rows("class.csv", [["id", "name"], ["1", "Student A"]])
    with monkeypatch.context() as earlier:
        earlier.setattr(PlaneModel, "flaws", lambda *_: iter(()))
        qbank("template", "add", "propped.toml")
        qbank("paper", "create", blueprint('{ template = "propped" }'), "--roster", roster)
    remembered_audits.clear()
    assert "24 kN" in " ".join(qbank("paper", "key", "quiz").out.split())
    sheet = write_rows("sheet.csv", [["student_id", "Q1a"], ["1", "24"]])
    graded = qbank("grade", "quiz", sheet)
    assert "the mean is 1.0" in graded.out
    assert "C is drawn on member A-B" in graded.err
    qbank("paper", "render", "quiz", "--out", "printed", "--format", "html")
    qbank("feedback", "quiz", "--out", "marked", "--format", "html")


def test_a_flawed_variant_that_the_check_missed_is_not_dealt(qbank, empty_bank, monkeypatch):
    top = 'id = "propped"\ntitle = "Prop"\ntopic = "frames"\nstatement = "A beam and a post."'
    model = PROPPED.replace("C = [3, 0]", 'C = [3, "-h"]')
    source = template(model, top=top + "\nparams = { h = { from = 0, to = 2 } }")
    with monkeypatch.context() as unlucky:
        unlucky.setattr(PlaneModel, "flaws", lambda *_: iter(()))
        qbank("template", "add", write("propped.toml", source + 'ask = "Find the reaction at A."'))
    roster = write_rows("class.csv", [["id"], ["1"], ["2"], ["3"]])
    created = qbank("paper", "create", blueprint('{ template = "propped" }'), "--roster", roster)
    assert "only 2 distinct variants" in created.err
    assert "wrong key" not in created.err
