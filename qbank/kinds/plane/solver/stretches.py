"""The diagrams of a member, or of a stretch of a beam, by the distance from the end named first."""

from qbank.kinds.plane.solver.solution import Diagrams, SolvedStructure
from qbank.numerics.piecewise import Piece, Piecewise, Polynomial, derivative, evaluate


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
        first = structure.length(near, member.start)
        for joined, diagram, sign in zip(pieces, diagrams, signs, strict=True):
            for start, end, polynomial in diagram.pieces:
                signed = tuple(sign * c for c in polynomial)
                if is_forward:
                    joined.append(Piece(first + start, first + end, signed))
                else:
                    backward = _from_the_end(signed, end - start)
                    joined.append(Piece(first - end, first - start, backward))
    scales = (diagram.scale for diagram in solution.member(indices[0]))
    return Diagrams(*map(Piecewise, map(_end_to_end, pieces), scales))


def _end_to_end(pieces: list[Piece]) -> list[Piece]:
    """The pieces in order from 0, with no gap left between them by rounding."""
    joined: list[Piece] = []
    for piece in sorted(pieces):
        joined.append(piece._replace(start=joined[-1].end if joined else 0.0))
    return joined


def _from_the_end(polynomial: Polynomial, length: float) -> Polynomial:
    """The same curve, by the distance back from ``length``."""
    coefficients, factor = [], 1.0
    for order in range(1, len(polynomial) + 1):
        coefficients.append(evaluate(polynomial, length) * factor)
        polynomial, factor = derivative(polynomial), -factor / order
    return tuple(coefficients)
