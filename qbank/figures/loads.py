"""Forces and couples at points, and every other load of a structure."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from qbank.figures import symbols
from qbank.figures.arrows import arrow, curved_arrow
from qbank.figures.canvas import BLACK, Pen
from qbank.figures.dimensions import angle_mark
from qbank.figures.geometry import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Point,
    between,
    clearance,
    heading,
    openings,
)
from qbank.figures.scene import Scene
from qbank.figures.spots import Spot, around, beside
from qbank.figures.spreads import Band, draw_spreads
from qbank.figures.wording import misfit_note
from qbank.mechanics.structure import JointLoad, MemberLoad, Misfit, Vector
from qbank.units import FORCE, MOMENT

_LENGTH = 27.0
_RADIUS = 12.0
_PEN = Pen(1.25)


class Site(NamedTuple):
    """A place where forces act, and the directions from it that are already in use."""

    at: Point
    taken: list[Point]
    surface: float

    @classmethod
    def of(cls, scene: Scene, name: str) -> "Site":
        return cls(scene.at[name], scene.taken[name], scene.surface(name))


def draw_loads(scene: Scene) -> list[Band]:
    sites: dict[Point, Site] = {}
    acting: defaultdict[Point, list[Vector]] = defaultdict(list)
    for load in scene.structure.loads:
        if isinstance(load, Misfit):
            scene.note(load.start, load.end, misfit_note(load, scene.captions))
        elif isinstance(load, JointLoad | MemberLoad):
            site = _site(scene, load)
            sites.setdefault(site.at, site)
            acting[site.at].append(load.force)
    keep_clear = [
        (at, _RADIUS + 3 if any(force.rotation for force in forces) else 5.0)
        for at, forces in acting.items()
    ]
    bands = draw_spreads(scene, keep_clear)
    for at, forces in acting.items():
        # Loads that act the same way at one place share an arrow, and their labels add up.
        texts: defaultdict[Point, list[str]] = defaultdict(list)
        for force in forces:
            for direction, text in _arrows(scene, force):
                texts[direction].append(text)
        for direction, together in texts.items():
            draw_force(scene, sites[at], direction, " + ".join(together), bands, show_angle=True)
        for sense in (1, -1):
            couples = [abs(force.rotation) for force in forces if force.rotation * sense > 0]
            if couples:
                text = " + ".join(scene.captions.stated(couple, MOMENT) for couple in couples)
                draw_couple(scene, sites[at], sense, text, bands)
    return bands


def _site(scene: Scene, load: JointLoad | MemberLoad) -> Site:
    if isinstance(load, JointLoad):
        return Site.of(scene, load.at)
    along = scene.direction(load.start, load.end)
    return Site(scene.along(load.start, load.end, load.distance), [along, -along], scene.width / 2)


def _arrows(scene: Scene, force: Vector) -> Iterator[tuple[Point, str]]:
    """A force by its components; or whole, if it was evidently given as a size and an angle."""
    captions = scene.captions
    size = math.hypot(force.x, force.y)
    awkward = not (captions.is_round(force.x, FORCE) and captions.is_round(force.y, FORCE))
    if force.x and force.y and awkward and captions.is_round(size, FORCE):
        yield complex(force.x, force.y) / size, captions.given(size, FORCE)
        return
    for value, axis in ((force.y, UP), (force.x, RIGHT)):
        if abs(value) > 1e-12 * size:
            yield (axis if value > 0 else -axis), captions.stated(abs(value), FORCE)


def draw_force(
    scene: Scene,
    site: Site,
    direction: Point,
    text: str,
    bands: Sequence[Band] = (),
    show_angle: bool = False,
) -> None:
    """An arrow that pushes on the site, or pulls on it if there is more room that side."""
    canvas, at, surface = scene.canvas, site.at, site.surface
    behind, ahead = (clearance(way, site.taken) for way in (-direction, direction))
    pushes = behind >= min(ahead - 10, 80)
    side = -direction if pushes else direction
    if max(behind, ahead) < 20:
        # Both ways lie along something else, so the force acts on a short arm.
        normals = sorted((direction * UP, direction * DOWN), key=lambda way: -way.imag)
        aside = max(
            normals, key=lambda way: min(clearance(way, site.taken), 30) - _depth(bands, at, way)
        )
        site.taken.append(aside)
        symbols.bracket(canvas, at, at + aside * 11)
        at, surface = at + aside * 8, 0.5
        pushes = not _depth(bands, site.at, -direction) or bool(_depth(bands, site.at, direction))
        side = -direction if pushes else direction
    else:
        site.taken.append(side)
    near = at + side * surface
    far = at + side * max(surface + _LENGTH, _depth(bands, site.at, side) + 17)
    arrow(canvas, *((far, near) if pushes else (near, far)), _PEN)
    if show_angle and side.real and side.imag:
        datum = RIGHT if side.real > 0 else LEFT
        angle_mark(canvas, at, datum, side, scene.captions.slope(side), 16.0)
    beyond, flanks = Spot(far, side, 2.4), beside(far, between(far, near), gap=3.4)
    # A label beyond a level arrow would widen the figure, so there it goes on top by choice.
    above = [Spot(far + side * step, UP, 3.6) for step in (-8, -2, 4)] if not side.imag else []
    canvas.label(text, chain(above, [beyond], around(far, side, gaps=[3]), flanks))


def draw_couple(
    scene: Scene, site: Site, sense: float, text: str, bands: Sequence[Band] = ()
) -> None:
    """A curved arrow about the site, anticlockwise if ``sense`` is positive."""
    radius = _RADIUS + 6 * scene.couples[site.at]
    scene.couples[site.at] += 1
    middle = max([UP, *openings(site.taken)], key=lambda way: clearance(way, site.taken) + way.imag)
    sweep = 220
    if scene.structure.kind == "beam" and len(site.taken) > 1:
        # The head must not be lost in the beam, in a support or in a distributed load.
        if clearance(DOWN, site.taken) < 30:
            middle, sweep = UP, 150
        else:
            head_below = bool(_depth(bands, site.at, UP)) or clearance(UP, site.taken) < 30
            middle = RIGHT if (sense > 0) != head_below else LEFT
    curved_arrow(scene.canvas, site.at, radius, middle, math.copysign(sweep, sense))
    scene.canvas.circle(site.at, site.surface + 0.5, fill=BLACK)
    ways = [middle * heading(turn) for turn in (0, 30, -30, 55, -55, 90, -90, 135, -135, 180)]
    spots = [Spot(site.at + way * radius, way) for way in ways]
    spots.append(Spot(site.at, UP, max(radius, _depth(bands, site.at, UP)) + 3))
    spots += [Spot(site.at + way * radius, way, 7) for way in ways]
    scene.canvas.label(text, spots)


def _depth(bands: Sequence[Band], at: Point, side: Point) -> float:
    return max((band.depth_at(at, side) for band in bands), default=0.0)
