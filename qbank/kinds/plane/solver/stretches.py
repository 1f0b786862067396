"""The diagrams of a member, or of a stretch of a beam, by the distance from the end named first."""

from qbank.kinds.plane.solver.solution import Diagrams, SolvedStructure
from qbank.numerics.piecewise import Piece, Piecewise, turned_round


def stretch_diagrams(solution: SolvedStructure, name: str) -> Diagrams:
    """The diagrams along ``"B-C"``, from B, each with the sign that ``moment`` sees it by."""
    structure = solution.structure
    near, far = structure.ends(name)
    indices = structure.between(near, far)
    is_forward = structure.members[indices[0]].start == near
    turned = -1 if structure.is_seen_reversed(near, far) else 1
    signs = (1, 1, turned, 1, turned)
    pieces: list[list[Piece]] = [[] for _ in Diagrams._fields]
    for index in indices:
        member, diagrams = structure.members[index], solution.member(index)
        first = structure.length(near, member.start if is_forward else member.end)
        for joined, diagram, sign in zip(pieces, diagrams, signs, strict=True):
            seen = diagram.times(sign) if is_forward else turned_round(diagram.times(sign))
            joined += [
                Piece(first + start, first + end, curve) for start, end, curve in seen.pieces
            ]
    scales = (diagram.scale for diagram in solution.member(indices[0]))
    return Diagrams(*map(Piecewise, map(_end_to_end, pieces), scales))


def _end_to_end(pieces: list[Piece]) -> list[Piece]:
    """The pieces from 0, with no gap left between them by rounding."""
    joined: list[Piece] = []
    for piece in pieces:
        joined.append(piece._replace(start=joined[-1].end if joined else 0.0))
    return joined
