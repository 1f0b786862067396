"""How a question about a beam's stress divides between the beam and its section."""

from qbank.errors import QbankError, unknown
from qbank.kinds.section.model import FLOW_QUERIES, Actions
from qbank.query import Query

_ALONG, _ACROSS = ("left", "right"), ("above", "below")
_PEAK_MOMENTS = ("max_sagging", "max_hogging")
# Each query, and the beam's queries for the actions that cause it.
STRESS_QUERIES = {
    "bending_stress": ("moment",),
    "shear_stress": ("shear",),
    "shear_flow": ("shear",),
    "joint_flow": ("shear",),
    "max_tensile_stress": _PEAK_MOMENTS,
    "max_compressive_stress": _PEAK_MOMENTS,
    "max_bending_stress": _PEAK_MOMENTS,
    "max_shear_stress": ("max_shear",),
}


def actions_behind(query: Query) -> list[Query]:
    """What the beam must be asked. A query at a place is (place, level, sides...)."""
    names, sides = STRESS_QUERIES[query.name], query.args[2:]
    if query.name.startswith("max_"):
        is_material = len(query.args) == 1 and not isinstance(query.args[0], str)
        if query.args and not (is_material and names == _PEAK_MOMENTS):
            raise QbankError(f"{query.name}() is for the whole beam (leave its brackets empty)")
        return [Query(name, ()) for name in names]
    if query.name == "joint_flow":  # whose further arguments may name more points
        sides = tuple(side for side in sides if side in _ALONG)
    along = [side for side in sides if side in _ALONG]
    if len(query.args) < 2 or len(along) > 1 or len(sides) - len(along) > 1:
        raise QbankError(
            f'give a place on the beam and a level in the section, like {query.name}("C", "top"), '
            "and then a side where the stress jumps"
        )
    allowed = _ALONG if query.name in FLOW_QUERIES else _ALONG + _ACROSS
    for side in sides:
        is_material = query.name == "bending_stress" and not isinstance(side, str)
        if side not in allowed and not is_material:
            raise unknown("side", side, allowed)
    return [Query(names[0], (query.args[0], *along))]


def on_section(query: Query) -> Query:
    """What the section must then be asked."""
    if query.name.startswith("max_"):
        return query
    return Query(query.name, (*query.args[1:2], *(s for s in query.args[2:] if s not in _ALONG)))


def caused_by(action: Query, size: float) -> Actions:
    """What the section carries, when the beam's answer to ``action`` is ``size``."""
    if "shear" in action.name:
        return Actions(shear=size)
    return Actions(sagging=-size if action.name == "max_hogging" else size)
