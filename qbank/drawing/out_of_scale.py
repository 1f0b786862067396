"""A diagram redrawn so that the places of its zeros cannot be measured."""

from itertools import pairwise

from qbank.numerics.piecewise import Piece, Piecewise


def drawn_height(diagram: Piecewise, value: float) -> float:
    """The height at which a break or a peak is drawn, which shows only its sign and its rank."""
    greatest = diagram.greatest().value or 1.0

    def size(of: float) -> float:
        return round(abs(of) / greatest, 6)

    if not size(value):
        return 0.0
    sizes = {size(each) for _, each in diagram.stations()} - {0.0}
    height = 1 + 0.57 * sum(each < size(value) for each in sizes)
    return height if value > 0 else -height


def out_of_scale(diagram: Piecewise) -> Piecewise:
    """The diagram with each rise or fall stretched between its drawn heights.

    Lines stay straight, and curves stay curved. One that runs on through a point does so unbroken,
    unless that would draw the point's value on the wrong side of the axis.
    """
    smooth = _stretched(Piecewise(_unbroken(diagram)))
    noise = 1e-6 * diagram.greatest().value

    def sign(value: float, least: float) -> int:
        return (value > least) - (value < -least)

    ends = [piece.start for piece in diagram.pieces]
    is_true = all(sign(smooth.at(x), 1e-6) == sign(diagram.at(x), noise) for x in ends)
    return smooth if is_true else _stretched(diagram)


def _unbroken(diagram: Piecewise) -> list[Piece]:
    """The pieces, with each that only carries on the one before joined to it."""
    same = 1e-7 * diagram.greatest().value
    pieces = [diagram.pieces[0]]
    for piece in diagram.pieces[1:]:
        last, steps = pieces[-1], len(piece.polynomial) + len(pieces[-1].polynomial)
        places = (piece.start + (piece.end - piece.start) * n / steps for n in range(steps + 1))
        if all(abs(last.at(x) - piece.at(x)) <= same for x in places):
            pieces[-1] = Piece(last.start, piece.end, last.polynomial)
        else:
            pieces.append(piece)
    return pieces


def _stretched(diagram: Piecewise) -> Piecewise:
    pieces = []
    for piece in diagram.pieces:
        inner = {x for x, _ in diagram.stations() if piece.start < x < piece.end}
        for start, end in pairwise(sorted({piece.start, piece.end, *inner})):
            first, last = piece.at(start), piece.at(end)
            low, high = drawn_height(diagram, first), drawn_height(diagram, last)
            stretch = (high - low) / (last - first) if high != low else 0.0
            terms = _from(piece, start)
            pieces.append(Piece(start, end, (low, *(stretch * term for term in terms[1:]))))
    return Piecewise(pieces)


def _from(piece: Piece, start: float) -> list[float]:
    """The piece's polynomial in the distance from ``start``, by Horner's shift."""
    terms, shift = list(piece.polynomial), start - piece.start
    for low in range(len(terms) - 1):
        for n in range(len(terms) - 2, low - 1, -1):
            terms[n] += shift * terms[n + 1]
    return terms
