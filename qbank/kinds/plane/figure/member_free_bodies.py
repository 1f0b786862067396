"""A frame taken apart, with the forces and couples on the ends of each member."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from qbank.drawing.figure import Figure
from qbank.drawing.geometry import UP, dot
from qbank.drawing.label_typesetting import point_label, without_markup
from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.drawing.spots import Spot
from qbank.kinds.plane.figure.descriptions import describe_load
from qbank.kinds.plane.figure.free_bodies import Action, draw_actions, tell
from qbank.kinds.plane.figure.scene import Scene, roomy
from qbank.kinds.plane.model import DistributedLoad, Load, Member, MemberLoad, Structure

_SPREAD = 1.0  # how far each member moves out, as a share of its distance from the middle


def exploded_figure(
    frame: Structure, ends: Mapping[str, Sequence[Action]], formatter: QuantityFormatter
) -> Figure:
    """Each member by itself, under its own loads. ``ends`` holds its end actions, by its name."""
    middles = [
        (complex(*frame.points[member.start]) + complex(*frame.points[member.end])) / 2
        for member in frame.members
    ]
    centre = sum(middles) / len(middles)
    points, joints, members, told = {}, {}, [], []
    loads: list[Load] = []
    actions: list[Action] = []
    for member, middle in zip(frame.members, middles, strict=True):
        # Each member gets its own copy of a joint.
        own = {joint: f"{joint} of {member.name}" for joint in (member.start, member.end)}
        for joint, end in own.items():
            at = complex(*frame.points[joint]) + (middle - centre) * _SPREAD
            points[end], joints[end] = (at.real, at.imag), joint
        members.append(Member(own[member.start], own[member.end], is_slender=member.is_slender))
        carried = [
            load
            for load in frame.loads
            if isinstance(load, MemberLoad | DistributedLoad) and {load.start, load.end} == set(own)
        ]
        loads += [replace(load, start=own[load.start], end=own[load.end]) for load in carried]
        actions += [action._replace(at=own[action.at]) for action in ends[member.name]]
        said = "".join(f" A load of {describe_load(load, formatter, frame)}." for load in carried)
        told.append(f"Member {member.name}.{said}{tell(ends[member.name])}")
    alt = without_markup(f"Free-body diagrams of the members. {' '.join(told)}")

    def draw(scene: Scene) -> Figure:
        scene.draw_members()
        draw_actions(scene, actions)
        for end, joint in joints.items():
            at, inward = scene.at[end], scene.taken[end][0]
            side = inward * UP if dot(inward * UP, scene.middle - at) > 0 else -inward * UP
            spots = [
                Spot(at + inward * step, way, 3.5)
                for way in (side, -side)
                for step in (19, 12, 27, 35, 43)
            ]
            scene.canvas.label(point_label(joint), spots)
        return scene.canvas.figure(alt)

    apart = Structure("frame", points, tuple(members), loads=tuple(loads))
    return roomy(apart, formatter, draw, zoom=1.4, measured=False)
