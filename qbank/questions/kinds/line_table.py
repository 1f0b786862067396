"""The ``[model]`` table of a bar or a shaft, read into a line of segments."""

from dataclasses import replace
from itertools import pairwise

from qbank.errors import unknown
from qbank.mechanics.axial.model import SENSES, Line, Load, Segment, sign_of
from qbank.questions.fields import Field
from qbank.questions.kinds.axial_table import (
    SECTION,
    is_strain,
    read_load,
    read_member,
    read_point,
    read_points,
    read_size,
    read_stretch,
    read_supports,
    strained,
)
from qbank.symbolic import has_letters

_COMMON = ("kind", "points", "members", "supports", "loads")
_MATERIAL = ("E", "alpha", "unit_weight")
_POWERS = {"power_in": 1, "power_out": -1}

Segments = dict[str, Segment]  # by the point at which each starts


def read_bar(table: Field) -> Line:
    table.only(*_COMMON, *_MATERIAL, "runs", "gaps")
    runs = table.get("runs", "right").word("direction", ("right", "down", "up"))
    line = _read_line(table, runs, "E", (*SECTION, *_MATERIAL))
    if not line.gravity and any(m.unit_weight for each in line.segments for m in each.members):
        raise table.error('only an upright bar is stretched by its weight (add runs = "down")')
    return line


def read_shaft(table: Field) -> Line:
    table.only(*_COMMON, "G", "speed")
    line = _read_line(table, "anticlockwise", "G", ("diameter", "bore", "G"))
    for segment in line.segments:
        if not segment.is_concentric:
            raise table["members"].error(
                f"the members of {segment.name} overlap (each must fit in the bore of the next)"
            )
    if "speed" in table or any(load.is_power for load in line.loads):
        return replace(line, speed=table["speed"].positive())
    return line


def _read_line(table: Field, positive: str, modulus: str, member_keys: tuple[str, ...]) -> Line:
    points, is_shaft = read_points(table), modulus == "G"
    segments = _segments(table, points, modulus, member_keys)
    loads, wanted = [], None
    for entry in table.get("loads", []).items():
        if "unknown" in entry:
            if wanted:
                raise entry.error("equilibrium can give only one unknown load (give this a size)")
            wanted = _unknown_load(entry, points, positive, "T" if is_shaft else "P")
        elif is_shaft and any(key in entry for key in _POWERS):
            entry.only("at", *_POWERS)
            power = sum(sign * entry.get(key, 0).number() for key, sign in _POWERS.items())
            loads.append(Load(read_point(entry["at"], points), power, is_power=True))
        elif not is_shaft and "over" in entry:
            size = read_size(entry, positive, "over")
            for start in read_stretch(entry["over"], points)[:-1]:
                if not (segment := segments[start]).members:
                    raise entry.error(f"{segment.name} is a gap (load the bar beside it)")
                segments[start] = replace(segment, spread=segment.spread + size)
        elif not is_shaft and is_strain(entry):
            _strain(segments, entry, points)
        else:
            loads.append(read_load(entry, points, positive))
    fixed = read_supports(table, points, "fixed")
    acting = tuple(load for load in loads if load.size)
    with table.located():
        return Line(positive, points, tuple(segments.values()), fixed, acting, wanted)


def _segments(
    table: Field, points: dict[str, float], modulus: str, member_keys: tuple[str, ...]
) -> Segments:
    segments = {
        start: Segment(start, end, _width(points[end] - points[start]), ())
        for start, end in pairwise(points)
    }
    for entry in table["members"].items():
        entry.only("over", "name", *member_keys)
        for start, end in pairwise(read_stretch(entry["over"], points)):
            length = points[end] - points[start]
            members = (*segments[start].members, read_member(entry, table, length, modulus))
            names = {member.name for member in members} - {""}
            if len(members) > 1 and len(names) < len(members):
                raise entry.error(f"{start}{end} has several members (give each its own name)")
            segments[start] = Segment(start, end, length, members)
    gaps = set()
    for entry in table.get("gaps", []).items():
        start, _, *beyond = read_stretch(entry, points)
        if beyond or segments[start].members:
            raise entry.error("a gap runs from one point to the next, with no member over it")
        gaps.add(start)
    for start, segment in segments.items():
        if not segment.members and (start not in gaps or len(gaps) == len(segments)):
            raise table["members"].error(f"no member runs over {start}-{segment.end} (add one)")
    return segments


def _width(gap: float) -> float:
    """A narrow gap is the difference of two long distances, whose last figures are noise."""
    return gap if has_letters(gap) else float(f"{gap:.9g}")


def _unknown_load(entry: Field, points: dict[str, float], positive: str, label: str) -> Load:
    entry.only("at", "unknown", "label")
    sign = sign_of(entry["unknown"].word("direction", (positive, SENSES[positive])), positive)
    return Load(read_point(entry["at"], points), sign, entry.get("label", label).text() or label)


def _strain(segments: Segments, entry: Field, points: dict[str, float]) -> None:
    """``on`` is a member's name or a stretch; without it, the whole bar."""
    members = {
        (start, n): member
        for start, segment in segments.items()
        for n, member in enumerate(segment.members)
    }
    if "on" in entry:
        on, names = entry["on"].text(), {member.name for member in members.values()} - {""}
        if on in names:
            members = {key: member for key, member in members.items() if member.name == on}
        elif "-" in on:
            starts = read_stretch(entry["on"], points)[:-1]
            members = {key: member for key, member in members.items() if key[0] in starts}
        else:
            raise entry["on"].error(unknown("member", on, sorted(names)).message)
        if not members:
            raise entry["on"].error(f"{on} is a gap (name a member beside it)")
        if "too_long" in entry and len({start for start, _ in members}) < len(members):
            raise entry["on"].error(f"{on} has several members (name the one that does not fit)")
    for (start, n), member in zip(members, strained(list(members.values()), entry), strict=True):
        old = segments[start].members
        segments[start] = replace(segments[start], members=(*old[:n], member, *old[n + 1 :]))
