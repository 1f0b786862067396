"""The notes written on a structure's figure, and the text that stands in for the figure."""

from collections.abc import Iterator
from itertools import groupby

from qbank.drawing.label_typesetting import without_markup
from qbank.drawing.quantity_formatter import QuantityFormatter
from qbank.kinds.plane.model import (
    DistributedLoad,
    JointLoad,
    Load,
    MemberLoad,
    Misfit,
    Structure,
    Support,
)
from qbank.kinds.sizes import GREATEST_RATIO
from qbank.numerics.vectors import Vector
from qbank.symbolic import has_letters
from qbank.units import FORCE, LENGTH, LINE_LOAD, MOMENT, NUMBER, STIFFNESS, TEMPERATURE, Dimension

_PER_RADIAN = Dimension(force=1, length=1, angle=-1)
_SENSES = (("to the right", "to the left"), ("up", "down"), ("anticlockwise", "clockwise"))
_SUPPORTS = {
    "pin": "a pin",
    "roller": "a roller",
    "side-roller": "a roller against a wall",
    "fixed": "a fixed support",
    "guided": "a guided support, free to slide vertically,",
}
_SPRINGS = {"x": "a horizontal spring", "y": "a vertical spring", "rotation": "a rotational spring"}


def support_notes(
    support: Support, formatter: QuantityFormatter, settlement: bool = True
) -> Iterator[str]:
    if support.type == "spring":
        dimension = _PER_RADIAN if support.along == "rotation" else LINE_LOAD
        yield f"*k* = {formatter.stated(support.stiffness, dimension)}"
    if support.sink and settlement:
        yield f"{'sinks' if support.sink > 0 else 'rises'} {formatter.movement(abs(support.sink))}"


def misfit_note(misfit: Misfit, formatter: QuantityFormatter) -> str:
    notes = []
    if misfit.too_long:
        fault = "long" if misfit.too_long > 0 else "short"
        notes.append(f"{formatter.movement(abs(misfit.too_long))} too {fault}")
    if misfit.heat:
        sign = "+" if misfit.heat > 0 else ""
        notes.append(sign + formatter.stated(misfit.heat, TEMPERATURE))
    return ", ".join(notes)


def stiffness_notes(
    structure: Structure, formatter: QuantityFormatter
) -> Iterator[tuple[str, str, str]]:
    """The (start, end, text) of each member's or stretch's rigidity, if the rigidities differ.

    A rigidity that the author left out is shown only as the unit of the others' ratios.
    """
    for symbol, dimension in STIFFNESS.items():
        runs = list(_runs(structure, symbol))
        values = {value for _, _, value in runs}
        if len(values) > 1:
            finite = [run for run in runs if run[2] != float("inf")]
            relative = max(value for _, _, value in finite) <= GREATEST_RATIO
            are_ratios = relative and not any(map(has_letters, values))
            for start, end, value in finite:
                member = structure.members[structure.between(start, end)[0]]
                is_tie = symbol == "EI" and "EA" in member.given and member.is_link
                if member.lacks(symbol) and (is_tie or not are_ratios):
                    continue
                text = formatter.stated(value, NUMBER if relative else dimension)
                if symbol not in without_markup(text):  # a formula may name the rigidity itself
                    factor = "" if text == "1" else text
                    text = f"{factor}*{symbol}*" if relative else f"*{symbol}* = {text}"
                yield start, end, text


def _runs(structure: Structure, symbol: str) -> Iterator[tuple[str, str, float]]:
    """Each member's rigidity. On a beam, equal neighbours within a span count as one."""
    span, keyed = 0, []
    for member in structure.members:
        span += structure.kind != "beam" or member.start in structure.supports
        keyed.append(((span, getattr(member, symbol)), member))
    for (_, value), group in groupby(keyed, key=lambda pair: pair[0]):
        members = [member for _, member in group]
        yield members[0].start, members[-1].end, value


def describe(
    structure: Structure, formatter: QuantityFormatter, hide: frozenset[str] = frozenset()
) -> str:
    """All that the structure's figure shows, and nothing that it hides."""
    members = ", ".join(member.name for member in structure.members)
    loaded = "loads" not in hide
    lists = {
        "Members": [members] if structure.kind != "beam" else [],
        "Supports": [
            _support(name, support, formatter, loaded)
            for name, support in structure.supports.items()
            if "supports" not in hide
        ],
        "Hinges": list(_hinges(structure)),
        "Loads": [describe_load(load, formatter) for load in structure.loads if loaded],
        "Rigidities": [
            f"{start}-{end}, {text}"
            for start, end, text in stiffness_notes(structure, formatter)
            if "stiffness" not in hide
        ],
    }
    sentences = [
        f"{title}: {'; '.join(filter(None, items))}."
        for title, items in lists.items()
        if any(items)
    ]
    return without_markup(
        " ".join([_outline(structure, formatter, "dimensions" not in hide), *sentences])
    )


def _outline(structure: Structure, formatter: QuantityFormatter, measured: bool) -> str:
    def place(x: float, y: float) -> str:
        across = formatter.stated(x, LENGTH)
        return across if structure.kind == "beam" else f"({across}, {formatter.stated(y, LENGTH)})"

    points = ", ".join(
        f"{name} at {place(x, y)}" if measured else name
        for name, (x, y) in structure.points.items()
    )
    if structure.kind == "beam":
        return f"A horizontal beam with points, from left to right, {points}."
    return (
        f"A {'pin-jointed truss' if structure.kind == 'truss' else 'frame'} with joints {points}."
    )


def _support(name: str, support: Support, formatter: QuantityFormatter, settlement: bool) -> str:
    kind = _SPRINGS[support.along] if support.type == "spring" else _SUPPORTS[support.type]
    details = list(support_notes(support, formatter, settlement))
    if support.angle:
        x, y, _ = support.restraints()[0]
        way = "right" if x * y < 0 else "left"
        details.insert(0, f"on a surface rising to the {way} at {formatter.slope(complex(y, x))}")
    return ", ".join([f"{kind} at {name}", *details])


def _hinges(structure: Structure) -> Iterator[str]:
    if structure.kind == "truss":
        return
    whole = structure.hinges()
    yield from (f"at {name}" for name in whole)
    for member in structure.members:
        for name, hinged in zip((member.start, member.end), member.hinged, strict=True):
            if hinged and name not in whole:
                yield f"in member {member.name} at {name}"


def describe_load(load: Load, formatter: QuantityFormatter) -> str:
    match load:
        case JointLoad():
            force = _components(load.force, FORCE, formatter)
            return f"{force} at {load.at}" if any(load.force) else ""
        case MemberLoad():
            return (
                f"{_components(load.force, FORCE, formatter)} on {load.start}-{load.end}, "
                f"{formatter.stated(load.distance, LENGTH)} from {load.start}"
            )
        case DistributedLoad():
            first, last = (
                _components(w, LINE_LOAD, formatter) for w in (load.at_start, load.at_end)
            )
            basis = ", per unit of projected length" if load.projected else ""
            if first == last:
                return f"{first} from {load.start} to {load.end}{basis}"
            return f"varying linearly from {first} at {load.start} to {last} at {load.end}{basis}"
        case Misfit():
            note = misfit_note(load, formatter)
            return note and f"member {load.start}-{load.end}, {note}"


def _components(vector: Vector, dimension: Dimension, formatter: QuantityFormatter) -> str:
    parts = [
        f"{formatter.stated(abs(value), kind)} {words[bool(value < 0)]}"
        for value, kind, words in zip(vector, (dimension, dimension, MOMENT), _SENSES, strict=True)
        if value
    ]
    return " and ".join(parts) or "zero"


def senses(vector: Vector) -> str:
    """Which way a vector points, such as "to the right and up"."""
    ways = (words[bool(value < 0)] for value, words in zip(vector, _SENSES, strict=True) if value)
    return " and ".join(ways)
