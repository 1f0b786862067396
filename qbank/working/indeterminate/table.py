"""The rows that indeterminate structures add to the table of methods."""

from collections.abc import Collection
from functools import partial

from qbank.working import places
from qbank.working.indeterminate.column_analogy import Column
from qbank.working.indeterminate.compatibility import Flexibility
from qbank.working.indeterminate.displacement import Displacements
from qbank.working.indeterminate.distribution import Distribution
from qbank.working.indeterminate.redundants import redundants
from qbank.working.indeterminate.skeleton import Skeleton
from qbank.working.indeterminate.spans import acting, moment_names, overhangs, spans
from qbank.working.indeterminate.three_moments import ThreeMoments
from qbank.working.indeterminate.writing import (
    column_analogy,
    compatibility,
    distribution,
    slope_deflection,
    stiffness,
    three_moments,
)
from qbank.working.model import Model
from qbank.working.seam import Handover, Method, Problem

_MOST_REDUNDANTS, _MOST_SWAYS = 12, 4  # beyond these, no one would read the working
_FEW_REDUNDANTS = 3


def _moving(problem: Problem) -> set[str]:
    """The points whose movements are asked for."""
    queries = problem.asks("displacement", "rotation")
    hosts = (places.unit_action(problem.model, query).host for query in queries)
    return {host for host in hosts if isinstance(host, str)}


def _skeleton(model: Model, turned: Collection[str] = ()) -> Skeleton:
    hanging = overhangs(model)
    return Skeleton(model, spans(model, hanging), hanging, turned)


def _by_flexibility(problem: Problem) -> Handover:
    method = Flexibility(problem.model, redundants(problem))
    return Handover(method.known(), partial(compatibility.steps, method))


def _by_column(problem: Problem) -> Handover:
    column = Column(problem.model)
    return Handover(column.couples(), partial(column_analogy.steps, column))


def _by_three_moments(problem: Problem) -> Handover:
    method = ThreeMoments(_skeleton(problem.model))
    known = method.end_moments()
    names = moment_names(method.skeleton.spans, ())
    return Handover(known, partial(three_moments.steps, method), names=names)


def _by_distribution(problem: Problem) -> Handover:
    method = Distribution(Displacements(skeleton := _skeleton(problem.model)))
    names = moment_names(skeleton.spans, skeleton.overhangs)
    return Handover(method.moments, partial(distribution.steps, method), names=names)


def _by_slope_deflection(problem: Problem) -> Handover:
    basis = Displacements(skeleton := _skeleton(problem.model, _moving(problem)))
    names = moment_names(skeleton.spans, skeleton.overhangs)
    return Handover(basis.known(), partial(slope_deflection.steps, basis), basis.movements(), names)


def _by_stiffness(problem: Problem) -> Handover:
    """Every rotation is a coordinate, and so is every movement that is asked for."""
    model, moving = problem.model, _moving(problem)
    hanging = overhangs(model) if problem.redundancy and not moving else []
    skeleton = Skeleton(model, spans(model, hanging, moving), hanging, turned=model.points)
    basis, names = Displacements(skeleton), moment_names(skeleton.spans, hanging)
    return Handover(basis.known(), partial(stiffness.steps, basis), basis.movements(), names)


def _determinate(problem: Problem) -> str | None:
    if problem.redundancy:
        return None
    if problem.rigidity.redundants:
        return "equilibrium alone gives its bending moments"
    return "it is statically determinate"


def _against_flexibility(problem: Problem) -> str | None:
    if problem.redundancy > _MOST_REDUNDANTS:
        return f"it would need {problem.redundancy} simultaneous equations"
    return _determinate(problem)


def _against_slope_deflection(problem: Problem) -> str | None:
    return "it is for beams and frames" if problem.model.kind == "truss" else _determinate(problem)


def _against_distribution(problem: Problem) -> str | None:
    model = problem.model
    if objection := _against_slope_deflection(problem):
        return objection
    if any(bar.EA for bar in model.bars):
        return "it takes the members as inextensible, and these have an EA"
    if any(restraint.stiffness for restraint in acting(model)):
        return "it needs rigid supports, not springs"
    if (count := len(_skeleton(model).sways)) > _MOST_SWAYS:
        return f"it would need a correction for each of {count} sways"
    return None


def _not_a_plain_beam(problem: Problem) -> str | None:
    model = problem.model
    if model.kind != "beam":
        return "it is for beams"
    if objection := _determinate(problem):
        return objection
    if any(any(bar.hinged) for bar in model.bars):
        return "it needs a beam without hinges"
    supports = list(dict.fromkeys(restraint.point for restraint in acting(model)))
    for index, support in enumerate(model.structure.supports[point] for point in supports):
        if support.type not in ("pin", "roller", "fixed") or support.angle:
            return "it needs pins, level rollers and fixed ends"
        if support.type == "fixed" and 0 < index < len(supports) - 1:
            return "it allows only the outermost supports to be fixed"
    return None


def _is_stepped(model: Model) -> bool:
    """Whether EI changes between supports."""
    return len(spans(model, overhangs(model))) >= _supports(model)


def _supports(model: Model) -> int:
    return len({restraint.point for restraint in acting(model)})


def _against_three_moments(problem: Problem) -> str | None:
    if objection := _not_a_plain_beam(problem):
        return objection
    return "it needs one EI along each span" if _is_stepped(problem.model) else None


def _against_column(problem: Problem) -> str | None:
    if objection := _not_a_plain_beam(problem):
        return objection
    if _supports(problem.model) > 2:
        return "it is for a single span"
    settles = any(restraint.settlement for restraint in problem.model.restraints)
    return "it is for loads, not settlement" if settles else None


def _flexibility_is_usual(problem: Problem) -> bool:
    """A truss, a prop, a spring, or a frame with one redundant."""
    model = problem.model
    if model.kind == "truss":
        return problem.redundancy <= _FEW_REDUNDANTS
    if problem.redundancy > 1:
        return False
    if model.kind == "frame":
        return not problem.asks("end_moment", "rotation")
    return _supports(model) <= 2 or bool(_against_three_moments(problem))


def _three_moments_is_usual(problem: Problem) -> bool:
    return _supports(problem.model) > 2 and not problem.asks("end_moment", "rotation")


def _distribution_is_usual(problem: Problem) -> bool:
    """It saves solving simultaneous equations, unless there is sway."""
    skeleton = _skeleton(problem.model)
    return len(skeleton.turning) > 1 and not skeleton.sways and not _moving(problem)


INDETERMINATE = (
    Method(
        "consistent-deformation",
        _against_flexibility,
        _flexibility_is_usual,
        _by_flexibility,
        ("force", "flexibility", "flexibility-matrix", "compatibility", "least-work"),
    ),
    Method("column-analogy", _against_column, lambda p: _is_stepped(p.model), _by_column),
    Method(
        "three-moments",
        _against_three_moments,
        _three_moments_is_usual,
        _by_three_moments,
        ("clapeyron",),
    ),
    Method(
        "moment-distribution",
        _against_distribution,
        _distribution_is_usual,
        _by_distribution,
        ("hardy-cross",),
    ),
    Method(
        "slope-deflection",
        _against_slope_deflection,
        lambda problem: not any(bar.EA for bar in problem.model.bars),
        _by_slope_deflection,
    ),
    Method(
        "stiffness-matrix",
        lambda _: None,
        lambda _: True,
        _by_stiffness,
        ("stiffness", "direct-stiffness", "matrix", "displacement"),
    ),
)
