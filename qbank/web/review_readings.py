"""The pages on which the lecturer says what a scanned answer reads, without seeing its key."""

import re

from flask import Blueprint, Response, abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from qbank.errors import QbankError, UnconfirmedError
from qbank.web.review import numbered, posted, posted_mark, queue
from qbank.workflows.answer_groups import (
    changed_meanwhile,
    keyed_question,
    marks_available,
    unkeyed_part,
)
from qbank.workflows.hand_marking import part_checklist
from qbank.workflows.review_queue import Case, undecided
from qbank.workflows.scanned_answers import ReadingPlace, ScannedAnswer, page_picture

pages = Blueprint("readings", __name__)

_READING = "/<any(readings, audit):pile>/<int:number>"
_LIKE_MARKS = re.compile(r"[\d.,/]+|full")  # such as 2, 1.5 or 2/3


@pages.post("/audit")
def draw_audit() -> ResponseReturnValue:
    first = len(queue().audit) + 1
    queue().draw_audit()
    return redirect(url_for(".reading", pile="audit", number=first), 303)


@pages.get(_READING)
def reading(pile: str, number: int) -> ResponseReturnValue:
    if number > len(_cases(pile)):
        return redirect(_after(pile))
    if numbered(_cases(pile), number).marks and "transcribe" not in request.args:
        return redirect(url_for(".handwriting", pile=pile, number=number))
    return _reading_page(pile, number)


@pages.post(_READING)
def confirm(pile: str, number: int) -> ResponseReturnValue:
    case, text = numbered(_cases(pile), number), posted("reading")
    try:
        scan = _as_shown(case)
        if "blank" in request.form or text.lower() == "blank":
            text = ""
        elif not text and scan.kind == "free":
            return redirect(url_for(".handwriting", pile=pile, number=number), 303)
        elif not text and not (scan.text or scan.confirmed):
            # Nothing could be read, so a hasty Enter must not throw the answer away.
            raise QbankError('type what it says, or "blank" if there is no answer')
        elif (
            scan.kind == "free" and _LIKE_MARKS.fullmatch(text) and "confirmed" not in request.form
        ):
            raise UnconfirmedError(f"{text} would be taken as what the student wrote, not as marks")
        queue().read(case, scan, text, "confirmed" in request.form)
    except UnconfirmedError as error:
        return _reading_page(pile, number, warning=error.warning), 409
    except QbankError as error:
        return _reading_page(pile, number, error=str(error)), 422
    return redirect(url_for(".reading", pile=pile, number=_next_open(pile, number)), 303)


@pages.get(f"{_READING}/marks")
def handwriting(pile: str, number: int) -> str:
    return _marks_page(pile, number)


@pages.post(f"{_READING}/marks")
def mark_handwriting(pile: str, number: int) -> ResponseReturnValue:
    cases = _cases(pile)
    case = numbered(cases, number)
    try:
        if (given := posted_mark(*case.subject)).marks:
            confirmed = "confirmed" in request.form
            queue().mark_handwriting(case, _as_shown(case), *given, confirmed)
    except UnconfirmedError as error:
        return _marks_page(pile, number, warning=error.warning), 409
    except QbankError as error:
        return _marks_page(pile, number, error=str(error)), 422
    number, endpoint = _next_open(pile, number), ".reading"
    # Whoever marks one student's words will mark the next student's too.
    if number <= len(cases) and cases[number - 1].subject.label == case.subject.label:
        following = queue().scan_at(cases[number - 1].subject)
        if following and following.kind == "free":
            endpoint = ".handwriting"
    return redirect(url_for(endpoint, pile=pile, number=number), 303)


@pages.get("/<any(readings, audit, answers):pile>/<int:number>/page.jpg")
def whole_page(pile: str, number: int) -> Response:
    if pile == "answers":
        answer = numbered(queue().answers, number).subject.first
        place = ReadingPlace(answer.student, answer.label)
    else:
        place = numbered(_cases(pile), number).subject
    scan = queue().scan_at(place) or abort(404)
    picture = page_picture(queue().database, queue().name, scan.student.id, scan.page)
    return Response(picture or abort(404), mimetype="image/jpeg")


def _cases(pile: str) -> list[Case[ReadingPlace]]:
    return queue().audit if pile == "audit" else queue().readings


def _next_open(pile: str, number: int) -> int:
    cases = _cases(pile)
    while number < len(cases) and cases[number].is_closed:
        number += 1
    return number + 1


def _after(pile: str) -> str:
    """Where the last reading leads: on to the answers, unless a reading has been skipped."""
    if pile == "readings":
        queue().gather()
        if not undecided(queue().readings):
            return url_for("review.start")
    return url_for("review.summary")


def _as_shown(case: Case[ReadingPlace]) -> ScannedAnswer:
    """The scanned answer, provided that it is still the one on the posted page."""
    scan = queue().scan_at(case.subject)
    if scan is None or (scan.page, scan.text) != (posted("page"), posted("shown")):
        raise changed_meanwhile(case.subject.label)
    return scan


def _reading_page(pile: str, number: int, error: str = "", warning: str = "") -> str:
    place = numbered(_cases(pile), number).subject
    return render_template(
        "review/reading.html",
        cases=_cases(pile),
        pile=pile,
        number=number,
        scan=queue().scan_at(place),
        part=unkeyed_part(queue().database, queue().name, *place),
        error=error,
        warning=warning,
    )


def _marks_page(pile: str, number: int, error: str = "", warning: str = "") -> str:
    place = numbered(_cases(pile), number).subject
    scan = queue().scan_at(place)
    if scan is None or scan.kind != "free":  # a number or a tick is read, never judged
        abort(404)
    return render_template(
        "review/handwriting.html",
        cases=_cases(pile),
        pile=pile,
        number=number,
        scan=scan,
        question=keyed_question(queue().database, queue().name, *place),
        ticklist=part_checklist(queue().database, queue().name, *place),
        out_of=marks_available(queue().database, queue().name, place.label),
        error=error,
        warning=warning,
    )
