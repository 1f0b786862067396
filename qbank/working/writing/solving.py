"""Equations written out, rearranged and solved."""

from collections.abc import Callable, Iterator, Sequence

from qbank.working import notation
from qbank.working.bodies import Balance
from qbank.working.exact import ONE, ZERO, Exact
from qbank.working.linear import Relation, Stage, Term, Unknown, Values
from qbank.working.notation import equations, fraction, number, operand
from qbank.working.pen import Pen, listed, name, remark
from qbank.working.polynomial import Polynomial
from qbank.working.steps import Block, Equation, Text

_WIDEST_FRACTION = 44

Chain = Sequence[str]


def heading(relation: Relation) -> list[str]:
    """What a relation is the sum of."""
    if not isinstance(relation, Balance):
        return []
    if relation.about:
        return [rf"\sum M_{{{notation.label(relation.about[0])}}}"]
    x, y, _ = relation.direction
    return [rf"\sum F_{{{'n' if x and y else 'x' if x else 'y'}}}"]


def instruction(balance: Balance) -> str:
    """``take moments about A``."""
    if balance.about:
        return f"take moments about {name(balance.about[0])}"
    x, y, _ = balance.direction
    if x and y:
        return f"resolve along $n$, whose direction cosines are $({number(x)}, {number(y)})$"
    return "resolve horizontally" if x else "resolve vertically"


def solved(
    stage: Stage,
    values: Values,
    pen: Pen,
    head: Callable[[Relation], list[str]] = heading,
) -> Iterator[Block]:
    """A stage's equations and their solution. ``values`` holds all that they refer to."""
    known = {key: value for key, value in values.items() if key not in stage.found}
    if len(stage.relations) == 1:
        yield equations(*alone(stage, values, pen, head))
        return
    stated = [[*head(r), _stated(r, known, pen), "0"] for r in stage.relations]
    yield equations(*stated)
    if any(_needs_collecting(relation, known) for relation in stage.relations):
        yield Text("With the known values put in, and the terms collected:")
        yield equations(*(_reduced(relation, known, pen) for relation in stage.relations))
    if len(stage.found) == 2 == len(stage.relations[0].open(known)):
        yield from _by_substitution(stage, known, pen)
        return
    yield Text(f"Solving these together for {listed([f'${pen.symbol(u)}$' for u in stage.found])}:")
    yield equations(*([pen.symbol(key), pen.result(key, v)] for key, v in stage.found.items()))


def _needs_collecting(relation: Relation, known: Values) -> bool:
    terms = _present(relation, known)
    worked_out = all(
        len(t.factors) <= 1 + bool(t.unknown) and t.unknown not in known for t in terms
    )
    return not worked_out or len(terms) > len(relation.open(known)) + 1


def _by_substitution(stage: Stage, known: Values, pen: Pen) -> Iterator[Block]:
    first, second = stage.relations
    (one, a), (other, b) = first.open(known).items()
    constant, slope = -first.rest(known) / a, -b / a
    terms = [term for term in (Term((constant,)), Term((slope,), other)) if term.coefficient]
    row = second.open(known)
    times = row.get(other, ZERO) + row.get(one, ZERO) * slope
    equals = -second.rest(known) - row.get(one, ZERO) * constant
    value = stage.found[other]
    figures = notation.figures_for(value, lambda seen: seen(equals) / seen(times))
    left = notation.signed_sum([notation.multiple(times, pen.symbol(other), figures)])
    rearranged = notation.terms(terms, {}, figures, pen.symbol)
    yield Text(f"The first gives ${pen.symbol(one)} = {rearranged}$. Put that in the second:")
    yield equations(
        *[[left, number(equals, figures)]] * (times != 1),
        [pen.symbol(other), pen.result(other, value)],
        summed(pen.symbol(one), terms, stage.found, pen.result(one, stage.found[one])),
    )


def alone(
    stage: Stage, values: Values, pen: Pen, head: Callable[[Relation], list[str]] = heading
) -> list[Chain]:
    """An equation in one unknown: as it stands, and then solved with the numbers put in."""
    (relation,), ((unknown, value),) = stage.relations, stage.found.items()
    known = {key: size for key, size in values.items() if key != unknown}
    symbol, result = pen.symbol(unknown), pen.result(unknown, value)
    rest = _moved_over(relation, unknown, known)
    times = abs(relation.coefficients[unknown])
    figures = notation.figures_for(
        value, lambda seen: notation.evaluated(rest, known, seen) / seen(times)
    )
    stated = _stated(relation, known, pen, figures)
    first, top = [*head(relation), stated, "0"], notation.terms(rest, known, figures)
    if not rest:
        return [first] if stated == symbol else [first, [symbol, result]]
    if times == 1:
        return [first, [symbol, top, result]]
    if notation.width(top) <= _WIDEST_FRACTION and value.form is None:
        return [first, [symbol, fraction(top, number(times, figures)), result]]
    whole = value * times
    figures = notation.figures_for(value, lambda seen: seen(whole) / seen(times))
    left = f"{operand(times, figures)} {symbol}"
    product = [left, notation.worked(rest, known, figures), number(whole, figures)]
    return [first, product, [symbol, result]]


def _present(relation: Relation, known: Values) -> list[Term]:
    return [term for term in relation.terms if not term.unknown or known.get(term.unknown, True)]


def _stated(relation: Relation, known: Values, pen: Pen, figures: int = notation.FIGURES) -> str:
    terms = _present(relation, known)
    ordered = _positive_first(terms) if isinstance(relation, Balance) else terms
    return notation.terms(ordered, {}, figures, pen.symbol)


def _moved_over(relation: Relation, unknown: Unknown, known: Values) -> list[Term]:
    """The other side of the equation, with each load's product worked out."""
    sign = -relation.coefficients[unknown].sign
    others = (term for term in _present(relation, known) if term.unknown != unknown)
    return _positive_first([Term((term.coefficient * sign,), term.unknown) for term in others])


def _positive_first(terms: list[Term]) -> list[Term]:
    """A sum reads best when it does not open with a minus."""
    lead = next((n for n, term in enumerate(terms) if term.coefficient > 0), None)
    if not lead:
        return terms
    return sorted(terms, key=lambda term: term.coefficient < 0)


def _reduced(relation: Relation, known: Values, pen: Pen) -> Chain:
    row = relation.open(known).items()
    left = notation.signed_sum(notation.multiple(c, pen.symbol(key), 5) for key, c in row)
    return [left, number(-relation.rest(known), 5)]


def summed(left: str, terms: Sequence[Term], known: Values, *results: str) -> Chain:
    """``left = terms = results``, to as many figures as make it add up."""
    return [left, notation.worked(terms, known), *results]


def root(left: str, curve: Polynomial, x: Exact, result: str) -> Equation:
    """``left = curve = 0``, solved for ``x``."""
    figures, formula = notation.FIGURES, []
    if x.form is None and curve.degree in (1, 2):
        figures, text = (_linear if curve.degree == 1 else _quadratic)(curve, x)
        formula = [text] if text else []
    elif x.form is None:
        result += remark("by trial")
    return equations([left, notation.polynomial(curve, figures), "0"], ["x", *formula, result])


def _linear(curve: Polynomial, x: Exact) -> tuple[int, str]:
    top, bottom = -curve.coefficients[0], curve.coefficients[1]
    top, bottom = top * bottom.sign, abs(bottom)
    figures = notation.figures_for(x, lambda seen: seen(top) / seen(bottom))
    ratio = fraction(number(top, figures), number(bottom, figures))
    return figures, ratio if top and bottom != 1 else ""


def _quadratic(curve: Polynomial, x: Exact) -> tuple[int, str]:
    c, b, a = (size * curve.coefficients[2].sign for size in curve.coefficients)
    if x and not c:  # the other root is zero
        return _linear(Polynomial.of(b, a), x)
    sign = (x + b / (a * 2)).sign

    def redo(seen: notation.Rounding) -> Exact:
        square = seen(b) ** 2 - seen(a) * seen(c) * 4
        return (abs(square).sqrt() * sign - seen(b)) / (seen(a) * 2)

    figures = notation.figures_for(x, redo)
    if not b:
        ratio = _linear(Polynomial.of(c, a), x * x)[1] if figures == notation.FIGURES else ""
        ratio = ratio or number(x * x, figures)
        return figures, notation.signed_sum([(sign, rf"\sqrt{{{ratio}}}")])
    square = notation.terms([Term((abs(b),), power=2), Term((-ONE * 4, a, c))], {}, figures)
    top = notation.signed_sum([(-b.sign, number(abs(b), figures)), (sign, rf"\sqrt{{{square}}}")])
    return figures, rf"\frac{{{top}}}{{2 \times {number(a, figures)}}}"
