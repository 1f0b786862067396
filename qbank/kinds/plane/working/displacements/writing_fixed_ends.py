"""Fixed-end moments from the standard formulas, and what a pinned end does to them."""

from collections.abc import Iterator

from qbank.kinds.plane.working.displacements import standard_formulas as formulas
from qbank.kinds.plane.working.displacements.analysis import Displacements
from qbank.kinds.plane.working.displacements.skeleton import drift
from qbank.kinds.plane.working.displacements.span_loads import fixed_end
from qbank.kinds.plane.working.displacements.spans import UniformSpan
from qbank.kinds.plane.working.displacements.writing_joints import (
    JointNotation,
    bent,
    gradients,
    names,
)
from qbank.kinds.plane.working.exact_structure import ALONG
from qbank.kinds.plane.working.notation import StructureNotation, name, toward
from qbank.phrasing import listed
from qbank.units import LENGTH, MOMENT
from qbank.working import calculation
from qbank.working.linear import Unknown
from qbank.working.notation import equations, fraction, number
from qbank.working.steps import Block, Text
from qbank.working.worksheet import Worksheet


def marked(force: Unknown, mark: str, writer: StructureNotation) -> str:
    return f"{writer.symbol(force)}^{{{mark}}}"


def write_fixed_end_moments(sheet: Worksheet, basis: Displacements, writer: JointNotation) -> None:
    """Write each span's fixed-end moments, from the standard formulas."""
    blocks: list[Block] = []
    used: list[formulas.StandardFormula] = []
    idle = [span for span in bent(basis) if not (basis.loads[span] or basis.settling(span))]
    for span in (span for span in bent(basis) if span not in idle):
        chains = []
        for end, near in enumerate(span.ends):
            parts = [formulas.of_load(w, fixed_end, span.length, end) for w in basis.loads[span]]
            parts.append(_settling(basis, span))
            used += parts
            key, sides = span.moment(near), formulas.sides(parts, writer.model.in_symbols)
            chains.append(
                [marked(key, "F", writer), *sides, writer.quantity(basis.fixed[key], MOMENT)]
            )
        blocks += [Text(_about(basis, span, writer)), equations(*chains)]
    if idle:
        blocks.append(Text(f"No load acts across {names(idle)}, so there $M^{{F}} = 0$."))
    opening = "Clamp both ends of each span, and use the standard results."
    if used:
        legend = "" if writer.model.in_symbols else formulas.legend(used)
        blocks.insert(0, Text(opening + legend))
    sheet.write("Fixed-end moments", [*gradients(writer), *blocks])


def _settling(basis: Displacements, span: UniformSpan) -> formulas.StandardFormula:
    values = {"EI": span.bars[0].EI, "delta": drift(basis.skeleton.imposed, span), "L": span.length}
    return formulas.formula("6*EI*delta/L^2", basis.settling(span), **values)


def _about(basis: Displacements, span: UniformSpan, writer: StructureNotation) -> str:
    text = f"Span {name(*span.ends)}, of length ${writer.quantity(span.length, LENGTH)}$."
    cosine, sine, _ = span.line.direction
    is_oblique = any(way.dot(span.line.direction) for _, _, way in span.body.resultants)
    if cosine and sine and basis.loads[span] and is_oblique:
        sizes = [
            f"${number(abs(load.size))}$" for load in basis.loads[span] if load.shape != "gradient"
        ]
        projected = any(patch.reach != patch.bars[0].length for patch in span.body.patches)
        text += (
            f" Only what acts square to it bends it: ${number(abs(cosine))}$ of a vertical load, "
            f"and ${number(abs(sine))}$ of a horizontal one."
        )
        if projected:
            text += " A load per projected length takes that factor twice."
        text += f" That gives {listed(sizes)}." if sizes else ""
    if moved := drift(basis.skeleton.imposed, span):
        size, sense = writer.quantity(abs(moved), LENGTH), toward(ALONG["rotation"], -moved)
        text += rf" One end moves $\delta = {size}$ across it, turning it {sense}."
    return text


def propped(basis: Displacements, writer: StructureNotation) -> Iterator[Block]:
    """The fixed-end moment of each span whose far end is pinned."""
    chains, pinned = [], basis.skeleton.pinned
    for span in bent(basis):
        for near in span.ends:
            key, far = span.moment(near), span.moment(span.far(near))
            if far in pinned and basis.locked[key] != basis.fixed[key]:
                change = marked(far, "F", writer)
                if pinned[far]:
                    change += f" - {writer.symbol(far)}"
                rule = f"{marked(key, 'F', writer)} - {fraction(change, '2')}"
                halves = (basis.fixed[key], -basis.fixed[far] / 2, pinned[far] / 2)
                result = writer.quantity(basis.locked[key], MOMENT)
                chains.append(
                    [marked(key, "P", writer), rule, calculation.total(halves).latex, result]
                )
    if chains:
        yield Text("Letting a pinned end turn carries half of the change over to the other end:")
        yield equations(*chains)
