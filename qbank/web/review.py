"""The review's summary, and the pages on which the lecturer marks answers."""

from base64 import b64encode
from collections.abc import Sequence
from typing import Any, NamedTuple

from flask import Blueprint, abort, current_app, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from qbank.errors import QbankError, UnconfirmedError
from qbank.people import Student
from qbank.web.boxes import cleaned
from qbank.workflows.answer_groups import keyed_question
from qbank.workflows.hand_marking import part_checklist
from qbank.workflows.lateness import LateAnswer
from qbank.workflows.review_queue import AUDIT_SIZE, Case, ReviewQueue, Subject, undecided
from qbank.workflows.scanned_answers import ReadingPlace

pages = Blueprint("review", __name__)


def queue() -> ReviewQueue:
    found: ReviewQueue = current_app.extensions["qbank-review"]
    return found


@pages.app_context_processor
def _common() -> dict[str, Any]:
    return {"queue": queue(), "undecided": undecided, "embedded": _embedded}


def _embedded(picture: bytes) -> str:
    return f"data:image/jpeg;base64,{b64encode(picture).decode()}"


@pages.get("/")
def start() -> ResponseReturnValue:
    """Go to the first case that waits. Readings come first, before any key has been seen."""
    queue().gather()
    return (
        _first_waiting("readings.reading", queue().readings, pile="readings")
        or _first_waiting(".paper_sat", queue().papers_sat)
        or _first_waiting(".answer", queue().answers)
        or redirect(url_for(".summary"))
    )


@pages.get("/summary")
def summary() -> str:
    queue().gather()
    return render_template("review/summary.html", sample=min(AUDIT_SIZE, len(queue().unaudited())))


@pages.get("/papers/<int:number>")
def paper_sat(number: int) -> ResponseReturnValue:
    if number > len(queue().papers_sat):
        return _first_waiting(".answer", queue().answers) or redirect(url_for(".summary"))
    return _paper_sat_page(number)


@pages.post("/papers/<int:number>")
def decide_paper_sat(number: int) -> ResponseReturnValue:
    case = numbered(queue().papers_sat, number)
    if posted("sat") not in ("yes", "no"):
        abort(400)
    try:
        if case.is_closed:
            raise QbankError("this script is settled (qbank paper sat can still change its paper)")
        queue().decide_paper_sat(case, posted("sat") == "yes", "confirmed" in request.form)
    except UnconfirmedError as error:
        return _paper_sat_page(number, warning=error.warning), 409
    except QbankError as error:
        return _paper_sat_page(number, error=str(error)), 422
    return redirect(url_for(".paper_sat", number=number + 1), 303)


def _paper_sat_page(number: int, error: str = "", warning: str = "") -> str:
    return render_template(
        "review/paper_sat.html",
        cases=queue().papers_sat,
        case=numbered(queue().papers_sat, number),
        number=number,
        error=error,
        warning=warning,
    )


@pages.get("/answers/<int:number>")
def answer(number: int) -> ResponseReturnValue:
    if number > len(queue().answers):
        return redirect(url_for(".summary"))
    return _answer_page(number)


@pages.post("/answers/<int:number>")
def decide_answer(number: int) -> ResponseReturnValue:
    case = numbered(queue().answers, number)
    first = case.subject.first
    try:
        if case.is_closed:
            raise QbankError("this answer is settled (qbank override can still set its mark)")
        if isinstance(first, LateAnswer):
            if posted("late") not in ("accept", "decline"):
                abort(400)
            queue().decide_lateness(case, first, posted("late") == "accept")
        elif (given := posted_mark(first.student, first.label)).marks:
            queue().mark(case, *given, "confirmed" in request.form)
    except UnconfirmedError as error:
        return _answer_page(number, warning=error.warning), 409
    except QbankError as error:
        return _answer_page(number, error=str(error)), 422
    return redirect(url_for(".answer", number=number + 1), 303)


def _answer_page(number: int, error: str = "", warning: str = "") -> str:
    case = numbered(queue().answers, number)
    first = case.subject.first
    return render_template(
        "review/answer.html",
        cases=queue().answers,
        number=number,
        is_late=isinstance(first, LateAnswer),
        question=keyed_question(queue().database, queue().name, first.student, first.label),
        scan=queue().scan_at(ReadingPlace(first.student, first.label))
        if first.is_scanned
        else None,
        ticklist=part_checklist(queue().database, queue().name, first.student, first.label),
        error=error,
        warning=warning,
    )


def _first_waiting(
    endpoint: str, cases: Sequence[Case[Subject]], **values: Any
) -> ResponseReturnValue | None:
    for number, case in enumerate(cases, 1):
        if not case.outcome:
            return redirect(url_for(endpoint, number=number, **values))
    return None


def numbered(cases: Sequence[Case[Subject]], number: int) -> Case[Subject]:
    if not 1 <= number <= len(cases):
        abort(404)
    return cases[number - 1]


class PostedMark(NamedTuple):
    marks: str  # empty if none were given
    reason: str


def posted_mark(student: Student, label: str) -> PostedMark:
    """The marks and the reason that were typed; or that the ticks give, if any line is ticked."""
    met = set(request.form.getlist("met", type=int))
    if met and (listed := part_checklist(queue().database, queue().name, student, label)):
        is_followed = bool(posted("followed"))
        reason = posted("reason") or listed.checklist.reason(met, is_followed)
        return PostedMark(listed.marks(met, is_followed), reason)
    return PostedMark(posted("marks"), posted("reason"))


def posted(field: str) -> str:
    return cleaned(request.form.get(field, "")).strip()
