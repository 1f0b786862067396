"""A variant's worked solution: the model's working, the template's formulas, the author's prose."""

import ast
import math
from collections.abc import Iterator, Sequence
from itertools import chain, takewhile
from typing import NamedTuple

from qbank.drawing.display_units import DisplayUnits
from qbank.expressions.arithmetic import FUNCTIONS
from qbank.expressions.expression import Expression
from qbank.questions.formulas import (
    FormulaReader,
    figures_of,
    is_given,
    latex_quantity,
    symbol,
    symbol_in,
)
from qbank.questions.givens import names_behind
from qbank.questions.inverse_working import InverseWorking
from qbank.questions.key import LETTERS, Key
from qbank.questions.part_headings import step_reaching, titled
from qbank.questions.parts import Part
from qbank.questions.template import Template
from qbank.questions.variant import Variant
from qbank.symbolic import has_letters
from qbank.units import Dimension, Unit
from qbank.working.calculation import Calculation
from qbank.working.exact import Exact
from qbank.working.notation import equations
from qbank.working.rounding import FIGURES, MOST_FIGURES, figures_for
from qbank.working.steps import Block, Step, Table, Text, Working
from qbank.working.worksheet import Worksheet


class _AskedPart(NamedTuple):
    letter: str
    part: Part
    key: Key


def worked_solution(
    variant: Variant, parts: Sequence[Part] | None = None, method: str | None = None
) -> Working:
    """The working toward ``parts``, or all of them."""
    template = variant.template
    wanted = list(parts or variant.parts)
    working = Working("formulas", (), {})
    if variant.model and (asked := variant.asked(*wanted)):
        working = variant.model.work(asked, variant.formatter, method or template.spec.method)

    sheet = Worksheet(working.method)
    sheet.answers = dict(working.answers)
    if prose := variant.fill(template.solution, "solution"):
        sheet.step("Approach", prose)
    if not variant.model and (data := list(_data(variant, wanted))):
        sheet.step("Given", "; ".join(data) + ".")
    findings = [InverseWorking(variant, sought) for sought in template.unknowns.values()]
    for finding in findings:
        finding.write_finding(sheet, method or template.spec.method)
    lettered = zip(LETTERS.lower(), variant.parts, variant.keys, strict=False)
    asked_parts = [_AskedPart(*each) for each in lettered if each[1] in wanted]
    _write_parts(sheet, variant, asked_parts, working.steps, findings)
    answers = tuple(
        (f"({letter})", variant.ask(part) or part.id, key.answer_type.conclusion(key))
        for letter, part, key in asked_parts
    )
    sheet.write("Answers", [Table(("Part", "Asked", "Answer"), answers)])
    return sheet.working()


def _write_parts(
    sheet: Worksheet,
    variant: Variant,
    parts: Sequence[_AskedPart],
    steps: Sequence[Step],
    findings: Sequence[InverseWorking],
) -> None:
    """Write the model's steps, titled with the parts that they answer, and the other parts."""
    template, wanted = variant.template, [each.part for each in parts]
    written: set[tuple[str, str]] = set()
    unasked = _unasked_steps(template, wanted)
    # The first parts may need nothing from the model, and then come before its working.
    opening = parts if steps and not unasked else ()
    early = list(takewhile(lambda each: not variant.asked(each.part), opening))
    for letter, part, key in early:
        sheet.write(f"Part ({letter})", _part_blocks(variant, part, key, written))
    if steps:
        fed = _fed_to_the_model(template, wanted)
        blocks = (_derivation(variant, name, template.derived[name][0], written) for name in fed)
        sheet.write("Values to start from", chain.from_iterable(blocks))

    later = parts[len(early) :]
    reached = {
        each.letter: step_reaching(variant, each.part, each.key, steps)
        for each in later
        if _is_query(each.part.answer.tree)
    }
    for number, step in enumerate(steps):
        here = [each for each in later if reached.get(each.letter) == number]
        notes = [_part_blocks(variant, part, key, written) for _, part, key in here]
        title = titled(step.title, [each.letter for each in here])
        sheet.write(title, chain(step.blocks, *notes))
    for finding in findings:
        sheet.write("Check", finding.check())
    for part in unasked:
        sheet.write("On the way", _unasked_blocks(variant, part, written))
    for letter, part, key in later:
        if reached.get(letter) is None:
            sheet.write(f"Part ({letter})", _part_blocks(variant, part, key, written))


def _fed_to_the_model(template: Template, wanted: Sequence[Part]) -> list[str]:
    """The derived values that the model uses, and that a student has to work out first."""
    values = list(template.size_keys.model_values(template.spec.model))
    is_hidden = "all" in template.spec.figure.hide
    used = set[str]().union(*(names_behind(template, value.raw) for value in values))
    undrawn = set[str]().union(
        *(names_behind(template, value.raw) for value in values if is_hidden or not value.dimension)
    )
    formulas = [part.answer for part in wanted if part.is_numeric]
    later = set[str]().union(*(template.reach(each) for each in formulas if not each.queries))
    fed = []
    for name, (formula, _) in template.derived.items():
        behind = template.reach(formula) | {name}
        if name not in used or is_given(template, name) or behind & set(template.unknowns):
            continue
        sources = behind & set(template.params)
        is_from_text = sources <= template.stated and all(map(template.unit_of, sources))
        if name in later or (sources and is_from_text and name in undrawn):
            fed.append(name)
    return fed


def _unasked_steps(template: Template, wanted: Sequence[Part]) -> list[Part]:
    """The parts that an excerpt leaves out, and that the ``wanted`` ones are worked out from."""
    used = set[str]().union(*(template.reach(part.answer) for part in wanted))
    used -= {*template.parts, *template.params, *template.derived}
    return [part for part in template.all_parts.values() if part.id in used and part.is_numeric]


def _unasked_blocks(variant: Variant, part: Part, written: set[tuple[str, str]]) -> Iterator[Block]:
    yield Text(f"{variant.ask(part)} Call it ${symbol(part.id)}$.".strip())
    # The model's working has reached a query, so only its value is repeated.
    if _is_query(part.answer.tree) and not (part.per or variant.template.symbols):
        value = _in_unit(variant.template, variant.scope.value(part.id), part.unit)
        yield equations([symbol(part.id), value])
    if prose := variant.fill(part.solution, f"{part.path}.solution"):
        yield Text(prose)
    yield from _derivation(variant, part.id, part.answer, written)


def _part_blocks(
    variant: Variant, part: Part, key: Key, written: set[tuple[str, str]]
) -> Iterator[Block]:
    if prose := variant.fill(part.solution, f"{part.path}.solution"):
        yield Text(prose)
    # A count's expression is bookkeeping, so the author's words take its place.
    if part.is_numeric and not (prose and key.answer_type.is_whole):
        yield from _derivation(variant, part.id, part.answer, written)
    yield from map(Text, key.answer_type.explanations(key))


def _derivation(
    variant: Variant, name: str, formula: Expression, written: set[tuple[str, str]]
) -> Iterator[Block]:
    """The formula, its substitution and its result, after those of the values that it uses."""
    template, tree = variant.template, formula.tree
    if (name, formula.source) in written or _is_query(tree):
        return
    if name in template.unknowns and formula is template.definition(name):
        return  # it has steps of its own
    written.add((name, formula.source))
    own = template.unit_of(name)
    reader = FormulaReader(variant.scope, in_degrees=str(own) == "°")
    calculation = reader.read(tree)
    for used in reader.used:
        if (inner := template.definition(used)) and not is_given(template, used):
            yield from _derivation(variant, used, inner, written)
    value = variant.scope.evaluate(formula, name)
    if isinstance(tree, ast.Name) or not isinstance(value, int | float):
        return
    if name in template.sayings and (say := variant.fill(template.sayings[name])):
        yield Text(say)

    found = own.dimension if own else template.check_dimension(formula, None, strict=False)
    units: Sequence[Unit | None] = [None]
    if reader.in_degrees and reader.has_degrees:
        units = [own]
    elif isinstance(found, Dimension) and not has_letters(value) and not any(n % 1 for n in found):
        units = _units(template, found, own)
    stages = [calculation.in_letters, _substituted(template, calculation, value, units[0])]
    if template.symbols and set(template.symbols).issuperset(reader.used):
        stages = []  # there is nothing to put in, and the formula is its own result
    results = (_in_unit(template, value, unit) for unit in units)
    yield equations([symbol_in(template, name), *stages, *results])


def _substituted(template: Template, tree: Calculation, value: float, unit: Unit | None) -> str:
    """The formula with the fewest figures that give ``value`` as it is printed in ``unit``."""
    if template.symbols:
        return tree.to_figures()
    size = Exact(template.units.per(unit) if unit else 1.0)
    figures = figures_for(Exact(float(value)) / size, lambda seen: tree.redone(seen) / size)
    return tree.to_figures(figures)


def _units(template: Template, dimension: Dimension, own: Unit | None) -> list[Unit]:
    """The unit that the arithmetic is done in, then the author's if that is another."""
    working = DisplayUnits(template.units).for_masses(dimension).unit(dimension)
    if own is None:
        return [working]
    return [own] if math.isclose(own.size, working.size) else [working, own]


def _in_unit(template: Template, value: float, unit: Unit | None, figures: int = FIGURES) -> str:
    return latex_quantity(value / template.units.per(unit) if unit else value, unit, figures)


def _data(variant: Variant, parts: Sequence[Part]) -> Iterator[str]:
    """Each given number under the letter that the formulas use, and in their units."""
    template = variant.template
    needed = [name for part in parts if part.is_numeric for name in part.answer.names]
    for name in needed:
        if (inner := template.definition(name)) and not is_given(template, name):
            needed += inner.names.difference(needed)
    for name in (*template.params, *template.derived):
        if name not in needed or not is_given(template, name):
            continue
        value, own = variant.scope.value(name), template.unit_of(name)
        if own and isinstance(value, int | float) and not has_letters(value):
            forms = [_in_unit(template, value, own, MOST_FIGURES)]
            if len(units := _units(template, own.dimension, own)) > 1 and str(own) != "°":
                forms.append(_in_unit(template, value, units[0], figures_of(variant.scope, name)))
            yield f"${' = '.join([symbol(name), *forms])}$"


def _is_query(node: ast.expr) -> bool:
    """Whether this is simply an answer from the model, which its own working has reached."""
    match node:
        case ast.Call(ast.Name("abs"), [inner]) | ast.UnaryOp(ast.USub(), inner):
            return _is_query(inner)
        case ast.Call(ast.Name(name)):
            return name not in FUNCTIONS
    return False
