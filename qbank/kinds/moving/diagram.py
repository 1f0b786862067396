"""An influence line as the answer to a query. The solver and the working each bring the curve."""

from qbank.kinds.diagram import DiagramStation, ModelDiagram
from qbank.kinds.moving.model import Effect, Track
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


def _named(effect: Effect) -> str:
    if effect.action == "force":
        return f"the force in {effect.name.replace('-', '')}"
    where = f"just {effect.side} of" if effect.is_sided else "at"
    action = "bending moment" if effect.action == "moment" else effect.action
    return f"the {action} {where} {effect.name or 'the section'}"
