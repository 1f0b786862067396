"""Writing out the equal-area axis, the plastic modulus and the shape factor."""

from qbank.kinds.section.figure.diagrams import plastic_figure
from qbank.kinds.section.model import EDGES
from qbank.kinds.section.working import cuts
from qbank.kinds.section.working.properties import DATUM
from qbank.kinds.section.working.writing_properties import PropertyWriter, subscript
from qbank.working.calculation import Calculation, number
from qbank.working.worksheet import once

SEGMENT = (
    r"A segment of a circle that subtends $2\alpha$ has the area $r^2(\alpha - \sin\alpha"
    r"\cos\alpha)$, and its centroid is $2r^3\sin^3\alpha/3A$ from the centre."
)


class SectionWriter(PropertyWriter):
    """Writes the plastic properties as well as the elastic ones."""

    @once
    def _equal_area_axis(self, axis: str) -> Calculation:
        view, sheet, area, unit = self.found.views[axis], self.sheet, self.area(), self.unit(1)
        symbol = "y_p" if axis == "x" else "x_p"
        sheet.step("Plastic modulus")
        sheet.say("At full plasticity the neutral axis divides the area into equal halves.")
        if axis in self.found.symmetries:
            return sheet.find(symbol, "", self.found.centroid[axis], unit, "by symmetry")
        half = sheet.find(r"\frac{A}{2}", "", area / 2, self.unit(2))
        low, high = cuts.halving_band(view, half.value)
        if cuts.tapers(view, middle := (low + high) / 2):
            what = "a circle" if cuts.cuts_a_circle(view, middle) else "a sloping side"
            sheet.say(f"It cuts {what}, so find its distance from the {DATUM[axis]} by trial.")
            return sheet.find(symbol, "", number(cuts.halving_level(view, half.value)), unit)
        before = number(area - number(cuts.area_above(view, low)))
        width = number(cuts.width_at(view, low, "above"))
        passed = (
            f" and an area of ${before}$ {self.unit(2)} has been passed" if before.value else ""
        )
        sheet.say(
            f"It lies between ${number(low)}$ and ${number(high)}$ {unit} from the "
            f"{DATUM[axis]}, where the section is ${width}$ {unit} across{passed}."
        )
        sums = number(self.found.apart(low, 0)) + (half - before) / width
        return sheet.find(symbol, "", sums, unit)

    def plastic_axis(self, edge: str) -> Calculation:
        place = self._equal_area_axis(EDGES[edge])
        if edge in DATUM.values():
            return place
        self.sheet.say(f"From the {edge}, it is")
        depth = number(self.found.views[EDGES[edge]].depth)
        return self.sheet.find(f"d_{subscript(edge)}", "", depth - place, self.unit(1))

    @once
    def plastic_modulus(self, axis: str) -> Calculation:
        view, sheet, level = self.found.views[axis], self.sheet, self._equal_area_axis(axis).value
        sheet.step("Plastic modulus")
        sheet.say("Take the first moment of each half about that axis: each area times its arm.")
        if cuts.cuts_a_circle(view, level):
            sheet.say(SEGMENT)
        if axis == "x":
            sheet.add(lambda: plastic_figure(self.given, level * self.length, self.formatter))
        sides, halves = {"above": 1, "below": -1} if axis == "x" else {"right": 1, "left": -1}, []
        for name, way in sides.items():
            sums = cuts.moment_about(self.found, cuts.portions(view, level, way), level, way)
            halves.append(sheet.find(f"Q_{subscript(name)}", "", sums, self.unit(3)))
        return sheet.find("Z_p", "", halves[0] + halves[1], self.unit(3))

    def shape_factor(self, axis: str) -> Calculation:
        elastic, plastic = self.section_modulus(axis), self.plastic_modulus(axis)
        self.sheet.step("Shape factor")
        return self.sheet.derive("f", plastic.called("Z_p") / elastic)
