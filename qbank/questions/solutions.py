"""A variant's worked solution: the model's working, the template's formulas, the author's prose."""

import ast
from collections.abc import Iterator, Sequence

from qbank.questions.arithmetic import FUNCTIONS
from qbank.questions.expressions import Expression
from qbank.questions.formulas import Writer, symbol
from qbank.questions.key import LETTERS, Key
from qbank.questions.parts import Part
from qbank.questions.quantities import latex_number
from qbank.questions.variant import Variant
from qbank.symbolic import has_letters
from qbank.units import Dimension, Unit
from qbank.working.steps import Block, Equation, Step, Table, Text, Working

# Past this many characters of LaTeX, a formula's stages go on lines of their own.
_ONE_LINE = 110


def worked_solution(
    variant: Variant, parts: Sequence[Part] | None = None, method: str | None = None
) -> Working:
    """The working toward ``parts``, or all of them."""
    template = variant.template
    wanted = list(parts or variant.parts)
    working = Working("formulas", (), {})
    if variant.model and (asked := variant.asked(*wanted)):
        working = variant.model.work(asked, variant.captions, method or template.spec.method)

    steps = list(working.steps)
    if prose := variant.fill(template.solution, "solution"):
        steps.insert(0, Step("Approach", (Text(prose),)))
    written: set[str] = set()
    answers = []
    for letter, part, key in zip(LETTERS.lower(), variant.parts, variant.keys, strict=False):
        if part in wanted:
            if blocks := tuple(_part_blocks(variant, part, key, written)):
                steps.append(Step(f"Part ({letter})", blocks))
            answers.append((f"({letter})", variant.ask(part) or part.id, _stated(part, key)))
    steps.append(Step("Answers", (Table(("Part", "Asked", "Answer"), tuple(answers)),)))
    return Working(working.method, tuple(steps), working.answers)


def _stated(part: Part, key: Key) -> str:
    if key.type == "written":
        return "See above"
    if key.options:
        chosen = zip(LETTERS, key.options, strict=False)
        return "; ".join(f"{letter}: {option.text}" for letter, option in chosen if option.right)
    return key.shown()


def _part_blocks(variant: Variant, part: Part, key: Key, written: set[str]) -> Iterator[Block]:
    if prose := variant.fill(part.solution, f"{part.path}.solution"):
        yield Text(prose)
    if key.type == "written":
        yield Text(str(key.value))
    # A count's expression is bookkeeping, so the author's words take its place.
    if part.is_numeric and not (prose and key.type == "count"):
        yield from _derivation(variant, part.id, part.answer, written)
    if any(option.why for option in key.options):
        for letter, option in zip(LETTERS, key.options, strict=False):
            verdict = "right" if option.right else "wrong"
            yield Text(f"**{letter} is {verdict}.** {option.why}".strip())


def _derivation(
    variant: Variant, name: str, formula: Expression, written: set[str]
) -> Iterator[Block]:
    """The formula, its substitution and its result, after those of the values that it uses."""
    template, tree = variant.template, formula.tree
    if formula.source in written or _is_query(tree):
        return
    written.add(formula.source)
    letters = Writer(variant.scope, numbers=False)
    stages = [letters.latex(tree), Writer(variant.scope, numbers=True).latex(tree)]
    for used in letters.used:
        if inner := template.definition(used):
            yield from _derivation(variant, used, inner, written)
    value = variant.scope.evaluate(formula, name)
    if isinstance(tree, ast.Name) or not isinstance(value, int | float):
        return
    if name in template.sayings and (say := variant.fill(template.sayings[name])):
        yield Text(say)

    own = template.unit_of(name)
    found = own.dimension if own else template.check_dimension(formula, None, strict=False)
    units: list[Unit | None] = [None]
    if (
        isinstance(found, Dimension)
        and not has_letters(value)
        and not any(power % 1 for power in found)
    ):
        units = [template.units.unit_of(found)]
        if own and str(own) != str(units[0]):
            # The same number in two spellings of one unit needs saying only once.
            units = [own] if abs(template.units.per(own) - 1) < 1e-9 else [*units, own]
    results = [latex_number(value / template.units.per(u) if u else value, 5, u) for u in units]
    if template.symbols and set(template.symbols).issuperset(letters.used):
        stages = []  # there is nothing to put in, and the formula is its own result
    stages = [stage for stage in dict.fromkeys(stages) if stage != latex_number(value, 5)]
    stages.append(" = ".join(results))
    if sum(map(len, stages)) <= _ONE_LINE:
        yield Equation(" = ".join([symbol(name), *stages]))
    else:
        lines = r" \\ ".join(f"&= {stage}" for stage in stages)
        yield Equation(rf"\begin{{aligned}} {symbol(name)} {lines} \end{{aligned}}")


def _is_query(node: ast.expr) -> bool:
    """Whether this is simply an answer from the model, which its own working has reached."""
    match node:
        case ast.Call(ast.Name("abs"), [inner]) | ast.UnaryOp(ast.USub(), inner):
            return _is_query(inner)
        case ast.Call(ast.Name(name)):
            return name not in FUNCTIONS
    return False
