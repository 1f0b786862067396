"""The rules by which a course's papers are counted, read from what the user typed."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from qbank.errors import QbankError, located, unknown
from qbank.phrasing import counted, quoted
from qbank.statistics.course import Standing
from qbank.workflows.course_register import CourseRegister, Enrolment


@dataclass(frozen=True)
class CourseRules:
    """The papers and options of ``qbank gradebook``. ``docs/course.md`` says what each means."""

    papers: Sequence[str]
    weights: str | Sequence[float | str] | None = None
    drop_lowest: int = 0
    never_drop: Sequence[str] = ()
    absent: str = "zero"
    unlisted: str = "skip"
    excuse: Sequence[str] = ()  # each "PAPER:STUDENT"
    make_up: Sequence[str] = ()  # each "MAKE_UP=PAPER"

    def __post_init__(self) -> None:
        if not self.papers:
            raise QbankError("name at least one paper")
        for name, count in Counter(self.papers).items():
            if count > 1:
                raise QbankError(f"{name} is named twice (name it once, and give it more weight)")
        for name in self.never_drop:
            self._check_counted(name, "--never-drop")
        weights = zip(self.papers, self.read_weights(), strict=True)
        weighed = [name for name, weight in weights if weight]
        most = min(len(weighed) - 1, len(set(weighed) - set(self.never_drop)))
        if not 0 <= self.drop_lowest <= most:
            raise QbankError(
                f"cannot drop {self.drop_lowest} of these papers (give at least 0, and at most "
                f"{most})",
                "--drop-lowest",
            )

    def read_weights(self) -> list[Fraction]:
        if self.weights is None:
            return [Fraction(1)] * len(self.papers)
        given = self.weights.split(",") if isinstance(self.weights, str) else self.weights
        with located("--weights"):
            weights = [_weight(str(each)) for each in given]
            if len(weights) != len(self.papers):
                raise QbankError(
                    f"{counted(len(weights), 'weight')} for {counted(len(self.papers), 'paper')} "
                    "(give one for each paper, in order, with commas between: 1,2,1)"
                )
            if not any(weights):
                raise QbankError("every weight is zero (give some paper a weight)")
        return weights

    def standings_as_zero(self) -> set[Standing]:
        chosen: dict[Standing, str] = {"absent": self.absent, "unlisted": self.unlisted}
        for standing, way in chosen.items():
            if way not in ("zero", "skip"):
                raise QbankError(f'{standing} cannot be {way!r} (give "zero" or "skip")')
        return {standing for standing, way in chosen.items() if way == "zero"}

    def read_make_ups(self) -> dict[str, list[str]]:
        """The make-up papers that stand for each of the course's papers."""
        found: dict[str, list[str]] = {name: [] for name in self.papers}
        for text in dict.fromkeys(self.make_up):
            make_up, _, missed = (each.strip() for each in text.partition("="))
            if not (make_up and missed):
                cure = "write MAKE_UP=PAPER, like quiz1b=quiz1"
                raise QbankError(f"cannot read {quoted(text)} ({cure})", "--make-up")
            if make_up in found and missed in found:
                cure = "take it out of the list of papers"
                raise QbankError(f"{make_up} would count twice ({cure})", "--make-up")
            if make_up in found:  # written the other way round
                make_up, missed = missed, make_up
            self._check_counted(missed, "--make-up")
            found[missed].append(make_up)
        return found

    def read_excuses(self, register: CourseRegister) -> set[tuple[str, Enrolment]]:
        """Each paper with a student who is excused from it."""
        found = set()
        for text in self.excuse:
            paper, _, student = (each.strip() for each in text.partition(":"))
            if not (paper and student):
                cure = "write PAPER:STUDENT, like quiz1:S003"
                raise QbankError(f"cannot read {quoted(text)} ({cure})", "--excuse")
            if paper not in self.papers and student in self.papers:  # the other way round
                paper, student = student, paper
            self._check_counted(paper, "--excuse")
            with located("--excuse"):
                found.add((paper, register.find(student)))
        return found

    def _check_counted(self, name: str, option: str) -> None:
        if name not in self.papers:
            raise QbankError(unknown("gradebook paper", name, self.papers).message, option)


def _weight(text: str) -> Fraction:
    try:
        float(text.strip().removesuffix("%").partition("/")[0]).as_integer_ratio()  # is finite
        weight = Fraction(text.strip().removesuffix("%"))
    except (ValueError, ArithmeticError):
        raise QbankError(f"{quoted(text)} is not a number (write them like 1,2,1)") from None
    if weight < 0:
        raise QbankError(f"{quoted(text)} is negative (give 0 for a paper that does not count)")
    return weight
