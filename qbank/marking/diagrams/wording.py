"""What a diagram must show, and why, in the words of mechanics. All of it is plain text."""

from qbank.marking.diagrams.checklist import DiagramCheck
from qbank.marking.diagrams.outline import CurveOutline, CurveStretch, TurningPoint
from qbank.marking.hand_checklist import ChecklistLine
from qbank.marking.reading.drawings import DIP, HUMP, STRAIGHT
from qbank.numerals import printed
from qbank.phrasing import listed
from qbank.units import parse_unit

_NOUNS = {
    "shear": "the shear",
    "moment": "the moment",
    "axial": "the axial force",
    "influence": "the ordinate",
    "deflection": "the deflection",
}
# The rule that gives a stretch its shape, by the degree of its curve.
_SHAPES = {
    "shear": (
        "with no distributed load the shear is level",
        "under a uniform load the shear is a straight line",
        "under a linearly varying load the shear is a parabola",
    ),
    "moment": (
        "with no shear the moment is level",
        "with no distributed load the moment is a straight line",
        "under a uniform load the moment is a parabola",
        "under a linearly varying load the moment is a cubic curve",
    ),
    "axial": (
        "with no load along the axis the axial force is level",
        "under a uniform load along the axis the axial force is a straight line",
        "under a varying load along the axis the axial force is a parabola",
    ),
    "influence": (
        "the influence line is level",
        "the influence line is a straight line",
        "the structure is indeterminate, so the influence line is a curve",
    ),
    "deflection": (
        "with no bending the beam stays straight and level",
        "with no bending the beam stays straight",
        "the beam curves as its bending moment bends it",
    ),
}
_JUMPS_ONLY = {
    "shear": "only a point load or a reaction makes the shear jump",
    "moment": "only a couple makes the moment jump",
    "axial": "only a force along the axis makes the axial force jump",
    "influence": "an influence line jumps only for a shear, at its section",
    "deflection": "a beam does not break",
}
_BOWS = {
    HUMP: "bows toward positive values (a hump)",
    DIP: "bows toward negative values (a dip)",
    STRAIGHT: "runs straight",
}
# A moment may be plotted positive downward, where a hump would look like a dip.
_MOMENT_BOWS = _BOWS | {HUMP: "bows toward positive values", DIP: "bows toward negative values"}
_BENDS = {HUMP: "hogs (a hump)", DIP: "sags (a dip)", STRAIGHT: "runs straight"}


class DiagramWording:
    """The sentences about one curve."""

    def __init__(self, outline: CurveOutline) -> None:
        self._outline, self._key = outline, outline.key
        self.noun = _NOUNS[self._key.plotted]

    def value(self, value: float) -> str:
        if abs(value) <= self._outline.noise:
            return "zero"
        return parse_unit(self._key.unit).after(printed(value))

    def place(self, x: float) -> str:
        name = self._key.station_at(x).name
        return name or f"x = {parse_unit(self._key.length_unit).after(printed(x))}"

    def wanted(self, check: DiagramCheck) -> str:
        """What a check asks for, as a sentence with no full stop."""
        if check.kind == "bulge" and check.stretch and check.crest:
            start, end = self.place(check.stretch.start), self.place(check.stretch.end)
            way = "up" if check.crest.bow == HUMP else "down"
            return f"Between {start} and {end} the beam moves {way}"
        if check.crest:
            return self._peak(check.crest, check.kind == "peak-place")
        if check.kind == "shape" and check.stretch:
            return self._shape(check.stretch)
        return self._jump(check.x) if check.kind == "jump" else self._ordinate(check)

    def line(self, check: DiagramCheck) -> ChecklistLine:
        return ChecklistLine(self.wanted(check), check.points, check.is_forfeit)

    def stray_jump(self, x: float) -> str:
        return f"There is no jump at {self.place(x)}: {_JUMPS_ONLY[self._key.plotted]}."

    def drawn_jump(self, rise: float) -> str:
        if not rise:
            return "yours has no jump there"
        way = f"yours {'rises' if rise > 0 else 'drops'}"
        return way if self._key.is_sketch else f"{way} by {self.value(abs(rise))}"

    def _ordinate(self, check: DiagramCheck) -> str:
        (x, side), last = check.places[0], check.places[-1][0]
        value = self._outline.curve.at(x, side)
        if last != x:
            where = f"from {self.place(x)} to {self.place(last)}"
        elif not self._outline.jump(x):
            where = f"at {self.place(x)}"
        elif self._key.member:
            where = f"just {'before' if side == 'left' else 'beyond'} {self.place(x)}"
        else:
            where = f"just {side} of {self.place(x)}"
        is_zero = abs(value) <= self._outline.noise
        if self._key.is_sketch and not is_zero:
            return f"The beam moves {'up' if value > 0 else 'down'} {where}"
        if is_zero and last == x and (reason := self._why_zero(x)):
            return f"{reason}, so {self.noun} must be zero {where}"
        return f"{self.noun.capitalize()} {where} is {self.value(value)}"

    def _why_zero(self, x: float) -> str:
        features, plotted = self._key.station_at(x).features, self._key.plotted
        is_end = x in (self._key.start, self._key.end) and "joint" not in features
        if plotted == "moment" and "hinge" in features and not is_end:
            return "A hinge carries no moment"
        if plotted == "moment" and is_end:
            return "An end that is free to turn carries no moment"
        if plotted == "shear" and "release" in features:
            return "This sliding joint carries no shear"
        if plotted == "deflection" and "support" in features:
            return "A support does not move"
        if plotted == "influence" and "support" in features:
            return "A load over a support goes straight into it"
        return ""

    def _jump(self, x: float) -> str:
        rise, features = self._outline.jump(x), self._key.station_at(x).features
        if self._key.is_sketch:
            level = "higher" if rise > 0 else "lower"
            return f"The beam slides at {self.place(x)}, and is {level} on the right"
        change = f"must {'rise' if rise > 0 else 'drop'} by {self.value(abs(rise))}"
        sentence = f"{self.noun} {change} at {self.place(x)}"
        if self._key.plotted == "influence":
            return f"As the unit load crosses the section, {sentence}"
        load = "couple" if self._key.plotted == "moment" else "point-load"
        names = {"support": "the reaction", load: f"the {load.replace('-', ' ')}"}
        if "angled-load" in features and self._key.plotted != "moment":
            way = "along" if self._key.plotted == "axial" else "across"
            names[load] = f"the point load's component {way} the member"
        if causes := [name for feature, name in names.items() if feature in features]:
            return f"Because of {listed(causes)}, {sentence}"
        return sentence[0].upper() + sentence[1:]

    def _peak(self, crest: TurningPoint, is_place: bool) -> str:
        if not is_place:
            return f"{self.noun.capitalize()} peaks at {self.value(crest.value)}"
        why = {"moment": ", where the shear is zero", "shear": ", where the load is zero"}
        return f"The peak is at {self.place(crest.x)}{why.get(self._key.plotted, '')}"

    def _shape(self, stretch: CurveStretch) -> str:
        rules = _SHAPES[self._key.plotted]
        rule = rules[min(stretch.degree, len(rules) - 1)]
        where = f"From {self.place(stretch.start)} to {self.place(stretch.end)}"
        if not stretch.degree:
            return f"{where}, {rule}"
        if stretch.is_straight:
            first, last = self._outline.ends(stretch)
            return f"{where}, {rule}, toward more {'posi' if last > first else 'nega'}tive values"
        bows = {"deflection": _BENDS, "moment": _MOMENT_BOWS}.get(self._key.plotted, _BOWS)
        turns = [f"{bows[lobe.bow]} as far as {self.place(lobe.end)}" for lobe in stretch.lobes]
        turns[-1] = bows[stretch.lobes[-1].bow]
        return f"{where}, {rule}: it {', then '.join(turns)}"
