"""Flexibility coefficients by the unit-load method: a table for a truss, integrals for bending."""

from collections.abc import Iterator, Sequence

from qbank.units import FORCE, LENGTH
from qbank.working import notation
from qbank.working.exact import Exact, total
from qbank.working.indeterminate.compatibility import Flexibility, Reach
from qbank.working.indeterminate.writing import joints
from qbank.working.indeterminate.writing.formulas import FIGURES, factor
from qbank.working.indeterminate.writing.tables import banded, maths
from qbank.working.linear import Term
from qbank.working.notation import enclosed, equations, fraction, number, signed_sum
from qbank.working.pen import Pen, Stiffness, name
from qbank.working.steps import Block, Text
from qbank.working.writing.stretches import shown_sign, stretch_name

Part = tuple[tuple[int, str], Exact]  # a term of a coefficient: as it is written, and its size


def gap(i: int, j: int) -> str:
    pair = f"{i}{', ' * (max(i, j) > 9)}{j}"
    return f"f_{{{pair}}}" if j else rf"\Delta_{{{i}}}"


def stiffness(pen: Pen) -> Stiffness:
    return pen.stiffness("EA" if pen.model.kind == "truss" else "EI")


def _pairs(method: Flexibility) -> list[tuple[int, int]]:
    numbers = range(1, len(method.cases))
    return [(i, 0) for i in numbers] + [(i, j) for i in numbers for j in numbers if i <= j]


def blocks(method: Flexibility, pen: Pen) -> Iterator[Block]:
    truss, symmetric = pen.model.kind == "truss", ", and equals $f_{j i}$" * (len(method.cases) > 2)
    yield Text(
        r"In the released structure, $\Delta_{i}$ is the movement along $X_{i}$ before any "
        f"redundant acts. $f_{{i j}}$ is that caused by $X_{{j}} = 1${symmetric}. By virtual work:"
    )
    yield equations(*_rules(method, pen))
    yield from joints.misfits(pen)
    if truss:
        yield from _member_table(method, pen)
    for reaches, action in ((method.bending, "moment"), (method.stretching, "axial")):
        if reaches:
            yield from _diagram_table(reaches, action, pen)
    yield from _supports(method, pen)
    scale = stiffness(pen).symbol
    for i, j in _pairs(method):
        parts = [part for part in _parts(method, i, j, pen) if part[1]]
        sides = [signed_sum(text for text, _ in parts)]
        if parts[1:]:
            sides.append(notation.added(size for _, size in parts))
        sides.append(number(method.gaps[i, j]))
        yield equations([f"{scale} {gap(i, j)}", *dict.fromkeys(sides)])


def _rules(method: Flexibility, pen: Pen) -> Iterator[list[str]]:
    pairs = _pairs(method)
    for left, small, loaded in ((r"\Delta_{i}", False, True), ("f_{i j}", True, False)):
        first = {c: f"{c.lower()}_{{j}}" if small else f"{c}_{{0}}" for c in "MN"}
        force = "u_{j}" if small else "F_{0}"
        sources = {
            rf"\sum \frac{{{force} u_{{i}} L}}{{EA}}": pen.model.kind == "truss",
            rf"\sum \int \frac{{{first['M']} m_{{i}}}}{{EI}} \, d x": method.bending,
            rf"\sum \int \frac{{{first['N']} n_{{i}}}}{{EA}} \, d x": method.stretching,
            rf"\sum {'u' if pen.model.kind == 'truss' else 'n'}_{{i}} e": loaded
            and pen.model.stretches,
            rf"\sum r_{{i}} s_{{{'j' if small else 0}}}": any(
                method.yielding(i, j) for i, j in pairs if bool(j) == small
            ),
        }
        yield [left, " + ".join(rule for rule, applies in sources.items() if applies)]


def _member_table(method: Flexibility, pen: Pen) -> Iterator[Block]:
    kind, bars = stiffness(pen), pen.model.bars
    uniform, loaded = (
        all(kind.reference == bar.EA for bar in bars),
        any(method.cases[0].values.values()),
    )
    cases = range(not loaded, len(method.cases))
    letters = {n: f"u_{{{n}}}" if n else "F_{0}" for n in cases}
    header = ["Member", pen.heading("$L$", LENGTH), *["$k$"] * (not uniform)]
    header += [f"${letters[n]}$" if n else pen.heading("$F_{0}$", FORCE) for n in cases]
    columns = [[name(*bar.ends) for bar in bars], _cells([bar.length for bar in bars])]
    if not uniform:
        columns.append(_cells([(bar.EA or kind.reference) / kind.reference for bar in bars]))
    columns += [_cells([method.cases[n].values[bar.tension] for bar in bars]) for n in cases]
    sums = ["Sum", *[""] * (len(columns) - 1)]
    for i, j in (pair for pair in _pairs(method) if pair[1] in cases):
        shares = [size * kind.reference for _, size in method.work(i, j).bars]
        figures = notation.figures_for(total(shares), lambda seen, s=shares: total(map(seen, s)))  # type: ignore[misc]
        product = f"{letters[i]}^{{2}}" if i == j else " ".join(letters[n] for n in sorted((i, j)))
        header.append(f"${product} L{' / k' * (not uniform)}$")
        columns.append(_cells(shares, figures))
        sums.append(f"${number(total(shares))}$")
    note = "" if uniform else " A member's stiffness is $k$ times $EA$."
    yield Text(
        f"{'The loads cause tensions $F_{0}$, and' if loaded else 'Here'} $X_{{i}} = 1$ causes "
        f"tensions $u_{{i}}$.{note}{kind.statement()}"
    )
    yield from banded(header, [*zip(*columns, strict=True), sums], [len(bars)])


def _cells(values: Sequence[Exact], figures: int = notation.FIGURES) -> list[str]:
    return [f"${number(value, figures)}$" for value in values]


def _curves(reach: Reach, action: str) -> list[str]:
    sign = shown_sign(reach.line, action)
    return [notation.polynomial(curve.times(sign), 5) for curve in reach.curves]


def _diagram_table(reaches: Sequence[Reach], action: str, pen: Pen) -> Iterator[Block]:
    kind = pen.stiffness("EI" if action == "moment" else "EA")
    letter, words = ("M", "bending moment") if action == "moment" else ("N", "tension")
    rows = [
        (
            stretch_name(reach.line, reach.start, reach.end),
            name(reach.line.names[0][0]),
            f"${number(reach.start)}$ to ${number(reach.end)}$",
            *maths(kind.of(reach.stiffness), *_curves(reach, action)),
        )
        for reach in reaches
    ]
    cases = [f"{letter.lower()}_{{{n}}}" for n in range(1, len(reaches[0].curves))]
    header = ("Stretch", "Origin", "$x$", "Stiffness", *maths(f"{letter}_{{0}}", *cases))
    sign = ""
    if action == "moment":
        upright = any(not reach.line.direction.x for reach in reaches)
        sign = (
            " Sagging is positive" + ", or on a column, tension to the right of $x$" * upright + "."
        )
    yield Text(
        f"Cut at $x$, and find the {words} from the forces behind the cut: ${letter}_{{0}}$ from the "
        f"loads, and ${letter.lower()}_{{i}}$ from $X_{{i}} = 1$.{sign}{kind.statement()}"
    )
    yield from banded(header, rows)


def _supports(method: Flexibility, pen: Pen) -> Iterator[Block]:
    gives = {(r, j): moved for i, j in _pairs(method) for r, _, moved in method.yielding(i, j)}
    if not gives:
        return
    yield Text(
        "A support that is kept has a reaction $r_{i}$ from $X_{i} = 1$. It gives way by $s$ against "
        "that direction: its settlement, and for a spring its force over its stiffness."
    )
    chains = []
    for (support, j), moved in gives.items():
        force, sunk = method.cases[j].values[support.reaction], -support.settlement * (not j)
        parts = [(sunk.sign, notation.operand(abs(sunk), FIGURES))]
        if support.stiffness:
            ratio = fraction(number(abs(force), FIGURES), number(support.stiffness, FIGURES))
            parts.insert(0, (force.sign, ratio))
        left = rf"s_{{{j}}} \text{{ at {name(support.point)}}}"
        chains.append([left, signed_sum(parts), number(moved)])
    yield from joints.block(chains)


def _parts(method: Flexibility, i: int, j: int, pen: Pen) -> Iterator[Part]:
    """Each term of a coefficient, times the reference stiffness."""
    reference = method.reference
    if pen.model.kind == "truss":
        size = method.elastic(i, j) * reference
        yield (size.sign, notation.operand(abs(size))), size
    for reaches, action in ((method.bending, "moment"), (method.stretching, "axial")):
        for reach in reaches:
            curves, ratio = _curves(reach, action), reach.stiffness / reference
            factors = [enclosed(curves[n]) for n in sorted((i, j)) if curves[n] != "1"]
            integrand = f"{factors[0]}^{{2}}" if i == j and factors else " ".join(factors)
            limits = f"_{{{number(reach.start)}}}^{{{number(reach.end)}}}"
            over = "" if ratio == 1 else fraction("1", number(ratio, FIGURES))
            if action == "axial":
                over = fraction(number(reference, FIGURES), number(reach.stiffness, FIGURES))
            text = rf"{over} \int{limits} {integrand} \, d x".strip()
            yield (1, text), reach.integral(i, j) / ratio
    yielding = [Term((force, moved)) for _, force, moved in method.yielding(i, j)]
    for term in (*method.misfits(i, j), *yielding):
        factors = [factor(abs(each)) for each in (reference, *term.factors) if abs(each) != 1]
        text = r" \times ".join(factors) or "1"
        yield (term.coefficient.sign, text), term.coefficient * reference
