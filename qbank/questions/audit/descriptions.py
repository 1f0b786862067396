"""Words of the text that describe something other than what the model or a query has."""

import ast
import re
from collections.abc import Iterator

from qbank.expressions.flaw import Flaw
from qbank.kinds.question_text import PartText, QuestionText, without_markup
from qbank.query import Query
from qbank.questions.audit.sources import model_sizes, part_of
from qbank.questions.parts import Part
from qbank.questions.scope import Scope
from qbank.questions.variant import Variant

# A key of the model, and the words before a value which show that it is meant for another.
_MISTAKEN = {
    "diameter": ("radius", "double it"),
    "heat": ("cools|cooled|falls|drops|fall|drop|lowered", "a fall in temperature is negative"),
}
# An argument of a query, and the words of an ask that want its opposite.
_OTHER_SIDE = {
    "left": r"(?:just|immediately) (?:to the )?right",
    "right": r"(?:just|immediately) (?:to the )?left",
    "top": r"\bbottom\b",
    "bottom": r"\btop\b",
}
_RANGE = re.compile(r"(?:between|from) ([-+]?\d+)°? (?:and|to|up to) ([-+]?\d+)°")


def description_flaws(variant: Variant) -> Iterator[Flaw]:
    template = variant.template
    for size, formula in model_sizes(template):
        if size.key in _MISTAKEN and formula.source in template.params:
            words, cure = _MISTAKEN[size.key]
            pattern = rf"\b({words})(?: of| by| is)? \{{\{{ *{formula.source} *\}}\}}"
            if found := re.search(pattern, template.statement.source):
                yield Flaw(
                    size.path,
                    f'the statement has "{found[1]}" for {formula.source}, but the model takes it '
                    f"as {size.key} ({cure})",
                )


def wording_flaws(variant: Variant) -> Iterator[Flaw]:
    """What the model itself finds, on reading the question."""
    scope = variant.in_numbers
    if scope.model is None:
        return
    statement = without_markup(variant.statement)
    asks = [without_markup(variant.ask(part)) for part in variant.parts]
    asked, part_texts = list[Query](), list[PartText]()
    for part, ask in zip(variant.parts, asks, strict=True):
        scope.evaluate(part.answer, f"{part.path}.answer")
        asked += scope.asked_by(part.answer)
        if part.is_numeric and (found := _part_text(scope, part, ask)):
            part_texts.append(found)
    text, units = " ".join([statement, *asks]), variant.template.units
    question = QuestionText(statement, text, tuple(part_texts), tuple(dict.fromkeys(asked)), units)
    yield from scope.model.wording_flaws(question)


def _part_text(scope: Scope, part: Part, ask: str) -> PartText | None:
    """The part, if its answer is one query under any minus signs, abs() and names."""
    node, is_reversed, is_magnitude = part.answer.tree, False, part.positive == "either"
    while True:
        match node:
            case ast.UnaryOp(ast.USub(), operand):
                node, is_reversed = operand, not is_reversed
            case ast.Call(ast.Name("abs"), [operand]):
                node, is_magnitude = operand, True
            case ast.Name(name) if name not in scope.template.unknowns and (
                definition := scope.template.definition(name)
            ):
                node = definition.tree
            case ast.Call(ast.Name(name), args) if name in scope.template.queries:
                query = Query(name, tuple(scope.evaluate(part_of(arg), "") for arg in args))
                return PartText(part.path, ask, query, is_reversed, is_magnitude)
            case _:
                return None


def range_flaws(variant: Variant) -> Iterator[Flaw]:
    """An angle that lies outside the range which its ask gives."""
    for part, key in zip(variant.parts, variant.keys, strict=True):
        found = _RANGE.search(without_markup(variant.ask(part)).replace("−", "-"))
        if not found or str(part.unit) != "°" or isinstance(key.value, str):
            continue
        low, high = sorted(map(float, found.groups()))
        if part.positive != "either" and not low - 1e-6 <= key.value <= high + 1e-6:
            yield Flaw(
                f"{part.path}.answer",
                f'the ask says "{found[0]}", but the key is {key.value:.4g}° '
                "(bring the answer into that range, or correct the ask)",
            )


def query_flaws(variant: Variant) -> Iterator[Flaw]:
    """An answer that is one query, put to the wrong side or to nothing."""
    model = variant.in_numbers.model
    for part, key in zip(variant.parts, variant.keys, strict=True):
        if not (model and part.answer.queries and isinstance(part.answer.tree, ast.Call)):
            continue
        ask, path = variant.ask(part).lower(), f"{part.path}.answer"
        queries = variant.asked(part)[-1:] if len(part.answer.queries) == 1 else []
        for query in queries:
            for word in set(query.args).intersection(_OTHER_SIDE) - set(model.senses(query)):
                found = re.search(_OTHER_SIDE[str(word)], ask)
                if found and not re.search(rf"\b{word}\b", ask):
                    yield Flaw(path, f'the ask says "{found[0]}", not "{word}" (correct one)')
            if ask and not query.args and model.senses(query) and key.value == 0:
                yield Flaw(path, f"{query} is 0 on this model (check the query and the loads)")
