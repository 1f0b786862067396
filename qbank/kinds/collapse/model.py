"""The strengths of a beam or frame, and a mechanism by which it may collapse."""

from typing import NamedTuple

from qbank.errors import IllPosedError

# The plastic moment of each member, in the structure's order. One that never yields has infinity.
PlasticMoments = tuple[float, ...]


class PlasticHinge(NamedTuple):
    member: int
    distance: float  # from the member's start
    rotation: float  # sagging positive, seen with the member's start on the left
    point: str = ""  # the named point that it is at, if any


class StraightPiece(NamedTuple):
    """A stretch of a member that stays straight, and the movements x + iy of its two ends."""

    member: int
    start: float
    end: float
    first: complex
    last: complex

    def movement(self, distance: float) -> complex:
        """The movement at a distance from the member's start."""
        fraction = (distance - self.start) / (self.end - self.start)
        return self.first + (self.last - self.first) * fraction


def no_mechanism() -> IllPosedError:
    return IllPosedError(
        "no plastic hinges can make a mechanism that these loads would move, so there is no "
        "collapse in bending (add a load that bends a member)"
    )
