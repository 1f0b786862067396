"""The unit-load method, written out: an integral for bending, a table for a truss."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from qbank.units import ANGLE, FORCE, LENGTH
from qbank.working import notation
from qbank.working.exact import Exact, total
from qbank.working.forces import Forces
from qbank.working.linear import Term
from qbank.working.model import Bar, Push
from qbank.working.notation import equations, number
from qbank.working.pen import Pen, Stiffness, listed, name, remark, toward
from qbank.working.steps import Block, Step, Table, Text
from qbank.working.trusses import Inspection
from qbank.working.virtual_work import Integral, VirtualWork
from qbank.working.writing import trusses
from qbank.working.writing.reactions import equilibrium
from qbank.working.writing.solving import summed
from qbank.working.writing.stretches import shown_sign, stretch_name

Source = tuple[str, Exact]  # a part of the movement: its name in the sum, and its size


def unit_load_steps(work: VirtualWork, action: Push, pen: Pen) -> Iterator[Step]:
    turning = bool(action.direction.rotation)
    point = next((p for p, at in pen.model.points.items() if at == action.at), None)
    where = name(point) if point else f"$x = {pen.quantity(action.at.x, LENGTH)}$"
    if point and isinstance(action.host, Bar):
        where = f"end {where} of {name(*action.host.ends)}"
    load = "couple" if turning else "load"
    text = (
        f"Take off the real loads, and apply a unit {load} {toward(action.direction)} at {where}. "
        "Small letters stand for the forces that it causes."
    )
    virtual = replace(pen, virtual=True)
    yield Step(f"A unit {load} at {where}", (Text(text), *virtual_forces(work.virtual, virtual)))

    axis = "" if turning else "horizontal " if action.direction.x else "vertical "
    what = "rotation" if turning else f"{axis}displacement"
    symbol = (r"\theta" if turning else r"\Delta") + f"_{{{notation.label(point or '')}}}" * bool(
        point
    )
    yield Step(f"{what.capitalize()} at {where}", tuple(_sum(work, action, symbol, pen)))


def virtual_forces(forces: Forces, pen: Pen) -> Iterator[Block]:
    """The equilibrium of a structure under a unit action, in brief."""
    if forces.assumed:
        released = " = ".join(map(pen.symbol, forces.assumed))
        yield Text(
            "Any forces in equilibrium with it will serve, so make the structure determinate by "
            f"taking ${released} = 0$."
        )
    if pen.model.kind != "truss":
        yield from equilibrium(forces, forces.stages, pen)
        return
    yield from equilibrium(forces, [s for s in forces.stages if trusses.is_external(s)], pen)
    if idle := [key for s in forces.stages if isinstance(s, Inspection) for key in s.found]:
        yield Text(
            f"By inspection, {listed([name(*key.points) for key in idle])} carry nothing."
            if idle[1:]
            else f"By inspection, {name(*idle[0].points)} carries nothing."
        )
    inside = [s for s in forces.stages if s.relations and not trusses.is_external(s)]
    for title, stages in trusses.grouped(inside, pen):
        yield Text(f"{title}:")
        if len(stages[0].relations) > 2:
            yield from trusses.together(stages[0], forces, pen)
        else:
            yield from trusses.at_joint(stages, forces, pen)


def _sum(work: VirtualWork, action: Push, symbol: str, pen: Pen) -> Iterator[Block]:
    is_truss = pen.model.kind == "truss"
    stiffness = pen.stiffness("EA" if is_truss else "EI")
    dimension = ANGLE if action.direction.rotation else LENGTH
    formulas = {
        r"\sum \frac{F f L}{EA}": is_truss and (work.elastic or not work.misfits),
        r"\sum \int \frac{M m}{EI} \, d x": not is_truss,
        r"\sum \int \frac{N n}{EA} \, d x": work.stretching,
        r"\sum f e": work.misfits,
        r"\sum r s": work.supports,
    }
    parts = [formula for formula, applies in formulas.items() if applies]
    yield Text("By virtual work (or Castigliano's theorem, which gives the same sum):")
    yield equations([symbol, " + ".join(parts)])
    sense = remark(toward(action.direction, work.total))
    sizes = []

    def closing(value: Exact, kind: Stiffness, working: Sequence[str] = ()) -> Block:
        *sides, last = kind.movement(value, dimension)
        sizes.append(value)
        if len(parts) == 1:
            return equations([symbol, *working, *sides, last + sense])
        shown = [*sides, last] if kind.relative else [*sides, last][:2]
        return equations([parts[len(sizes) - 1], *working, *shown])

    if is_truss and parts[0].endswith("{EA}"):
        yield from truss_table(work, stiffness, pen)
        yield closing(work.elastic, stiffness)
    for integrals, kind in ((work.bending, stiffness), (work.stretching, pen.stiffness("EA"))):
        if integrals:
            yield from integrated(integrals, kind, pen)
            shares = [part.size / part.stiffness for part in integrals if part.size]
            working = [notation.signed_sum(kind.over(s * kind.reference) for s in shares)]
            yield closing(total(shares), kind, working if shares[1:] else [])
    for text, terms in _imposed(work, pen):
        yield Text(text)
        sizes.append(total(term.coefficient for term in terms))
        results = pen.movement(sizes[-1], dimension)
        if len(parts) == 1:
            yield equations(summed(symbol, terms, {}, *results[:-1], results[-1] + sense))
        else:
            yield equations(summed(parts[len(sizes) - 1], terms, {}, results[0]))
    if len(parts) > 1:
        *sides, last = pen.movement(work.total, dimension)
        yield Text("In all:")
        yield equations([symbol, notation.added(sizes), *sides, last + sense])


def truss_table(work: VirtualWork, stiffness: Stiffness, pen: Pen) -> Iterator[Block]:
    """Each member's share of the sum, times the reference EA."""
    uniform = all(stiffness.reference == bar.EA for bar, _ in work.bars)
    shares = [size * stiffness.reference for _, size in work.bars]
    figures = notation.figures_for(total(shares), lambda seen: total(map(seen, shares)))
    rows = []
    for (bar, _), share in zip(work.bars, shares, strict=True):
        factors = (bar.length, work.real.values[bar.tension], work.virtual.values[bar.tension])
        ratio = [(bar.EA or stiffness.reference) / stiffness.reference] * (not uniform)
        cells = [*(number(size, figures) for size in (*factors, *ratio)), number(share, figures)]
        rows.append((name(*bar.ends), *(f"${cell}$" for cell in cells)))
    last = ["$F f L$"] if uniform else ["$k$", "$F f L / k$"]
    header = ("Member", pen.heading("$L$", LENGTH), pen.heading("$F$", FORCE), "$f$", *last)
    rows.append(("Sum", *[""] * (len(header) - 2), f"${number(total(shares))}$"))
    note = "" if uniform else " A member's stiffness is $k$ times $EA$."
    yield Text(f"Tension is positive.{note}{stiffness.statement()}")
    yield Table(header, tuple(rows), (len(rows) - 1,))


def integrated(integrals: Sequence[Integral], stiffness: Stiffness, pen: Pen) -> Iterator[Block]:
    """The real and virtual diagrams stretch by stretch, and the integral of each product."""
    action, letter = ("moment", "M") if stiffness.symbol == "EI" else ("axial", "N")
    rows, chains = [], []
    for line, (start, end, real, virtual), rigidity, size in integrals:
        sign = shown_sign(line, action)
        first, second = (notation.polynomial(curve.times(sign)) for curve in (real, virtual))
        stretch, span = stretch_name(line, start, end), f"${number(start)}$ to ${number(end)}$"
        cells = (f"${cell}$" for cell in (first, second, stiffness.of(rigidity)))
        rows.append((stretch, name(line.names[0][0]), span, *cells))
        if real and virtual:
            bounds = f"_{{{number(start)}}}^{{{number(end)}}}"
            over = rf"\frac{{1}}{{{stiffness.of(rigidity)}}}"
            left = rf"{over} \int{bounds} {_factor(first)} {_factor(second)} \, d x"
            primitive = notation.polynomial((real * virtual).antiderivative(), 5)
            share = notation.signed_sum([stiffness.over(size / rigidity * stiffness.reference)])
            chains.append((stretch, left, rf"{over} \left[{primitive}\right]{bounds}", share))
    small = letter.lower()
    yield Text(
        f"Find ${small}$ as ${letter}$ was found, from the forces behind a cut at $x$."
        + stiffness.statement()
    )
    header = ("Stretch", "Origin", "$x$", f"${letter}$", f"${small}$", "Stiffness")
    yield Table(header, tuple(rows))
    for stretch, *sides in chains:
        yield equations([rf"\text{{{stretch}:}} \quad I", *sides])


def _factor(polynomial: str) -> str:
    return notation.enclosed(polynomial)


def _imposed(work: VirtualWork, pen: Pen) -> Iterator[tuple[str, list[Term]]]:
    """The work done through misfits, and through the movements of supports."""
    if work.misfits:
        text = "Here $e$ is how much too long a member is, and $f$ its tension under the unit load."
        for (bar, too_long, heat, alpha), tension in work.misfits:
            heated = Term((alpha, heat, bar.length))
            terms = [term for term in (Term((too_long,)), heated) if term.coefficient]
            size = pen.quantity(total(term.coefficient for term in terms), LENGTH)
            sides = [notation.terms(terms, {})] * bool(heat) + [size]
            text += (
                f" For {name(*bar.ends)}, $e = {' = '.join(sides)}$ and $f = {number(tension)}$."
            )
        yield text, [Term((tension, stretch.size)) for stretch, tension in work.misfits]
    if work.supports:
        text = "Here $s$ is how far a support gives way against $r$, its reaction to the unit load."
        for restraint, force, move in work.supports:
            sides = [pen.quantity(move, ANGLE if restraint.direction.rotation else LENGTH)]
            if spring := restraint.stiffness:
                real, sunk = work.real.values[restraint.reaction], -restraint.settlement
                fraction = (real.sign, rf"\frac{{{number(abs(real))}}}{{{number(spring)}}}")
                sides.insert(0, notation.signed_sum([fraction, (sunk.sign, number(abs(sunk)))]))
            text += (
                f" At {name(restraint.point)}, $s = {' = '.join(sides)}$ and $r = {number(force)}$."
            )
        yield text, [Term((force, move)) for _, force, move in work.supports]
