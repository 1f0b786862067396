"""The numbers, units and points that the text gives, against those that the key uses."""

import ast
import math
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations

from qbank.errors import QbankError
from qbank.expressions.expression import expression
from qbank.expressions.flaw import Flaw
from qbank.kinds.senses import OPPOSITE
from qbank.questions.audit.sources import behind, expressions, model_names, model_sizes, number_in
from qbank.questions.audit.stated_senses import sense_beside
from qbank.questions.template import Template
from qbank.questions.text import AuthoredText
from qbank.questions.variant import Variant
from qbank.units import FORCE, LENGTH, LINE_LOAD, MOMENT, STIFFNESS, STRESS, Dimension, Unit
from qbank.units import parse_unit as read_unit

# "kN", "kN·m²", "N/mm^2", or "kN m" with a space.
_UNIT = r"(?P<unit>[A-Za-zµ°]+(?:(?:[·*/.-]| (?=(?:[cm]?m|ft)\b))[A-Za-z]+|\^?[2-4²³⁴])*)(?![\w/])"
_AFTER_A_VALUE = re.compile(rf"\{{\{{ *(?P<name>\w+)(?P<bare>\.value)? *\}}\}}\$?[ \xa0]?{_UNIT}")
_ASKED_IN = re.compile(rf"(?:\bin |\((?:in )?){_UNIT}(?= *(?:[).,;?]|$|to\b))")
_QUANTITY = re.compile(rf"(?<![\w.,/^×}}])(?<!× )(?P<number>\d+(?:\.\d+)?)[ \xa0]?{_UNIT}")
# "2 kN per horizontal metre" is 2 kN/m.
_PER_LENGTH = re.compile(
    r" (?:per|on each|for each|on every) (?:horizontal |linear |running |(?P<square>square ))?"
    r"(?P<length>met(?:re|er)|foot|inch|[cm]?m|ft)\b"
)
_LENGTHS = {"metre": "m", "meter": "m", "foot": "ft", "inch": "in"}
_SPELT = {"millimetres": "mm", "millimeters": "mm", "metres": "m", "meters": "m", "feet": "ft"}
_SPELT |= {"inches": "in", "kilonewtons": "kN", "newtons": "N", "megapascals": "MPa"}
_ALSO_WORDS = ("in", "t", "s", "h", "g", "K", "J", "W", "bar", "min", "day", "year")
_COMPARED = (FORCE, LINE_LOAD, MOMENT, LENGTH, STRESS, STIFFNESS["EI"], read_unit("rpm").dimension)
_AT_A_POINT = re.compile(r"\bat (?:the )?(?:point |joint |support |end )?([A-Z]\d?)\b")


def _unit(text: str) -> Unit | None:
    with suppress(QbankError):
        return None if text in _ALSO_WORDS else read_unit(_SPELT.get(text, text))
    return None


def _differ(one: Unit, two: Unit) -> bool:
    return one.dimension == two.dimension and not math.isclose(one.size, two.size)


def _posed(template: Template) -> Iterator[tuple[str, AuthoredText]]:
    """The texts that a student reads before answering."""
    yield "statement", template.statement
    yield from template.picture_texts
    for part in template.parts.values():
        yield f"{part.path}.ask", part.ask
        yield from ((f"{part.path}.choices", option) for option, _ in part.choices)


def typed_unit_flaws(variant: Variant) -> Iterator[Flaw]:
    """A unit typed in the text that is not the unit of the value, or of the answer."""
    template = variant.template
    for path, text in _posed(template):
        for found in _AFTER_A_VALUE.finditer(text.source):
            name, typed = found["name"], _unit(found["unit"])
            own = template.unit_of(name)
            if not typed or not own or not own.factors or name in template.symbols:
                continue
            cure = f"write {{{{ {name} }}}} alone, which prints its unit"
            if _differ(own, typed) or own.dimension != typed.dimension:
                message = f"{name} is in {own}, but the text says {typed} ({cure})"
                yield Flaw(path, message, bool(found["bare"]) and _differ(own, typed))
            elif not found["bare"]:
                yield Flaw(path, f"the unit of {name} is printed twice ({cure})")
    for part, key in zip(variant.parts, variant.keys, strict=True):
        units = [unit for found in _ASKED_IN.findall(part.ask.source) if (unit := _unit(found))]
        if not part.is_numeric or len(units) != 1:
            continue
        if key.answer_type.is_symbolic and not math.isclose(template.units.per(units[0]), 1):
            yield Flaw(
                f"{part.path}.ask",
                f"it wants the answer in {units[0]}, but a formula is always in the working units "
                "(take that out of the ask, or change the template's units)",
            )
        elif not key.answer_type.is_symbolic and _differ(units[0], part.unit):
            yield Flaw(
                f"{part.path}.unit",
                f"the ask wants the answer in {units[0]}, but the key is in {part.unit} "
                f'(write unit = "{units[0].plain()}", or correct the ask)',
                is_certain=not part.per,
            )


def unconverted_flaws(variant: Variant) -> Iterator[Flaw]:
    """A parameter whose unit is only typed after it, so that the model never converts it."""
    template = variant.template
    taken = {(formula.source, size.dimension) for size, formula in model_sizes(template)}
    for found in _AFTER_A_VALUE.finditer(template.statement.source):
        name, unit = found["name"], _unit(found["unit"])
        if not unit or unit.dimension.angle or name not in template.params:
            continue
        is_working_unit = math.isclose(template.units.per(unit), 1)
        if (name, unit.dimension) in taken and not template.unit_of(name) and not is_working_unit:
            yield Flaw(
                f"params.{name}",
                f"the statement gives it in {unit}, but with no unit the model takes it in "
                f'{template.units.unit_of(unit.dimension)} (add unit = "{unit.plain()}", and '
                f"print {{{{ {name} }}}} alone)",
                is_certain=True,
            )


def stated_number_flaws(variant: Variant) -> Iterator[Flaw]:
    """A quantity that the statement gives, where the key comes from some other number."""
    template = variant.template
    unused = sorted(template.stated.intersection(template.params) - _used(template))
    for name in unused:
        if template.params[name].count > 1 and template.params[name].unit:
            yield Flaw(
                f"params.{name}",
                "the statement prints it and it varies, but no answer and no model uses it "
                f"(write {name} where its number is typed, or give it one value)",
            )
    held = _held(variant)
    for text, value, dimension in _stated(variant, unused):
        is_held = any(math.isclose(abs(value), x, rel_tol=5e-3) for x in held.get(dimension, []))
        if dimension in _COMPARED and value and not is_held:
            yield Flaw(
                "statement",
                f"it gives {text}, but the model has no such value (put it in the model, best as a "
                "parameter that both use)",
            )


def _stated(variant: Variant, unused: list[str]) -> Iterator[tuple[str, float, Dimension]]:
    """The statement's fixed quantities, of the kinds that the model has, in the working units."""
    template = variant.template
    # A load may have been left out of the model altogether.
    loads = {FORCE, LINE_LOAD, MOMENT} if template.model_class else set()
    modelled = loads | {size.dimension for size, _ in model_sizes(template)}
    for text, number, typed in typed_quantities(template):
        if typed.dimension in modelled:
            yield text, number * template.units.per(typed), typed.dimension
    bare = {size.dimension for size, each in model_sizes(template) if size.raw and not each.names}
    for name in unused:
        unit, value = template.params[name].unit, variant.in_numbers.value(name)
        is_fixed = template.params[name].count == 1 and isinstance(value, int | float)
        if unit and unit.dimension in bare | loads and is_fixed:
            yield name, value, unit.dimension


def typed_quantities(template: Template) -> Iterator[tuple[str, float, Unit]]:
    """Each number that is typed in the statement with a unit: its text, the number and the unit."""

    def in_symbols(per: re.Match[str]) -> str:
        length = _LENGTHS.get(per["length"], per["length"])
        return f"/{length}²" if per["square"] else f"/{length}"

    ungrouped = re.sub(r"(?<=\d)[, ](?=\d{3}\b)", "", template.statement.source)
    for found in _QUANTITY.finditer(_PER_LENGTH.sub(in_symbols, ungrouped)):
        if unit := _unit(found["unit"]):
            yield found[0], float(found["number"]), unit


def _used(template: Template) -> set[str]:
    answers = set[str]().union(*(part.answer.names for part in template.parts.values()))
    options = {n for path, text in _posed(template) if path != "statement" for n in text.names}
    printed = template.stated.intersection(template.derived)
    return model_names(template) | behind(template, answers | options | printed)


def _held(variant: Variant) -> dict[Dimension, list[float]]:
    """Every size that a statement could fairly quote: the model's, and what they add up to."""
    template, scope = variant.template, variant.in_numbers
    held: dict[Dimension, list[float]] = {dimension: [] for dimension in _COMPARED}
    for size, formula in model_sizes(template):
        if (value := number_in(scope, formula)) is not None and size.dimension in held:
            held[size.dimension].append(value)
    for name in _used(template).intersection([*template.params, *template.derived]):
        unit, value = template.unit_of(name), number_in(scope, expression(name))
        if unit and value is not None and unit.dimension in held:
            held[unit.dimension].append(value)
    lengths = sorted(set(held[LENGTH]))[:60]
    held[LENGTH] += [b - a for a, b in combinations(lengths, 2)]
    held[LENGTH] += _inner_sizes(variant)
    held[LENGTH] += [scope.model.extent()] if scope.model else []
    held[FORCE] += [sum(held[FORCE]), *(w * x for w in held[LINE_LOAD] for x in held[LENGTH])]
    held[FORCE] += [math.hypot(a, b) for a, b in combinations(held[FORCE][:12], 2)]
    # A number that is typed into an expression has no dimension to go by.
    typed = [
        node.value
        for path, formula in expressions(template)
        if not isinstance(formula.tree, ast.Constant) or not path.startswith("model")
        for node in ast.walk(formula.tree)
        if isinstance(node, ast.Constant) and isinstance(node.value, int | float)
    ]
    return {dimension: [abs(x) for x in (*values, *typed)] for dimension, values in held.items()}


def _inner_sizes(variant: Variant) -> list[float]:
    """The bores, radii and clear sizes between walls that follow from the model's outlines."""

    def given(*keys: str) -> list[float]:
        formulas = (each for size, each in model_sizes(variant.template) if size.key in keys)
        return [value for each in formulas if (value := number_in(variant.in_numbers, each))]

    def inside(overall: str, *walls: str) -> list[float]:
        return [size - 2 * wall for size in given(overall) for wall in given("thickness", *walls)]

    diameters = [*given("diameter", "bore"), *inside("diameter")]
    radii = [diameter / 2 for diameter in diameters]
    return [*diameters, *radii, *inside("depth", "flange"), *inside("width", "web")]


def load_sense_flaws(variant: Variant) -> Iterator[Flaw]:
    """A load that the statement sends one way, and the model another."""
    template = variant.template
    loads = [(size, each) for size, each in model_sizes(template) if size.key in OPPOSITE]
    for size, formula in loads:
        value = number_in(variant.in_numbers, formula)
        name = formula.source.lstrip("- ")
        if not value or not re.fullmatch(r"[\w.]+", name):
            continue
        if formula.names:
            mention = rf"\{{\{{ *{re.escape(name)} *\}}\}}"
            value *= math.copysign(1, number_in(variant.in_numbers, expression(name)) or 1)
        else:
            mention = rf"(?<![\d.]){re.escape(name)} ?{template.units.force}[\w/·]*"
        acts = size.key if value > 0 else OPPOSITE[size.key]
        said = sense_beside(template.statement.source, mention)
        is_alone = sum(each.source.lstrip("- ") == name for _, each in loads) == 1
        if is_alone and said and acts not in said:
            yield Flaw(
                size.path,
                f'the model has {name} acting "{acts}", but the statement says "{min(said)}" '
                "(correct one of them)",
            )


def point_flaws(variant: Variant) -> Iterator[Flaw]:
    """An ask about one point, answered by a query about another."""
    for part in variant.parts:
        match part.answer.tree:
            case ast.Call(ast.Name(), [ast.Constant(value=str(point)), *_]):
                asked = _only_point(variant.ask(part))
                if asked and asked != point and re.fullmatch(r"[A-Z]\d?", point):
                    yield Flaw(
                        f"{part.path}.answer",
                        f"the ask is about {asked}, but the answer is at {point} (correct one)",
                    )


def _only_point(ask: str) -> str | None:
    """The B of "Find the reaction at B", unless another is named or B is where a load acts."""
    found = _AT_A_POINT.search(ask)
    if not found or re.search(r"\b(load|couple|due to|under|when)", ask[: found.start()]):
        return None
    return found[1] if set(re.findall(r"\b[A-Z]+\d?\b", ask)) == {found[1]} else None
