"""The queries that give a whole diagram."""

import pytest

from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.errors import QbankError
from qbank.expressions.fields import Field
from qbank.kinds import model_class
from qbank.kinds.base import ProofError
from qbank.query import Query
from qbank.units import FORCE, LENGTH, WorkingUnits

OVERHANG = {
    "kind": "beam",
    "points": {"A": 0, "B": 6, "C": 8},
    "supports": {"A": "pin", "B": "roller"},
    "loads": [{"over": "A-B", "down": 10}, {"at": "C", "down": 18}],
}
PORTAL = {
    "kind": "frame",
    "points": {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]},
    "members": ["A-B", "B-C", "C-D"],
    "supports": {"A": "pin", "D": "roller"},
    "loads": [{"at": "B", "right": 12}, {"over": "B-C", "down": 5}],
}
FIXED_PORTAL = {**PORTAL, "supports": {"A": "fixed", "D": "pin"}}
PROPPED = {**OVERHANG, "supports": {"A": "fixed", "B": "roller"}, "EI": 4000}
FORCES = ["shear_diagram", "moment_diagram", "axial_diagram"]


def model(table):
    return model_class(table["kind"], table).read(Field(table, "model", None))


def ask(table, name, *args):
    return model(table).ask(Query(name, args))


def test_a_beams_diagrams_have_the_hand_values():
    shear, moment = ask(OVERHANG, "shear_diagram"), ask(OVERHANG, "moment_diagram")
    assert sum(shear.curve.stations(), ()) == pytest.approx((0, 24, 6, -36, 6, 18, 8, 18))
    assert sum(moment.curve.stations(), ()) == pytest.approx(
        (0, 0, 2.4, 28.8, 6, -36, 6, -36, 8, 0)
    )
    assert (shear.dimension, moment.senses) == (FORCE, ("sagging",))


def test_the_stations_say_what_stands_at_each():
    stations = ask(OVERHANG, "shear_diagram").stations
    assert [(each.name, each.features, each.force) for each in stations] == [
        ("A", {"support", "load-starts"}, 0),
        ("B", {"support", "load-ends"}, 0),
        ("C", {"point-load"}, -18),
    ]


@pytest.mark.parametrize("member", ["A-B", "B-A", "B-C", "C-B", "C-D", "D-C"])
def test_a_members_diagram_has_the_signs_of_the_queries_at_a_section(member):
    frame = model(FIXED_PORTAL)
    for action in ("shear", "moment"):
        curve = frame.ask(Query(f"{action}_diagram", (member,))).curve
        assert curve.at(1.3) == pytest.approx(frame.ask(Query(action, (member, 1.3))))


def test_a_columns_axial_force_is_its_reaction():
    # Moments about A: (12 × 4 + 30 × 3) / 6.
    assert ask(PORTAL, "axial_diagram", "C-D").curve.at(2) == pytest.approx(-23)


def test_an_influence_line_has_a_station_at_its_section():
    line = ask({**OVERHANG, "moving": {}}, "influence_line", "moment", 2)
    assert [line.curve.at(x) for x in (2, 8)] == pytest.approx([4 / 3, -2 / 3])
    assert [each.x for each in line.stations if "section" in each.features] == [2]
    assert line.dimension == LENGTH


@pytest.mark.parametrize(
    ("table", "asked"),
    [
        *((table, [(name,)]) for table in (OVERHANG, PORTAL) for name in FORCES),
        *((table, [("deflected_shape",)]) for table in (PROPPED, FIXED_PORTAL)),
        (FIXED_PORTAL, [(name, "C-B") for name in FORCES]),
        ({**PROPPED, "moving": {}}, [("influence_line", "shear", 2), ("moment_diagram",)]),
    ],
)
def test_the_working_reaches_and_draws_each_diagram(table, asked):
    structure, queries = model(table), [Query(name, tuple(args)) for name, *args in asked]
    formatter = QuantityFormatter(WorkingUnits("kN", "m"))
    working = structure.work(queries, formatter, None)
    structure.compare(queries, working.answers)
    assert any(hasattr(block, "svg") for block in working.steps[-1].blocks)
    assert structure.result_figures(queries, formatter)


def test_a_working_that_differs_fails_the_proof():
    query = Query("moment_diagram", ())
    with pytest.raises(ProofError):
        model(OVERHANG).compare([query], model(PROPPED).prove([query], None))


def test_a_whole_frame_has_no_one_curve():
    with pytest.raises(QbankError, match="name a member"):
        _ = ask(PORTAL, "moment_diagram").curve


def test_a_frames_deflected_shape_is_worked_to_the_movements_of_its_joints():
    # The sway of B under the load there: Ph²(h + L)/3EI = 12 × 16 × 10/3.
    frame = model({**PORTAL, "loads": PORTAL["loads"][:1]})
    working = frame.work([Query("deflected_shape", ())], QuantityFormatter(), None)
    (table,) = (block for block in working.steps[-1].blocks if hasattr(block, "rows"))
    assert "640" in table.rows[1][1]
