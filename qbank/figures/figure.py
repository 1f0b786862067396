"""A finished drawing."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Figure:
    """An SVG at its printed size, in points. It has no ids or styles, so it can be inlined."""

    svg: str
    width: float
    height: float
    alt: str  # all that the drawing shows, in words
    caption: str = ""
    clashes: tuple[str, ...] = ()  # each label for which no clear place was found
    wrapped: str = ""  # an author's SVG, which ``svg`` holds as an image: never inline it
