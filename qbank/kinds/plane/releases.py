"""Sliding joints: adding one, and refusing what would belong to neither side of it."""

from qbank.errors import IllPosedError, QbankError
from qbank.kinds.plane.assembly import with_changed
from qbank.kinds.plane.model import JointLoad, Release, Structure
from qbank.numerics.vectors import TRANSLATIONS, Vector


def with_release(structure: Structure, name: str, release: Release) -> Structure:
    """Add a sliding joint: ``"C"`` on a straight run, or ``"C-D"`` in member CD at C."""
    point, far = structure.ends(name) if "-" in name else (name, "")
    structure.point(point)
    meeting = [member for member in structure.members if point in (member.start, member.end)]
    others = [member.end if member.start == point else member.start for member in meeting]
    if structure.kind == "beam":
        if len(meeting) == 1:
            raise QbankError(
                f"{point} is an end of the beam, so there is no joint to slide "
                '(use a "guided" support or a "roller")'
            )
        far = others[-1]
    elif not far:
        ways = [complex(*structure.direction(point, other)) for other in others]
        if len(ways) > 2 or (len(ways) == 2 and abs(sum(ways)) > 1e-6):
            raise QbankError(
                f"the members at {point} are not one straight run, so it is unclear which slides "
                f'(name it from that end, like "{point}-{others[0]}")'
            )
        far = others[-1]
    member = structure.members[structure.between(point, far)[0]]
    slides = list(member.slides)
    if slides[point == member.end] not in (None, release):
        raise QbankError(f"{member.name} is given two releases at {point} (keep one)")
    slides[point == member.end] = release
    return with_changed(structure, member.name, slides=tuple(slides))


def check_sliding_joint(structure: Structure, point: str) -> None:
    """Refuse a support or a force at a sliding joint whose side matters, and was not named."""
    support = structure.supports.get(point)
    at_joints = (load for load in structure.loads if isinstance(load, JointLoad))
    acting = {
        "support": support.restraints() if support else (),
        "force": [load.force for load in at_joints if load.at == point],
    }
    for joint in (joint for joint in structure.sliding_joints() if joint.point == point):
        cure = "move it to a point beside the joint"
        if structure.kind == "frame":
            cure += f', or name the member that slides, like "{point}-{joint.far}"'
        for what, vectors in acting.items():
            if any(structure.slides_along(joint, vector) for vector in vectors):
                raise QbankError(
                    f"a {what} at the sliding joint {point} belongs to neither side ({cure})"
                )


def check_one_movement(structure: Structure, point: str, direction: str) -> None:
    """Refuse to give one movement for a point whose two sides slide apart in that direction."""
    way = TRANSLATIONS.get(direction, Vector())
    for joint in structure.sliding_joints():
        if joint.point == point and structure.slides_along(joint, way):
            raise IllPosedError(
                f"each side moves on its own at the sliding joint {point} "
                f'(name a member from that end, like "{point}-{joint.far}")'
            )
