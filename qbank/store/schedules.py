"""When a paper can be handed in: the class's times, and one student's within them."""

from math import ceil, inf
from typing import Literal, NamedTuple

from qbank.people import ExtraTime

# A paper is "ready" when it is open, and waits for the student to start their timer.
Phase = Literal["waiting", "ready", "open", "closed", "released"]


class OwnWindow(NamedTuple):
    """A student's times in place of the class's, as for a make-up. With no start, they wait."""

    starts: float | None = None
    ends: float | None = None
    timer: int | None = None
    released: bool = False
    marks_only: bool = False


class OwnTime(NamedTuple):
    """What sets one student's time apart from the class's."""

    extra: ExtraTime = ExtraTime()
    started: float | None = None  # their timer
    finished: float | None = None  # when they said so
    window: OwnWindow | None = None


class Schedule(NamedTuple):
    """Where and when a paper can be handed in, and how much of it is released."""

    address: str = ""  # of the site; a paper that was never opened has none
    starts: float | None = None
    ends: float | None = None
    released: bool = False
    timer: int | None = None  # minutes; in a student's own schedule, only until they start it
    marks_only: bool = False  # the marks are out, but not the keys or solutions

    @property
    def shows_marks(self) -> bool:
        return self.released or self.marks_only

    def extra_minutes(self, extra: ExtraTime) -> int:
        """Extra time in whole minutes. A percentage is of the timer, or else of the whole time."""
        if self.timer:
            allowed = float(self.timer)
        elif self.starts is not None and self.ends is not None:
            allowed = (self.ends - self.starts) / 60
        else:
            allowed = 0
        return extra.minutes + ceil(round(allowed * extra.percent / 100, 3))

    def within(self, window: OwnWindow | None) -> "Schedule":
        """The schedule of a student who has this window, before any extra time."""
        return self._replace(**window._asdict()) if window else self

    def for_student(self, own: OwnTime) -> "Schedule":
        """One student's schedule. Extra time lengthens both their timer and their window."""
        if own.window:
            return self.within(own.window).for_student(own._replace(window=None))
        extra = self.extra_minutes(own.extra)
        ends = inf if self.ends is None else self.ends + 60 * extra
        starts, timer = self.starts, self.timer + extra if self.timer else None
        if timer and own.started is not None:
            ends, timer = min(ends, own.started + 60 * timer), None
            starts = None if starts is None else max(starts, own.started)
        if own.finished is not None:
            ends = min(ends, own.finished)
        return self._replace(starts=starts, ends=None if ends == inf else ends, timer=timer)

    def phase(self, now: float) -> Phase:
        if self.released:
            return "released"
        if self.starts is None or now < self.starts:
            return "waiting"
        if self.ends is not None and now >= self.ends:
            return "closed"
        return "ready" if self.timer else "open"

    def is_running(self, now: float) -> bool:
        """Whether the paper can be worked on, or started, at this moment."""
        return self.phase(now) in ("ready", "open")

    def is_over(self, now: float) -> bool:
        """Whether no answer can come in, now or later."""
        return self.starts is None or self.phase(now) in ("closed", "released")
