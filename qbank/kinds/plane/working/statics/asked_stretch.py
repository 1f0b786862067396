"""The member, or the stretch of a beam, along which a peak or a change of sign is sought."""

from typing import NamedTuple

from qbank.errors import QbankError
from qbank.kinds.plane.working.statics.diagrams import MemberDiagrams
from qbank.kinds.plane.working.statics.forces import Forces
from qbank.query import Query
from qbank.working.exact import ZERO, Exact
from qbank.working.piecewise import Diagram, DiagramPiece


class AskedStretch(NamedTuple):
    line: MemberDiagrams
    ends: tuple[str, ...] = ()  # as the query names them; none for a whole beam
    sagging: int = 1  # the sign that turns the line's moment to the query's

    def part_of(self, diagram: Diagram) -> list[DiagramPiece]:
        """The pieces of one of the line's diagrams that lie on this stretch."""
        places = [x for name, x in self.line.names if name in self.ends or not self.ends]
        return [piece for piece in diagram if places[0] <= piece.start < places[-1]]

    @property
    def origin(self) -> Exact:
        """The x of the end that the query measures from."""
        return dict(self.line.names)[self.ends[0]] if self.ends else ZERO

    @property
    def is_backward(self) -> bool:
        return bool(self.ends) and self.origin > dict(self.line.names)[self.ends[1]]

    def distance(self, x: Exact) -> Exact:
        return self.origin - x if self.is_backward else x - self.origin


def member_named(query: Query) -> str | None:
    """The member that a query for a peak or a change of sign names, if it names one."""
    return query.args[0] if query.args and isinstance(query.args[0], str) else None


def asked_stretch(forces: Forces, query: Query) -> AskedStretch:
    model, member = forces.model, member_named(query)
    if model.kind == "beam":
        return AskedStretch(forces.beam, model.structure.ends(member) if member else ())
    if model.kind == "truss" or not member:
        raise QbankError(f"this query is for beams, and the model is a {model.kind}")
    near, far = model.structure.ends(member)
    bar = model.bar(near, far)
    origin = forces.origin(bar)
    is_reversed = model.structure.is_seen_reversed(near, far) == (origin == bar.start)
    return AskedStretch(forces.member(bar, origin), (near, far), -1 if is_reversed else 1)
