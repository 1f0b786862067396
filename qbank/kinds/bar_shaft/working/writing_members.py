"""Writing out what bars, shafts and hangers have in common."""

import math

from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.bar_shaft.model import AxialMember
from qbank.kinds.bar_shaft.working.members import AREA, POLAR, MemberProperties
from qbank.query import Query
from qbank.units import FORCE, LENGTH, STRESS, Dimension
from qbank.working.calculation import Calculation, number
from qbank.working.notation import label
from qbank.working.worksheet import Worksheet


def subscript(place: str, member: AxialMember | None = None) -> str:
    """A subscript such as ``_{AB}``, with the member's name if it has to be told from others."""
    place = label(place)
    if member is None:
        return f"_{{{place}}}"
    name = "".join(letter if letter.isalnum() else " " for letter in member.name)
    return rf"_{{{place}{',' if place else ''}\text{{{name}}}}}"


def tension_or_compression(force: Calculation) -> str:
    return "tension" if force.value > 0 else "compression" if force.value else ""


class MemberWriter:
    """Opens a sheet with its units and ``signs``, and writes the properties of members on it."""

    def __init__(self, sheet: Worksheet, formatter: QuantityFormatter, signs: str) -> None:
        self.sheet, self.properties = sheet, MemberProperties(formatter)
        force, length, stress = map(self.unit, (FORCE, LENGTH, STRESS))
        units = f"Work in {force} and {length}, so that stresses and moduli are in {stress}."
        sheet.step("Units and signs", f"{units} {signs}")

    def unit(self, dimension: Dimension) -> str:
        return str(self.properties.units.unit(dimension))

    def record(self, query: Query, value: Calculation, dimension: Dimension) -> None:
        """Put an answer on the sheet, in the template's working units."""
        self.sheet.answers[query] = value.value * self.properties.units.size_of(dimension)

    def write_section(self, member: AxialMember, tag: str, is_polar: bool = False) -> None:
        letter, dimension = ("J", POLAR) if is_polar else ("A", AREA)
        self.sheet.derive(
            letter + tag, self.properties.section(member, is_polar), self.unit(dimension)
        )

    def write_free_extension(self, member: AxialMember, tag: str) -> None:
        if not member.free_extension:
            return
        self.sheet.step(
            "Free changes of length",
            "Let $e$ be how much longer than its place a member would be if it carried no force.",
        )
        change = self.properties.free_extension(member)
        remark = "too long" if member.too_long > 0 else "too short"
        self.sheet.derive("e" + tag, change, self.unit(LENGTH), remark if change.is_number else "")

    def write_angle(self, symbol: str, formula: str, sums: Calculation, sense: str) -> Calculation:
        """Write a result in radians, with its size in degrees and its sense."""
        remark = f"{number(abs(math.degrees(sums.value)))}° {sense}" if sums.value else ""
        return self.sheet.find(symbol, formula, sums, "rad", remark)
