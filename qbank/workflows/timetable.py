"""The times that ``paper open`` sets, and which changes of them the instructor must confirm."""

from datetime import datetime
from math import inf
from typing import Literal, NamedTuple

from qbank.errors import QbankError
from qbank.store.schedules import Schedule

YEAR_MINUTES = 366 * 24 * 60


class Times(NamedTuple):
    """The start, end and length that are asked for. What is not given stays as it was."""

    starts: float | None = None
    ends: float | None = None  # infinity takes a deadline away
    minutes: int | None = None  # from the start, in place of ``ends``
    timer: int | None = None  # each student's minutes, from their own start; 0 takes it away


def checked_times(
    starts: datetime | None,
    until: datetime | Literal["never"] | None,
    minutes: int | None,
    timer: int | None,
) -> Times:
    """The times that a program asks for. One with no zone is in this machine's."""
    if until is not None and minutes is not None:
        raise QbankError("give either until or minutes")
    for name, count, least in (("minutes", minutes, 1), ("timer", timer, 0)):
        if count is not None and not (isinstance(count, int) and least <= count <= YEAR_MINUTES):
            raise QbankError(f"{name} cannot be {count!r} (give whole minutes, up to a year's)")
    ends = inf if until == "never" else _seconds("until", until)
    return Times(_seconds("starts", starts), ends, minutes, timer)


def _seconds(name: str, moment: object) -> float | None:
    if moment is not None and not isinstance(moment, datetime):
        raise QbankError(f"{name} cannot be {moment!r} (give a datetime)")
    return moment.timestamp() if moment else None


def time_text(moment: float) -> str:
    """A moment as text, in this machine's time zone, which it names."""
    return f"{datetime.fromtimestamp(moment).astimezone():%H:%M %Z on %a %d %b %Y}"


def rescheduled(old: Schedule, planned: Schedule, times: Times, now: float) -> Schedule:
    """The schedule with these ``times``. ``planned`` is what it was before any closing by hand."""
    if old.is_over(now):
        # What is still to come of the plan stands, so that opening undoes a mistaken closing.
        to_come = [at if at and at > now else None for at in (planned.starts, planned.ends)]
        starts, ends = to_come if times._replace(timer=None) == Times() else (None, None)
    else:
        starts, ends = old.starts, old.ends
    starts = times.starts or starts or now
    ends = starts + 60 * times.minutes if times.minutes else times.ends or ends or inf
    if ends <= max(starts, now):
        passed = "has passed" if ends <= now else f"is not after the start, {time_text(starts)}"
        raise QbankError(f"the deadline, {time_text(ends)}, {passed} (give a later one)")
    timer = old.timer if times.timer is None else times.timer or None
    return Schedule(old.address, starts, None if ends == inf else ends, timer=timer)


def dropped_deadline(planned: Schedule, new: Schedule, times: Times) -> str | None:
    """A warning, if the paper would lose its deadline though that was not asked for."""
    if planned.ends is None or new.ends is not None or times.ends == inf:
        return None
    return (
        f"its deadline was {time_text(planned.ends)}, and it would be open to the whole class "
        "with none. Give --until or --minutes, or qbank paper extend for one student"
    )
