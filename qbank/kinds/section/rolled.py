"""A rolled section, read from its overall sizes and its tabulated properties."""

from qbank.expressions.fields import Field
from qbank.kinds.section.model import SectionPiece, TabulatedProperties, polygon

ROLLED_SHAPES = ("I", "T", "channel", "angle")
_KEYS = ("rolled", "width", "depth", "flange", "web", "area", "Ix", "Iy", "turn", "mirror")
# The keys that only some shapes need: the distances to the centroid, and the product moment.
_OWN_KEYS = {"I": (), "T": ("cy",), "channel": ("cx",), "angle": ("cx", "cy", "Ixy")}


def read_rolled(entry: Field, *other_keys: str) -> SectionPiece:
    shape = entry["rolled"].word("rolled shape", ROLLED_SHAPES)
    entry.only(*_KEYS, *_OWN_KEYS[shape], "corner", "centre", *other_keys)
    width, depth = entry["width"].plain_positive(), entry["depth"].plain_positive()
    nominal = min(width, depth) / 12  # the thicknesses serve only for the drawing
    flange, web = (entry.get(key, nominal).plain_positive() for key in ("flange", "web"))
    if 2 * flange >= depth or web >= width:
        raise entry.error("flange and web are thicknesses, and too great here (correct them)")
    piece = polygon(_outline(shape, width, depth, flange, web))
    piece = piece._replace(tabulated=_properties(entry, shape, width, depth))
    if entry.get("mirror", False).flag():
        piece = _turned(piece.transposed())
    turn = entry.get("turn", 0).whole(-360, 360)
    if turn % 90:
        raise entry["turn"].error("a rolled section turns by right angles (give 90, 180 or 270)")
    for _ in range(turn // 90 % 4):
        piece = _turned(piece)
    if "centre" in entry and "corner" in entry:
        raise entry.error("a piece needs one place (give its bottom left corner, or its centre)")
    if "centre" in entry:
        return piece._replace(centre=complex(*entry["centre"].numbers(2)))
    corner = complex(*entry.get("corner", [0, 0]).numbers(2))
    return piece._replace(centre=corner + complex(piece.width, piece.depth) / 2)


def _outline(shape: str, width: float, depth: float, flange: float, web: float) -> list[complex]:
    left, right, under = (width - web) / 2, (width + web) / 2, depth - flange
    top = [(width, under), (width, depth), (0, depth)]
    foot = [(0, 0), (width, 0), (width, flange)]
    tee = [(right, under), *top, (0, under), (left, under)]
    outlines: dict[str, list[tuple[float, float]]] = {
        "I": [*foot, (right, flange), *tee, (left, flange), (0, flange)],
        "T": [(left, 0), (right, 0), *tee],
        "channel": [*foot, (web, flange), (web, under), *top],
        "angle": [*foot, (web, flange), (web, depth), (0, depth)],
    }
    return [complex(*at) for at in outlines[shape]]


def _properties(entry: Field, shape: str, width: float, depth: float) -> TabulatedProperties:
    area, ix, iy = (entry[key].plain_positive() for key in ("area", "Ix", "Iy"))
    limits = {
        "area": (area, width * depth),
        "Ix": (ix, area * depth**2 / 4),
        "Iy": (iy, area * width**2 / 4),
    }
    for key, (value, greatest) in limits.items():
        if not greatest / 60 < value < greatest:
            raise entry[key].error(
                f"{value:g} is not possible for a section of this size "
                '(check its units: tables often give "cm^2" and "cm^4")'
            )
    insets = {}
    for key, size in (("cx", width), ("cy", depth)):
        insets[key] = size / 2 - entry[key].plain_positive() if key in _OWN_KEYS[shape] else 0.0
        if insets[key] < 0:
            raise entry[key].error("this is past the middle (measure from the back of the section)")
    # An angle with its heel at the bottom left has a negative product, whatever a table prints.
    product = -abs(entry["Ixy"].plain_number()) if shape == "angle" else 0.0
    if product**2 >= ix * iy:
        raise entry["Ixy"].error("this is too great for Ix and Iy (check its units)")
    centroid = complex(-insets["cx"], insets["cy"] if shape == "T" else -insets["cy"])
    return TabulatedProperties(area, ix, iy, product, centroid)


def _turned(piece: SectionPiece) -> SectionPiece:
    """The piece, turned a right angle anticlockwise."""
    assert piece.tabulated
    area, ix, iy, product, centroid = piece.tabulated
    return piece._replace(
        width=piece.depth,
        depth=piece.width,
        vertices=tuple(1j * to for to in piece.vertices),
        tabulated=TabulatedProperties(area, iy, ix, -product, 1j * centroid),
    )
