"""What the text says and what is solved must be one thing: angles, stretches, units and givens."""

import pytest

from qbank.documents.views import blank_parts
from qbank.papers.paper import Slot
from qbank.questions.tolerance import DEFAULT
from tests.samples import answers, checked, edited, formula, variant_of

X = 'x = { symbol = true, unit = "m" }'
THETA = 'theta = { value = 30, unit = "deg" }'


def span(answer='reaction("A", "up")', load="down = 12", params="", top="", model="", part=""):
    """A span of 6 m with a load at 4 m."""
    return f"""{top}
[params]
{params}
[model]
kind = "beam"
points = {{ A = 0, C = 4, B = 6 }}
supports = {{ A = "pin", B = "roller" }}
loads = [{{ at = "C", {load} }}]
{model}
[[parts]]
id = "y"
answer = '{answer}'
{part}
"""


def cantilever(answer, params=X, top=""):
    source = span(answer, params=params, top=top).replace("C = 4, ", "")
    source = edited(source, 'A = "pin", B = "roller"', 'B = "fixed"')
    return edited(source, 'at = "C", down = 12', 'over = "A-B", down = [0, 24]')


def sloping(angle):
    return edited(span(), '"roller"', f'{{ type = "roller", angle = {angle} }}')


DROP = 'displacement("C", "down")'
LOAD = 'P = { from = 10, to = 40, unit = "kN" }'
LENGTH = 'a = { value = 4, unit = "m" }'
STRESS = """[model]\nkind = "stress"\nstress = { x = 80 }
[[parts]]\nid = "y"\nanswer = "normal_stress(5)" """

MOMENT = 'unit = "kN*m"'


def outline(sizes, statement):
    model = f'[model]\nkind = "section"\n{sizes}\n[[parts]]\nid = "y"\nanswer = "area()"'
    return f'units = "N, mm"\nstatement = "{statement}"\n{model}'


def spread(statement):
    source = span(top=f'statement = "{statement}"')
    return edited(source, 'at = "C", down = 12', 'over = "A-B", down = 7')


TUBE = 'shape = "tube"\ndiameter = 100\nthickness = 8'
BOX = 'shape = "box"\nwidth = 180\ndepth = 420\nflange = 20\nweb = 12'

DOUBTFUL = [
    (spread("It carries 42 kN per metre."), "it gives 42 kN/m, but the model"),
    (outline(TUBE, "Its bore is 80 mm."), "it gives 80 mm, but the model"),
    (span('reaction("A", "up")*5', part=MOMENT), "whose dimension is a force"),
    (span('reaction("A", "up")/4', part=MOMENT), "does not fit the answer"),
    (span('reaction("A", "up")*12', part=MOMENT), "make that a parameter"),
    (span(DROP, model="EI = 1.6e13", part='unit = "mm"'), "or far less"),
    (formula("60/(2*pi*x)", 'x = { value = 300, unit = "rpm" }'), "take the 60 out"),
    (formula("x", 'x = { value = 9, unit = "rad/s" }') + 'unit = "Hz"', "divide it by 2*pi"),
    (formula("x", 'x = { value = 9, unit = "Hz" }') + 'unit = "rpm"', "multiply it by 2*pi"),
    (formula("x*9.81", 'x = { value = 2, unit = "t" }'), "a force already"),
    (
        span(params='T = { value = 9, unit = "degF" }', model="EI = 2e4").replace(
            'at = "C", down = 12', 'on = "A-C", heat = "T", alpha = 6.5e-6'
        ),
        "a bare number is per °C",
    ),
    (
        span(
            params='T = { value = 9, unit = "degC" }', top='statement = "It cools by {{ T }}."'
        ).replace('at = "C", down = 12', 'on = "A-C", heat = "T", alpha = 6.5e-6'),
        "a fall in temperature is negative",
    ),
    (span(top='statement = "It is fixed at A."'), 'says "fixed at A"'),
    (span('shear("C", "left")', part='ask = "Find the shear just right of C."'), '"just right"'),
    (span("max_hogging()", part='ask = "Find the greatest moment."'), "is 0 on this model"),
    (
        span(
            'reaction("A", "down")', part='positive = "either"\n[[parts]]\nid = "z"\nanswer = "y/2"'
        ),
        "keeps its minus sign",
    ),
    (cantilever("moment(x)") + 'ask = "Find it in N*m."', "always in the working units"),
    (span(top='statement = "It also carries 4 kN/m."'), "it gives 4 kN/m, but the model"),
    (
        span(top='statement = "Add {{ w }}."', params='w = { value = 4, unit = "kN/m" }'),
        "it gives w, but the model",
    ),
    (
        span(load='up = "P"', params=LOAD, top='statement = "{{ P }} acts downward."'),
        'has P acting "up"',
    ),
    (span(load="down = -12", top='statement = "A downward load of 12 kN."'), 'has 12 acting "up"'),
    (span(load='down = "10*sin(30)"'), "model.loads[0].down: 30 looks like degrees"),
    (span(load='down = "10*cos(t)"', params="t = 45"), "t looks like degrees"),
    (span(load='down = "tan(45 + theta/2)"', params=THETA), "45 looks like degrees"),
    (span(load='down = "sin(15*i)", for = "i from 1 to 2"'), "15 looks like degrees"),
    (span(params=THETA, top='require = "theta < 45"'), "require[0]: 45 looks like"),
    (span(top='statement = "Take {{ sin(60) }}."'), "statement: 60 looks like"),
    (span(part='mistakes = [{ answer = "cos(60)" }]'), "mistakes[0]: 60 looks like"),
    (STRESS, "5 looks like degrees"),
    (span(load='down = "sin(radians(theta))"', params=THETA), "theta is in radians already"),
    (span(load='down = "sin(theta*pi/180)"', params=THETA), "theta is in radians already"),
    (span(load='down = "sin(degrees(theta))"', params=THETA), "is given degrees"),
    (span(params='t = { value = 30, unit = "rad" }'), "30 rad looks like degrees"),
    (sloping(0.5236), "looks like radians"),
    (span(load='down = "P/1000"', params='P = { value = 900, unit = "N" }'), "convert it twice"),
    (formula("12", part='unit = "mm"', params="x = 1"), "a bare number is in m"),
    (span(DROP, model="EI = 20", part='unit = "mm"'), "than any real one"),
    (span(DROP, model="EI = 2e4", top='statement = "A beam."'), "neither the figure nor a text"),
    (
        span(model='E = 200\nsection = { shape = "circle", diameter = 0.2 }'),
        "so this is 0.0002 GPa",
    ),
    (span(top='statement = "It carries 15 kN."'), "it gives 15 kN, but the model"),
    (span(top='statement = "It spans 8 m."'), "it gives 8 m, but the model"),
    (span(top='statement = "It carries {{ P }}."', params=LOAD), "no answer and no model uses"),
    (
        span(
            load='down = "P"',
            params=LOAD,
            top='statement = "A beam."\nfigure = { hide = ["loads"] }',
        ),
        "params.P: an answer needs it, but neither the figure nor a text",
    ),
    (span("a", params=LENGTH, top='statement = "At {{ a }} m."'), "printed twice"),
    (span(part='ask = "Find the reaction at B."'), "the ask is about B"),
    (span("moment(x)", params=X.replace("true", "true, value = 5")), "name the stretch"),
    (
        edited(span("max_shear()", params=X), "C = 4", 'C = "x"'),
        "holds at the stand-in",
    ),
]
WRONG = [
    (span("moment(x)", params=X), "the key, 4x, holds at the stand-in"),
    (span("shear(x)", params=X), "name the stretch"),
    (span("moment(6 - x)", params=X), "name the stretch"),
    (span('moment("A-B", x)', params=X), "name the stretch"),
    (span('displacement(x, "down")', params=X), "name the stretch"),
    (span("moment(x)", params=X, top='require = "x < 5"'), "name the stretch"),
    (edited(span("moment(x)", params=X), "C = 4", "C = 5.9"), "name the stretch"),
    (span(DROP, part='unit = "mm"'), "it depends on EI"),
    (span(DROP, part='ask = "Find the deflection."'), 'add per = "EI"'),
    (
        span(part='ask = "Find it."').replace('"pin"', '{ type = "fixed", sink = 0.01 }'),
        "depends on the EI",
    ),
    (span(load='down = "w"', params='w = { value = 5, unit = "kN/m" }'), "this takes a force"),
    (span(load='clockwise = "P"', params=LOAD), "this takes a moment"),
    (span(f"{DROP}*1000", model="EI = 2e4", part='unit = "mm"'), "converts it twice"),
    (span("a", params=LENGTH, top='statement = "At {{ a.value }} mm."'), "a is in m, but"),
    (span(part='ask = "Find the reaction, in N."'), "the ask wants the answer in N"),
    (span(load='down = "P"', params="P = 9", top='statement = "{{ P }} N"'), "takes it in kN"),
]
SOUND = [
    spread("It carries 7 kN per horizontal metre."),
    outline(TUBE, "Its bore is 84 mm, so its radii are 42 mm and 50 mm."),
    outline(BOX, "It is 156 mm wide and 380 mm deep inside."),
    span('reaction("A", "up")*4', part=MOMENT),
    span('reaction("B", "up")*2', part=MOMENT, top='statement = "C is 2000 mm from B."'),
    span(
        load='down = "P"',
        top='[derived]\nP = { solve = "P == 9", from = 1, to = 20000, unit = "N" }',
    ),
    span(load='down = "P"', params=LOAD, top='statement = "{{ P }} to the left of B acts."'),
    span(load='down = "10*sin(theta) + cos(pi/6) + sin(radians(30)) + sin(0.5)"', params=THETA),
    span(load='down = "tan(pi/4 + theta/2)"', params=THETA),
    sloping(30),
    sloping('"atan(3/4)"'),
    cantilever("moment(x)"),
    span('moment("A-C", x)', params=X),
    span("moment(x)", params=X, top='require = "x < 4"'),
    span("moment(x)", params=X.replace("true", "true, value = 5"), top='require = "x > 4"'),
    span(DROP, part='ask = "Find it."\nper = "EI"'),
    span(f"{DROP}/2e4", part='ask = "Find it."\nunit = "mm"'),
    span(DROP, model="EI = 2e4", top='statement = "EI is 20,000 kN·m²."', part='unit = "mm"'),
    span(top='statement = "A 6 m span carries 12 kN, 2000 mm from B."'),
    span(load='down = "P"', params=LOAD, top='statement = "The beam is loaded as shown."'),
    span(part='ask = "Find the reaction at A, in kN."'),
]


@pytest.mark.parametrize(("source", "message"), DOUBTFUL, ids=[each[1] for each in DOUBTFUL])
def test_a_likely_slip_is_a_warning(source, message):
    report = checked(source, 2)
    assert report.errors == []
    assert [line for line in report.warnings if message in line], report.warnings


@pytest.mark.parametrize(("source", "message"), WRONG, ids=[each[1] for each in WRONG])
def test_a_key_that_is_surely_wrong_is_refused_and_can_still_be_worked_out(source, message):
    errors = checked(source, 2).errors
    assert [line for line in errors if message in line], errors
    assert "y" in answers(source)


@pytest.mark.parametrize("source", SOUND, ids=range(len(SOUND)))
def test_a_sound_template_raises_no_alarm(source):
    report = checked(source, 2)
    assert (report.errors, report.warnings) == ([], [])


@pytest.mark.parametrize(
    ("key", "typed", "verdict"),
    [
        (11.88, "11.9", "passes"),
        (11.84, "11.9", "fails"),
        (11.88, "11.90", "fails"),
        (11.95, "12", "passes"),
        (12.4, "12", "fails"),
        (11.93, "12.0", "fails"),
        (1240, "1200", "fails"),
        (1204, "1.20e3", "passes"),
        (2.34, "2.3", "is rough"),
        (0.34, "0.3", "fails"),
        (-11.88, "11.9", "fails"),
    ],
)
def test_an_example_is_as_precise_as_its_last_figure(key, typed, verdict):
    report = checked(formula("x", f"x = {key}") + f"[[examples]]\nexpect = {{ y = {typed} }}", 1)
    is_rough = any("examples[0]" in warning for warning in report.warnings)
    assert ("fails" if report.errors else "is rough" if is_rough else "passes") == verdict


def test_a_movement_in_the_unit_of_ei_times_it_is_told_to_use_per():
    source = span(DROP, part='unit = "kN*m^3"')
    assert 'add per = "EI"' in checked(source, 1).errors[0]
    # Pa²b²/3L
    assert answers(f'{source}per = "EI"')["y"] == pytest.approx(12 * 16 * 4 / 18)


def note(source):
    variant = variant_of(source)
    [part] = variant.parts
    return blank_parts(variant, [Slot("Q1a", part, part.marks, DEFAULT, False)])[0].hint


def test_a_formula_with_numbers_in_it_is_asked_with_its_units():
    source = cantilever("moment(x)", X.replace('"m"', '"ft"'), 'units = "kip, ft"')
    assert answers(source) == {"y": "-2*x**3/3"}
    assert "in terms of x, with forces in kip and lengths in ft" in note(source)
    assert "forces in kN" in note(formula("5*x", X, part='unit = "kN*m"'))


def test_a_formula_that_holds_in_any_units_is_asked_with_none():
    params = f'{X}\nw = {{ symbol = true, unit = "kN/m" }}'
    assert note(formula("w*x**2/8", params)) == "in terms of x and w"


@pytest.mark.parametrize("name", "CEG")
def test_a_point_named_as_a_modulus_is_a_length_that_the_text_may_give_as_a_sum(name):
    source = f"""units = "N, mm"
statement = "A rod of 20 mm diameter has lengths of 400 mm and 300 mm. Take E = 200 GPa."
figure = {{ hide = ["dimensions"] }}
[model]
kind = "bar"
points = {{ A = 0, B = 400, {name} = 700 }}
members = [{{ over = "A-{name}", diameter = 20, E = 200e3 }}]
supports = {{ A = "fixed" }}
loads = [{{ at = "{name}", right = 9000 }}]
[[parts]]
id = "y"
answer = 'displacement("{name}", "right")'
"""
    report = checked(source, 1)
    assert (report.errors, report.warnings) == ([], [])
