"""Words that describe something other than what is solved, each beside its corrected twin."""

import pytest

from tests.samples import answers, checked, edited


def question(model, answer, ask="Find it.", statement="", part="", top=""):
    return f"""statement = '''{statement}'''
{top}
[model]
{model}
[[parts]]
id = "y"
ask = '''{ask}'''
answer = '{answer}'
{part}
"""


SPAN = """kind = "beam"
points = { A = 0, C = 2, B = 6 }
supports = { A = "pin", B = "roller" }
loads = [{ at = "C", down = 12 }]"""
OVERHANG = edited(edited(SPAN, "C = 2, B = 6", "B = 6, C = 8"), "]", ", { at = 3, down = 12 }]")
HINGED = edited(SPAN, '"pin", B = "roller"', '"fixed", B = "fixed"') + '\nhinges = ["C"]'
PORTAL = """kind = "frame"
points = { A = [0, 0], B = [0, 4], C = [6, 4], D = [6, 0] }
members = ["A-B", "B-C", "C-D"]
supports = { A = "pin", D = "roller" }
loads = [{ over = "B-C", down = 10 }, { at = "B", right = 5 }]"""
BRACKET = """kind = "truss"
points = { B = [0, 0], C = [4, 0], A = [0, 3] }
members = ["B-C", "A-C"]
supports = { A = "pin", B = "pin" }
loads = [{ at = "C", down = 9 }]
"""
WHEELS = """kind = "beam"
points = { A = 0, C = 7, B = 10 }
supports = { A = "pin", B = "roller" }
moving = { loads = [100, 40], spacings = [2] }"""
SHAFT = """kind = "shaft"
points = { A = 0, D = 2 }
members = [{ over = "A-D", diameter = 0.1, G = 80e6 }]
supports = { D = "fixed" }
loads = [{ at = "A", anticlockwise = 3 }]"""
HUNG = """kind = "rigid-beam"
points = { A = 0, B = 1, C = 2 }
E = 200e6
hangers = [{ for = "i from 1 to 3", at = "{{ letter(i) }}", length = 1.5, area = 3e-5 }]
loads = [{ at = "A", down = 12 }]"""
CABLE = """kind = "cable"
points = { A = 0, D = 4, B = 8 }
higher = { B = 2 }
dip = { D = 3 }
loads = [{ at = "D", down = 6 }]"""
ARCH = """kind = "arch"
shape = "parabolic"
points = { A = 0, D = 5, C = 10, B = 20 }
rise = 8
loads = [{ at = "D", down = 40 }]
"""
THREE_HINGED, TWO_HINGED = ARCH + 'hinges = ["C"]', ARCH + 'inertia = "secant"'
CHANNEL = 'kind = "section"\nshape = "channel"\nwidth = 0.3\ndepth = 0.08\nthickness = 0.012'
ELEMENT = 'kind = "stress"\nstress = { x = 80, y = -20, xy = 30 }\n'
PER_EI, EITHER, DEGREES = 'per = "EI"', 'positive = "either"', 'unit = "deg"'
DROP = 'displacement("C", "down")'
TWIST = 'twist("A-D", "anticlockwise")'
WARMED = """kind = "bar"
points = { A = 0, B = 2 }
members = [{ over = "A-B", area = 0.01, E = 200e6, alpha = 6.5e-6 }]
supports = { A = "fixed", B = "fixed" }
loads = [{ heat = "T" }]"""
FAHRENHEIT = """[params]
T = { value = 90, unit = "degF" }
a = { value = 6.5e-6, unit = "1/degF" }"""

# The slip, what the warning says, and the edit that puts it right.
SLIPS = {
    "rotation beside a hinge": (
        question(HINGED, 'rotation("A-C", "clockwise")', "Find the slope left of the hinge.")
        + PER_EI,
        "is at end A",
        ('"A-C"', '"C-A"'),
    ),
    "end moment at the other end": (
        question(PORTAL, 'end_moment("A-B")', "Find the moment at end B of AB."),
        'write "B-A"',
        ('("A-B")', '("B-A")'),
    ),
    "end moment by its subscripts": (
        question(PORTAL, 'end_moment("A-B")', "Find $M_{BA}$."),
        'write "B-A"',
        ('("A-B")', '("B-A")'),
    ),
    "distance from the other end": (
        question(PORTAL, 'moment("C-B", 2)', "Find the moment 2 m from B."),
        "measures from C",
        ('"C-B"', '"B-C"'),
    ),
    "a column that sags": (
        question(PORTAL, 'moment("A-B", 2)', "Find the moment."),
        "its right face in tension",
        ("the moment.", "the moment, positive with the inside in tension."),
    ),
    "shear beyond the beam": (
        question(SPAN, 'shear("B", "right")', "Find the shear at B."),
        "beyond the end",
        ('"right"', '"left"'),
    ),
    "a peak's place from the right": (
        question(SPAN, "max_sagging_at()", "How far from B is the peak?"),
        "measures from x = 0",
        ("'max_", "'6 - max_"),
    ),
    "a section from the right": (
        question(SPAN, "moment(1)", "Find the moment 1000 mm from the right end."),
        "measures from x = 0",
        ("(1)", "(5)"),
    ),
    "the lesser peak": (
        question(OVERHANG, "max_sagging()", "Find the greatest bending moment."),
        "max_hogging() is greater",
        ("bending", "sagging"),
    ),
    "a pin that is fixed": (
        question(HINGED, 'reaction("A", "up")', statement="It is pinned at A."),
        'make it "pin"',
        ("pinned", "fixed"),
    ),
    "a rigid member with a rigidity of 1": (
        question(BRACKET + 'EA = { "A-C" = 5e4, "B-C" = 1 }', DROP),
        "the EA of B-C is 1",
        ("= 1 }", "= 5e10 }"),
    ),
    "a rigid member like the rest": (
        question(BRACKET + "EA = 5e4", DROP, statement="BC is rigid, and EA is 50,000 kN."),
        "depends on the EA of B-C",
        ("EA = 5e4", 'EA = { default = 5e4, "B-C" = 5e10 }'),
    ),
    "a cable that pushes": (
        question(BRACKET, 'force("B-C")', statement="C is held by cable BC."),
        "would go slack",
        ("cable BC", "cable AC"),
    ),
    "a wire that pushes": (
        question(HUNG, 'force("A")', statement="It hangs from three wires."),
        "the wire at C",
        ("wires", "rods"),
    ),
    "the greatest shear is the least": (
        question(WHEELS, 'greatest("shear", "C")', "Find the greatest shear.", part=EITHER),
        "least() is greater in size",
        ("'greatest(", "'least("),
    ),
    "the greatest negative shear": (
        question(WHEELS, 'greatest("shear", "C")', "Find the greatest negative shear."),
        "use least()",
        ("negative", "positive"),
    ),
    "twist of the left end": (
        question(SHAFT, TWIST, "Find the anticlockwise turn of A relative to D."),
        "is the turn of D relative to A",
        (f"'{TWIST}'", f"'-{TWIST}'\nequal_and_opposite = true"),
    ),
    "a torque with no convention": (
        question(SHAFT, 'torque("A-D")', "Find the torque."),
        "nothing tells students",
        ("Find the torque.'''", f"Find the torque.'''\n{EITHER}"),
    ),
    "a dip given from the right": (
        question(CABLE, "max_tension()", statement="D lies 3 m below B."),
        "a dip is measured from A",
        ("D = 3", "D = 1"),
    ),
    "a dip given from the chord": (
        question(CABLE, "max_tension()", statement="D lies 3 m below the chord."),
        "a dip is measured from A",
        ("dip =", "sag ="),
    ),
    "a dip asked from the right": (
        question(CABLE, 'dip("D")', "How far is D below the higher support?"),
        "dip() measures from A",
        ("higher support", "lower support"),
    ),
    "another shape of arch": (
        question(THREE_HINGED, 'moment("D")', statement="The arch is circular."),
        'write shape = "circular"',
        ('"parabolic"', '"circular"'),
    ),
    "an arch of no stated shape": (
        question(THREE_HINGED, 'moment("D")', statement="An arch."),
        'say "parabolic"',
        ('moment("D")', "thrust()"),  # which is the same for any shape
    ),
    "another rib": (
        question(TWO_HINGED, "thrust()", statement="A parabolic arch of constant section."),
        'write inertia = "constant"',
        ('"secant"', '"constant"'),
    ),
    "a rib that is not described": (
        question(TWO_HINGED, "thrust()", statement="A parabolic arch."),
        "model.inertia: an answer depends",
        ("arch.", r"arch, with $I = I_0 \sec\theta$."),
    ),
    "a fixed arch that is pinned": (
        question(TWO_HINGED, "thrust()", statement="A fixed parabolic arch, with a secant rib."),
        'add supports = "fixed"',
        ("inertia =", 'supports = "fixed"\ninertia ='),
    ),
    "a two-hinged arch that is fixed": (
        question(
            TWO_HINGED + '\nsupports = "fixed"',
            "thrust()",
            statement="A two-hinged parabolic arch, with a secant rib.",
        ),
        'take out supports = "fixed"',
        ("two-hinged", "fixed"),
    ),
    "a hinge too many": (
        question(THREE_HINGED, "thrust()", statement="A two-hinged parabolic arch."),
        "take out hinges",
        ("two-", "three-"),
    ),
    "a channel with its legs down": (
        question(CHANNEL, "second_moment()", statement="Its legs point down."),
        'says "legs point down"',
        ("legs point down", "web is upright"),
    ),
    "a wide channel": (
        question(CHANNEL, "second_moment()"),
        "much wider than it is deep",
        ("depth = 0.08", "depth = 0.6"),
    ),
    "an inverted tee": (
        question(edited(CHANNEL, "channel", "T"), 'centroid("top")', statement="An inverted T."),
        "its flange on top",
        ("An inverted", "A"),
    ),
    "another plane than is drawn": (
        question(ELEMENT + "cut = -30", "normal_stress(radians(30))"),
        "a plane that no answer uses",
        ("(30)", "(-30)"),
    ),
    "a plane turned the other way": (
        question(ELEMENT, "normal_stress(radians(30))", "Find it at 30° clockwise from x."),
        "turns the other way",
        ("(30)", "(-30)"),
    ),
    "the plane of positive shear": (
        question(ELEMENT, "max_shear_angle()", "Find the plane of positive shear.", part=DEGREES),
        "principal_angle(1) - pi/4",
        ("positive", "negative"),
    ),
    "an angle outside its range": (
        question(ELEMENT, "principal_angle(2)", "Give it between −90° and 90°.", part=DEGREES),
        "bring the answer into that range",
        ("(2)", "(2) - pi"),
    ),
    "a plane by its slope": (
        question(ELEMENT, "normal_stress(radians(30))", "Take a plane at 30° to the x axis."),
        "the angle of the plane's normal",
        ("(30)", "(120)"),
    ),
    "the other principal stress": (
        question(ELEMENT, "principal_stress(1)", "Find the minor principal stress."),
        'says "minor"',
        ("(1)", "(2)"),
    ),
    "another theory of failure": (
        question(ELEMENT, 'equivalent_stress("tresca")', "Find the von Mises stress."),
        'says "Mises"',
        ("tresca", "von-mises"),
    ),
    "plane strain": (
        question(ELEMENT + "nu = 0.3", 'normal_stress("z")', "It is in plane strain."),
        'add plane = "strain"',
        ("nu =", 'plane = "strain"\nnu ='),
    ),
    "the other axis": (
        question(edited(CHANNEL, "channel", "T"), "second_moment()", "Find $I_y$."),
        'says "I y"',
        ("()", '("y")'),
    ),
    "another member": (
        question(BRACKET, 'force("A-C")', "Find the force in BC."),
        "the ask is about BC",
        ('("A-C")', '("C-B")'),
    ),
    "another segment": (
        question(edited(SHAFT, "D = 2", "B = 1, D = 2"), 'shear_stress("A-B")', "Find it in BD."),
        "the ask is about BD",
        ("in BD", "in AD"),
    ),
    "another quantity": (
        question(SPAN, "shear(1)", "Find the bending moment 1 m from A."),
        "but the answer is shear(1)",
        ("shear(", "moment("),
    ),
    "not at mid-span": (
        question(SPAN, 'moment("C")', "Find the moment at mid-span."),
        "about mid-span",
        ('("C")', "(3)"),
    ),
    "a roller that is pinned": (
        question(PORTAL, 'reaction("A", "up")', statement="It is pinned at A and D."),
        "model.supports.D",
        ('"roller"', '"pin"'),
    ),
    "a cantilever on two supports": (
        question(SPAN, "moment(1)", statement="A cantilever is loaded."),
        'says "A cantilever"',
        ('"pin", B = "roller"', '"fixed"'),
    ),
    "a hinge left out": (
        question(HINGED, 'reaction("A", "up")', statement="It has a hinge at C.").replace(
            '["C"]', "[]"
        ),
        "add the hinge",
        ("[]", '["C"]'),
    ),
    "a triangular load the wrong way": (
        question(SPAN, 'reaction("A", "up")', statement="It rises from zero at B.").replace(
            'at = "C", down = 12', 'over = "A-B", down = [0, 12]'
        ),
        "not zero there",
        ('"A-B"', '"B-A"'),
    ),
    "a bare rise in temperature": (
        question(edited(WARMED, "6.5e-6", '"a"'), 'force("A-B")', top=FAHRENHEIT).replace(
            '"T"', "90"
        ),
        "a bare number is in °C",
        ("heat = 90", 'heat = "T"'),
    ),
    "a difference with the wrong sign": (
        question(SPAN, '12 - reaction("A", "up")', "Find the reaction at B.") + 'positive = "down"',
        'other sign from the model\'s reaction("B", "down")',
        ('positive = "down"', 'positive = "up"'),
    ),
    "a formula with the wrong sign": (
        question(SPAN, "12*2*4/6", "Find the moment at C.", part='positive = "hogging"'),
        'other sign from the model\'s moment("C")',
        ("hogging", "sagging"),
    ),
    "a negative formula for a named sense": (
        question(SPAN, "-3*4", "Find the hogging moment."),
        "but the key is negative",
        ("-3", "3"),
    ),
}


@pytest.mark.parametrize(("source", "message", "cure"), SLIPS.values(), ids=SLIPS)
def test_a_slip_is_warned_of_until_it_is_corrected(source, message, cure):
    def findings(text):
        report = checked(text, 1)
        assert report.errors == []
        return report.warnings

    assert [line for line in findings(source) if message in line], findings(source)
    assert findings(edited(source, *cure)) == []


@pytest.mark.parametrize(
    "source",
    [
        question(HINGED, 'end_moment("A-C")', "Find the fixing moment due to the load at C."),
        question(PORTAL, DROP, statement="The axially rigid member BC is level.", part=PER_EI),
        question(PORTAL, DROP, statement="The rigid frame ABCD is pinned at A.", part=PER_EI),
        question(THREE_HINGED, 'moment("D")', statement="Its axis is $y = 4hx(L - x)/L^2$."),
        question(SPAN, "moment(5)", "Find the moment 3 m from C."),
        question(ELEMENT, "principal_stress(2)", "Find the greatest principal compression."),
    ],
    ids=range(6),
)
def test_words_that_only_resemble_a_slip_raise_no_alarm(source):
    report = checked(source, 1)
    assert (report.errors, report.warnings) == ([], [])


def test_a_bare_alpha_that_the_text_gives_per_degree_fahrenheit_is_refused():
    statement = "It warms by {{ T }}. E = 200 GPa and α = 6.5×10⁻⁶/°F."
    source = question(WARMED, 'stress("A-B")', statement=statement, top=FAHRENHEIT)
    [error] = checked(source, 1).errors
    assert "a bare number is per °C" in error
    corrected = edited(source, "alpha = 6.5e-6", 'alpha = "a"')
    assert checked(corrected, 1).errors == []
    assert answers(corrected)["y"] == pytest.approx(-200e6 * 6.5e-6 * 90)


def test_a_level_member_sags_whichever_end_is_named_first():
    # wL²/8, and half of the 5 × 4 at B.
    for member in ("B-C", "C-B"):
        assert answers(question(PORTAL, f'moment("{member}", 3)'))["y"] == pytest.approx(55)


def test_the_check_says_which_signs_it_takes_on_trust():
    source = question(SPAN, "3*4", part='positive = "hogging"')
    [note] = checked(source, 1).notes
    assert 'parts[y]: a positive answer is taken to mean "hogging"' in note
    assert checked(source + "[[examples]]\nexpect = { y = 12 }", 1).notes == []
    assert checked(edited(source, "3*4", '-moment("C")'), 1).notes == []
