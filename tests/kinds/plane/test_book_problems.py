"""Problems as the books pose them, with answers from statics, closed forms and other programs."""

import math
import tomllib

import pytest

import qbank
from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.errors import QbankError
from qbank.query import Query
from tests.kinds.checks import model_of
from tests.samples import answers, checked
from tests.support import DATA, assert_close

SPAN = 'kind = "beam"\npoints = { A = 0, C = 2, B = 6 }\n'
SIMPLE = SPAN + 'supports = { A = "pin", B = "roller" }\n'
BUILT_IN = SPAN + 'supports = { A = "fixed", B = "fixed" }\nEI = 20000\n'
GRADIENT = "heat = { top = 50, bottom = 10 }, depth = 0.4, alpha = 1e-5"
PORTAL = """kind = "frame"
points = { A = [0, 0], B = [0, 4], C = [6, 4], D = [6, 0] }
members = ["A-B", "B-C", "C-D"]
supports = { A = "fixed", D = "fixed" }
EI = 20000
"""
RAFTER = """kind = "frame"
points = { A = [0, 0], B = [4, 3] }
members = ["A-B"]
supports = { A = "pin", B = "roller" }
"""
CRANE = """kind = "frame"
points = { A = [0, 0], B = [0, 3], T = [0, 3.4], D = [4, 3] }
members = ["A-B", "B-T", "B-D"]
supports = { A = "fixed" }
"""


def source(model, *expressions, statement="", ask=""):
    parts = (
        f"[[parts]]\nid = 'p{n}'\nask = '{ask}'\nanswer = '{each}'"
        for n, each in enumerate(expressions)
    )
    return "\n".join([f"statement = '{statement}'", "[model]", model, *parts])


@pytest.mark.parametrize(
    "path", sorted((DATA / "book_problems").glob("*.toml")), ids=lambda p: p.stem
)
def test_a_published_problem_is_solved_and_passes_its_check(path):
    expected = tomllib.loads(path.read_text("utf-8"))["examples"][0]["expect"]
    assert qbank.solve(path) == pytest.approx(expected, rel=1e-4)
    assert qbank.check(path)["errors"] == []


CLOSED_FORMS = {
    # M = EI α ΔT / h, whatever the mean rise.
    "gradient between walls": (
        BUILT_IN + f'loads = [{{ on = "A-B", {GRADIENT} }}]',
        {"moment(1)": 20},
    ),
    # κL²/8, upward.
    "gradient on a span": (
        SIMPLE + f'loads = [{{ on = "B-A", {GRADIENT} }}]',
        {'displacement(3, "up")': 0.0045, 'displacement("B", "right")': 0.0018},
    ),
    # Each column takes half of the load: Ph/4 and Ph³/24EI.
    "rigid beam": (
        PORTAL + 'rigid = ["B-C"]\nloads = [{ at = "B", right = 12 }]',
        {
            'end_moment("A-B")': -12,
            'displacement("C", "right")': 0.0016,
            'contraflexure("A-B")': 2,
            'kinematic_indeterminacy("inextensible")': 1,
            "kinematic_indeterminacy()": 3,
        },
    ),
    # wL²/12 at the walls, and wL⁴/384EI.
    "axial release": (
        BUILT_IN + 'releases = { C = "axial" }\nloads = [{ over = "A-B", down = 4 }]',
        {
            'max_hogging("C-B")': 12,
            'max_sagging_at("B-C")': 3,
            'max_deflection("C-B")': 0.000675,
            "static_indeterminacy()": 2,
            'static_indeterminacy("vertical")': 2,
            "kinematic_indeterminacy()": 4,
        },
    ),
    "release that leaves a mechanism": (SIMPLE + 'releases = { C = "shear" }', {"mechanisms()": 1}),
    "bracket": (
        SIMPLE + 'loads = [{ at = "C", right = 12, arm = [0, 0.5] }]',
        {'reaction("B", "up")': 1, 'moment("C", "right")': 4},
    ),
    # The weight hangs 4.4 from the post, and the rope squeezes the jib.
    "pulley": (
        CRANE + 'loads = [{ at = "D", weight = 5, pulley = 0.4, tied = "T" }]',
        {'reaction("A", "anticlockwise")': 22, 'force("B-D", 1)': -5},
    ),
    "rope to the foot": (
        CRANE + 'loads = [{ at = "D", weight = 5, pulley = 0.4, tied = "A" }]',
        {'reaction("A", "anticlockwise")': 22, 'reaction("A")': 5},
    ),
    # wL²/8 and 5wL⁴/384EI, as on a level span.
    "rafter by length and angle": (
        RAFTER.replace("[4, 3]", '{ from = "A", length = 4, towards = "up-left", angle = 30 }')
        + 'loads = [{ over = "A-B", down = 6, square = true }]',
        {
            'max_sagging("A-B")': 12,
            'max_deflection("B-A")': 20,
            'reaction("B")': 12 / math.cos(math.pi / 6),
        },
    ),
}


@pytest.mark.parametrize("name", CLOSED_FORMS)
def test_a_closed_form_is_met_and_proved(name):
    model, expected = CLOSED_FORMS[name]
    text = source(model, *expected)
    for found, wanted in zip(answers(text).values(), expected.values(), strict=True):
        assert_close(found, wanted, rel=1e-9)
    assert [error for error in checked(text).errors if "trusted" in str(error)] == []


@pytest.mark.parametrize(
    ("model", "query", "message"),
    [
        (
            SIMPLE + 'loads = [{ at = "C", force = 5, towards = "down-left" }]',
            "1",
            "needs an angle",
        ),
        (SIMPLE + 'loads = [{ at = "C", down = 5, angle = 30 }]', "1", "goes with force"),
        (
            SIMPLE + 'loads = [{ at = "C", force = 5, towards = "up-left", angle = 120 }]',
            "1",
            "0° to 90°",
        ),
        (PORTAL + 'loads = [{ over = "A-B", down = 5, square = true }]', "1", "left or right"),
        (PORTAL + 'releases = { B = "shear" }', "1", "unclear which slides"),
        (
            BUILT_IN + 'releases = { C = "shear" }\nloads = [{ at = "C", down = 5 }]',
            "1",
            "neither side",
        ),
        (BUILT_IN + 'releases = { C = "shear" }', 'displacement("C", "down")', "each side moves"),
        (BUILT_IN + 'releases = { C = "shear" }\nmoving = { loads = [5] }', "1", "cannot roll"),
        (BUILT_IN + 'rigid = ["A-B"]', "moment(1)", "held more than it needs"),
        (BUILT_IN + f'loads = [{{ on = "A-B", {GRADIENT} }}]', 'reaction("A")', "frame with EA"),
        (PORTAL, "max_sagging()", "name a member"),
    ],
)
def test_what_has_no_one_meaning_is_refused(model, query, message):
    with pytest.raises(QbankError, match=message):
        answers(source(model, query if query != "1" else "mechanisms()"))


@pytest.mark.parametrize(
    ("model", "query", "slip", "value"),
    [
        (
            SIMPLE + 'loads = [{ at = "C", force = 6, towards = "down-left", angle = 60 }]',
            ("B", "up"),
            "sine-for-cosine",
            1,
        ),
        (
            RAFTER + 'loads = [{ over = "A-B", down = 2, square = true }]',
            ("B", "up"),
            "square-as-vertical",
            5,
        ),
        (
            BUILT_IN + f'loads = [{{ on = "A-B", {GRADIENT} }}]',
            ("A", "clockwise"),
            "faces-swapped",
            -20,
        ),
        (
            BUILT_IN.replace('B = "fixed"', 'B = "roller"')
            + 'releases = { C = "shear" }\nloads = [{ over = "C-B", down = 3 }]',
            ("B", "up"),
            "release-as-hinge",
            6,
        ),
    ],
)
def test_a_usual_slip_is_solved_as_the_student_would(model, query, slip, value):
    misread = next(each for each in model_of(model).slips(QuantityFormatter()) if each.slip == slip)
    assert_close(misread.model.ask(Query("reaction", query)), value)


@pytest.mark.parametrize(
    ("model", "query", "statement", "ask", "cure"),
    [
        (
            SIMPLE + 'loads = [{ at = "C", force = 6, towards = "down-left", angle = 30 }]',
            'reaction("B")',
            "The load acts at 30° to the vertical.",
            "Find the reaction at B.",
            'to = "vertical"',
        ),
        (
            SIMPLE + 'loads = [{ at = "C", down = 6, label = "P" }]',
            'reaction("B")',
            "The beam carries a load.",
            "Find the reaction at B.",
            "neither the figure nor a text",
        ),
        (
            RAFTER + 'loads = [{ over = "A-B", down = 2 }]',
            'reaction("B")',
            "A load of 2 kN/m acts square to the rafter.",
            "Find the reaction at B.",
            "square = true",
        ),
        (
            RAFTER + 'loads = [{ over = "A-B", down = [0, 2] }]',
            'max_sagging_at("A-B")',
            "The rafter is loaded as shown.",
            "How far from B is the greatest moment?",
            "measures from A",
        ),
    ],
)
def test_the_check_finds_a_text_that_the_model_does_not_match(model, query, statement, ask, cure):
    report = checked(source(model, query, statement=statement, ask=ask))
    assert cure in " ".join(map(str, [*report.errors, *report.warnings]))


@pytest.mark.parametrize("method", ["slope-deflection", "moment-distribution", "stiffness-matrix"])
def test_displacement_methods_follow_a_rigid_beam_only_while_it_cannot_turn(method):
    model = PORTAL + 'rigid = ["B-C"]\nloads = [{ at = "B", right = 12 }]\n'
    query = Query("end_moment", ("A-B",))
    assert_close(model_of(model).prove([query], method)[query], -12)
    with pytest.raises(QbankError, match="rigid member that turns"):
        model_of(model + "EA = 1e5").prove([query], method)


def test_a_rigid_beam_gives_a_storey_the_stiffness_of_its_fixed_columns():
    model = model_of(PORTAL + 'rigid = ["B-C"]\ncoordinates = [{ at = "B", direction = "right" }]')
    query = Query("stiffness", (1, 1))
    assert_close(model.ask(query), 24 * 20000 / 4**3)
    model.check_proof([query], None)


def test_members_may_cross_if_one_is_listed():
    braced = PORTAL.replace('"C-D"]', '"C-D", "A-C", "B-D"]')
    assert [flaw.path for flaw in model_of(braced).flaws([])] == ["model.members"]
    assert list(model_of(braced + 'crossing = ["A-C"]').flaws([])) == []


def test_a_figure_shows_a_load_as_it_was_given():
    loads = """loads = [
      { over = "A-B", down = 7, square = true },
      { at = "B", force = 10, towards = "down-left", slope = [4, 3], label = "P" },
    ]"""
    [figure] = model_of(RAFTER + loads).figures(QuantityFormatter(), frozenset())
    assert "7\xa0kN/m to the right and down from A to B, square to the member" in figure.alt
    assert "P to the left and down at a slope of 3 vertical to 4 horizontal" in figure.alt
    assert "10" not in figure.alt
    assert not figure.clashes
