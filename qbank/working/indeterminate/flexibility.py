"""Consistent deformation: release the redundants, and find the values that close every gap."""

from collections.abc import Iterator

from qbank.working.exact import ONE, ZERO, total
from qbank.working.linear import Echelon
from qbank.working.notation import equations
from qbank.working.pen import Pen
from qbank.working.seam import Handover, Problem
from qbank.working.statics import balance
from qbank.working.steps import Step, Text
from qbank.working.virtual_work import VirtualWork


def analyse(problem: Problem) -> Handover:
    model = problem.model
    released = balance(model, {}, release=True)
    redundants = dict(released.assumed)
    states = {key: balance(model.under(), redundants | {key: ONE}) for key in redundants}
    compatibility = Echelon(redundants)
    for state in states.values():
        row = {}
        for key, other in states.items():
            work = VirtualWork(other, state)
            sunk = total(force * support.settlement for support, force, _ in work.supports)
            row[key] = work.total + sunk
        compatibility.add(row, VirtualWork(released, state).total)
    known = compatibility.solution()
    if compatibility.free():
        # Forces that bend nothing are left for the statics to share out.
        forces = balance(model, known)
        known = {r.reaction: forces.values[r.reaction] for r in model.restraints if r.stiffness}
        for bar in model.bars:
            for near in bar.ends:
                line = forces.member(bar, near)
                known[bar.end_moment(near)] = line.moment[0].curve(ZERO)
                if bar.EA and near == bar.start:
                    known[bar.tension] = line.axial[0].curve(ZERO)

    def steps(pen: Pen) -> Iterator[Step]:
        found = equations(*([pen.symbol(key), pen.result(key, v)] for key, v in known.items()))
        yield Step("Redundants", (Text("Compatibility gives:"), found))

    return Handover(known, steps)
