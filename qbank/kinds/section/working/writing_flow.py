"""Writing out the shear flow across a level, or through a joint."""

from qbank.kinds.section.joints import pieces_held
from qbank.kinds.section.working import cuts
from qbank.kinds.section.working.properties import area_of, centroid_of
from qbank.kinds.section.working.writing_stresses import StressWriter, first_moment
from qbank.query import Query
from qbank.units import FORCE, LINE_LOAD
from qbank.working.calculation import Calculation, number


class FlowWriter(StressWriter):
    """Writes the shear flows that one shear force causes."""

    def answer(self, query: Query) -> float:
        """Write a flow, and give it in the working units."""
        second_moment = self.properties.second_moment("x").called("I_x")
        shear = abs(self.actions.shear or 0.0)
        self.sheet.step(f"Shear flow{self.where}")
        self.sheet.say(
            "The force along the beam, on each unit of its length, is $q = VQ/I_x$. $Q$ is the "
            "first moment, about the neutral axis, of the area that is held on."
        )
        self._action("V", shear, FORCE)
        if query.name == "shear_flow":
            moment = first_moment(self.properties, self.height(query.args[0]))
        else:
            moment = self._first_moment_held(list(map(str, query.args)))
        flow = number(self.units.convert(shear, FORCE), "V") * moment.called("Q") / second_moment
        found = self.sheet.derive("q", flow, str(self.units.unit(LINE_LOAD)))
        return found.value * self.units.size_of(LINE_LOAD)

    def _first_moment_held(self, points: list[str]) -> Calculation:
        held = pieces_held(self.section, points)
        pieces = (self.section.pieces[n] for n in held)
        parts = [cuts.Portion(p, area_of(p), centroid_of(p).imag) for p in pieces]
        names = " and ".join(f"({n + 1})" for n in held)
        self.sheet.say(f"The joint holds {names}: take each area times its distance from the axis.")
        axis = self.found.centroid["x"].value
        sums = max((cuts.moment_about(self.found, parts, axis, way) for way in (1, -1)), key=float)
        return self.sheet.find("Q", "", sums, self.properties.unit(3))
