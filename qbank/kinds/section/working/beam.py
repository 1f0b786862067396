"""The stresses in a beam, from the moments and shears that the beam's own working has found."""

from collections.abc import Mapping, Sequence

from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.section.beam_queries import STRESS_QUERIES, actions_behind, caused_by, on_section
from qbank.kinds.section.figure.diagrams import where
from qbank.kinds.section.model import FLOW_QUERIES, SHEAR_QUERIES, Section
from qbank.kinds.section.working.solution import (
    METHOD,
    bending_answer,
    property_answer,
    shear_answer,
)
from qbank.kinds.section.working.writing_bending import BendingWriter
from qbank.kinds.section.working.writing_flow import FlowWriter
from qbank.kinds.section.working.writing_plastic import SectionWriter
from qbank.kinds.section.working.writing_stresses import ShearWriter
from qbank.query import Query
from qbank.units import STIFFNESS, STRESS
from qbank.working.calculation import number
from qbank.working.worksheet import Worksheet


def work_rigidity(writer: SectionWriter, modulus: float) -> None:
    moment, units = writer.second_moment("x"), writer.formatter.units
    writer.sheet.step("Flexural rigidity", f"In {units.force} and {units.length}, as for the span:")
    sums = number(modulus) * number(moment.value * writer.length**4)
    writer.sheet.find("EI", "", sums, str(units.unit_of(STIFFNESS["EI"])))


def section_writer(section: Section, formatter: QuantityFormatter) -> SectionWriter:
    return SectionWriter(section, formatter, Worksheet(METHOD, None))


def work_stresses(
    writer: SectionWriter, asked: Sequence[Query], forces: Mapping[Query, float]
) -> None:
    """Put the answer to each query on the sheet."""

    bendings: dict[Query, BendingWriter] = {}
    shears: dict[Query, ShearWriter] = {}

    def answer(query: Query, action: Query) -> float:
        under = caused_by(action, forces[action]), where(action, writer.formatter)
        if query.name in FLOW_QUERIES:
            return FlowWriter(writer, *under).answer(query)
        if query.name in SHEAR_QUERIES:
            return shear_answer(shears.setdefault(action, ShearWriter(writer, *under)), query)
        return bending_answer(bendings.setdefault(action, BendingWriter(writer, *under)), query)

    for query in dict.fromkeys(asked):
        if query.name not in STRESS_QUERIES:
            writer.sheet.answers[query] = property_answer(writer, query)
            continue
        actions = actions_behind(query)
        acting = [action for action in actions if forces[action]] or actions[:1]
        found = {action: answer(on_section(query), action) for action in acting}
        governing = max(found, key=found.__getitem__)
        writer.sheet.answers[query] = found[governing]
        if len(found) > 1:
            what = query.name.removeprefix("max_").replace("_", " ")
            size = number(found[governing] / writer.units.size_of(STRESS))
            stresses = bendings[governing]
            writer.sheet.step("Greatest stresses in the beam")
            writer.sheet.say(f"The greatest {what} is ${size}$ {stresses.unit},{stresses.where}.")
    drawn: list[BendingWriter | ShearWriter] = [*bendings.values(), *shears.values()]
    for each in drawn:
        writer.sheet.step(f"Stress diagram{each.where}")
        writer.sheet.add(each.figure)
