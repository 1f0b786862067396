"""The stresses in a beam, from the moments and shears that the beam's own working has found."""

from collections.abc import Mapping, Sequence
from functools import cache

from qbank.figures.captions import Captions
from qbank.mechanics.query import Query
from qbank.mechanics.sections.beam import STRESS_QUERIES, actions_behind, on_section
from qbank.mechanics.sections.model import SHEAR_QUERIES, Actions, Section
from qbank.units import LENGTH, STIFFNESS, STRESS
from qbank.working.calculation import number
from qbank.working.sections.areas import Areas
from qbank.working.sections.solution import METHOD, bending_answer, property_answer, shear_answer
from qbank.working.sections.stresses import Bending, Shear
from qbank.working.worksheet import Worksheet


def work_rigidity(areas: Areas, modulus: float) -> None:
    moment, units = areas.second_moment("x"), areas.captions.units
    areas.sheet.step("Flexural rigidity", f"In {units.force} and {units.length}, as for the span:")
    sums = number(modulus) * number(moment.value * areas.size_of(LENGTH) ** 4)
    areas.sheet.find("EI", "", sums, str(units.unit_of(STIFFNESS["EI"])))


def section_areas(section: Section, captions: Captions) -> Areas:
    return Areas(section, captions, Worksheet(METHOD, None))


def work_stresses(areas: Areas, asked: Sequence[Query], forces: Mapping[Query, float]) -> None:
    """Put the answer to each query on the sheet."""

    @cache
    def bending(action: Query) -> Bending:
        sign = -1 if action.name == "max_hogging" else 1
        return Bending(
            areas, Actions(sagging=sign * forces[action]), _where(action, areas.captions)
        )

    @cache
    def shear(action: Query) -> Shear:
        return Shear(areas, Actions(shear=forces[action]), _where(action, areas.captions))

    for query in dict.fromkeys(asked):
        if query.name not in STRESS_QUERIES:
            areas.sheet.answers[query] = property_answer(areas, query)
            continue
        local, actions = on_section(query), actions_behind(query)
        acting = [action for action in actions if forces[action]] or actions[:1]
        found = [
            shear_answer(shear(action), local)
            if query.name in SHEAR_QUERIES
            else bending_answer(bending(action), local)
            for action in acting
        ]
        areas.sheet.answers[query] = max(found)
        if len(found) > 1:
            what = query.name.removeprefix("max_").replace("_", " ")
            size = number(max(found) / areas.size_of(STRESS))
            areas.sheet.step("Greatest stresses in the beam")
            areas.sheet.say(
                f"The greatest {what} is ${size}$ {bending(acting[0]).unit},"
                f"{_where(acting[found.index(max(found))], areas.captions)}."
            )


def _where(action: Query, captions: Captions) -> str:
    if not action.args:
        what = action.name.removeprefix("max_")
        return f" under the greatest {what} {'force' if what == 'shear' else 'moment'}"
    place, *side = action.args
    name = place if isinstance(place, str) else f"x = {captions.stated(place, LENGTH)}"
    return f" just {side[0]} of {name}" if side else f" at {name}"
