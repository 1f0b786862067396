"""An influence line as the answer to a query. The solver and the working each bring the curve."""

from collections.abc import Iterator

from qbank.kinds.diagram import DiagramStation, ModelDiagram
from qbank.kinds.moving.model import SIDES, Effect, Track
from qbank.kinds.plane.diagrams import level_line, unloaded_station
from qbank.kinds.senses import SAGGING, SHEAR, TENSION, Senses
from qbank.numerics.piecewise import Piecewise

LETTERS = {"reaction": "R", "shear": "V", "moment": "M", "force": "F"}
EFFECT_SENSES: dict[str, Senses] = {
    "reaction": ("up",),
    "shear": SHEAR,
    "moment": SAGGING,
    "force": TENSION,
}


def influence_diagram(track: Track, effect: Effect, curve: Piecewise) -> ModelDiagram:
    stations = []
    for name, x in track.points.items():
        station = unloaded_station(track.structure, name, float(x))
        if track.structure.kind == "truss":
            station = station._replace(features=station.features | {"joint"})
        elif name == effect.name:
            station = station._replace(features=station.features | {"section"})
        stations.append(station)
    if not effect.name:
        stations.append(DiagramStation(float(effect.x), "", frozenset(["section"])))
    line = level_line(curve, sorted(stations, key=lambda station: station.x))
    title, senses = f"influence line for {_named(effect)}", EFFECT_SENSES[effect.action]
    return ModelDiagram(
        "influence", title, LETTERS[effect.action], effect.ordinate, senses, (line,)
    )


def confused_effects(track: Track, effect: Effect) -> Iterator[tuple[str, tuple[str | float, ...]]]:
    """The effects whose lines are drawn in place of this one's, each with what to say."""
    structure, place = track.structure, effect.name or effect.x
    others: list[tuple[str, str | float]] = [("reaction", name) for name in structure.supports]
    if effect.action == "force":
        ends = set(structure.ends(effect.name))
        beside = (each for each in structure.members if len(ends & {each.start, each.end}) == 1)
        others = [("force", each.name) for each in beside]
    elif structure.kind == "beam":
        x = track.x(place)
        sides = [side for side, end in zip(SIDES, track.ends, strict=True) if x != end]
        others += [(f"{action}-{side}", place) for action in ("shear", "moment") for side in sides]
    told = {_named(effect)}
    for args in others:
        if (name := _named(track.effect(*args))) not in told:
            told.add(name)
            yield f"It follows the line for {name}.", args


def _named(effect: Effect) -> str:
    if effect.action == "force":
        return f"the force in {effect.name.replace('-', '')}"
    where = f"just {effect.side} of" if effect.is_sided else "at"
    action = "bending moment" if effect.action == "moment" else effect.action
    return f"the {action} {where} {effect.name or 'the section'}"
