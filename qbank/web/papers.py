"""A student's own paper: answering it, with or without the script, and seeing its marks."""

from collections.abc import Mapping
from math import ceil
from typing import Annotated, Any

import msgspec
from flask import Blueprint, abort, make_response, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue
from msgspec import Meta, Struct

from qbank.documents.exam import PrintableCopy, student_paper, time_allowed
from qbank.documents.feedback import marked_question, question_with_marks_only
from qbank.documents.instructions import counting_rules
from qbank.documents.views import question_view, solution_steps
from qbank.marking.answer_types.base import MAX_WRITTEN
from qbank.web.boxes import AnswerBox, boxes_of, cleaned
from qbank.web.entrance import sign_in_to, student_signed_in
from qbank.web.site import site
from qbank.workflows.admission import SignIn, UnknownCodeError
from qbank.workflows.handing_in import CandidatePaper, Edit
from qbank.workflows.timetable import time_text

pages = Blueprint("papers", __name__, url_prefix="/papers/<int:number>")


class _Typed(Struct):
    text: Annotated[str, Meta(max_length=MAX_WRITTEN)]
    stamp: Annotated[int, Meta(gt=0, lt=2**53)]


class _Save(Struct):
    student: str
    answers: dict[str, _Typed]


@pages.get("")
def paper(number: int) -> ResponseReturnValue:
    candidate_paper, saved = site().sittings.look(sign_in_to(number))
    if candidate_paper.shows_marks:
        return _marked(number)
    if candidate_paper.shows_questions:
        return _answering(candidate_paper, saved)
    return _before_the_questions(candidate_paper)


def _before_the_questions(candidate_paper: CandidatePaper) -> ResponseReturnValue:
    schedule, now = candidate_paper.candidate.schedule, candidate_paper.now
    page = render_template(
        "waiting.html",
        candidate_paper=candidate_paper,
        starts=schedule.starts and time_text(schedule.starts),
        ends=schedule.ends and time_text(schedule.ends),
        timer=schedule.timer,
        last_start=schedule.ends and time_text(schedule.ends - 60 * (schedule.timer or 0)),
        minutes_left=schedule.ends and int((schedule.ends - now) / 60),
    )
    if candidate_paper.phase != "waiting":
        return page
    wait = min(60, ceil(schedule.starts - now)) if schedule.starts else 60
    return make_response(page, {"Refresh": str(wait)})


@pages.post("/start")
def start(number: int) -> ResponseReturnValue:
    """Start the student's timer. It takes a post, which no link preview or prefetch can make."""
    site().sittings.start(_own_sign_in(number, request.form.get("student", "")))
    return redirect(url_for(".paper", number=number), 303)


@pages.get("/finish")
def before_finishing(number: int) -> ResponseReturnValue:
    """Show what is saved and what is missing, and ask whether to hand it in."""
    candidate_paper, saved = site().sittings.look(sign_in_to(number))
    if candidate_paper.phase != "open":
        return redirect(url_for(".paper", number=number), 303)
    boxes = boxes_of(candidate_paper.paper, candidate_paper.copy)
    rules = list(counting_rules(candidate_paper.paper))
    return render_template(
        "finish.html", candidate_paper=candidate_paper, boxes=boxes, saved=saved, rules=rules
    )


@pages.post("/finish")
def finish(number: int) -> ResponseReturnValue:
    site().sittings.finish(_own_sign_in(number, request.form.get("student", "")))
    return redirect(url_for(".paper", number=number), 303)


@pages.post("")
def save_form(number: int) -> ResponseReturnValue:
    """Save the answers of a form that was posted without the script.

    A box is saved only if it was changed, and changed from the answer that is saved now.
    """
    sign_in, form = _own_sign_in(number, request.form.get("student", "")), request.form
    changed: dict[str, str] = {}

    def choose(candidate_paper: CandidatePaper, saved: Mapping[str, str]) -> dict[str, str]:
        current = {}
        for label, box in boxes_of(candidate_paper.paper, candidate_paper.copy).items():
            text, was = box.posted(form), form.get(f"was-{label}")
            if was is None or box.fingerprint(text) == was:
                continue
            if len(text) > MAX_WRITTEN:
                abort(413)
            changed[label] = text
            if box.fingerprint(saved.get(label, "")) == was:
                current[label] = text
        return current

    candidate_paper, saved = site().sittings.revise(sign_in, choose)
    unsaved = {label: text for label, text in changed.items() if saved.get(label, "") != text}
    if not unsaved and "finish" in form:
        return redirect(url_for(".before_finishing", number=number), 303)
    if not unsaved:
        anchor = next(reversed(changed), None)
        return redirect(url_for(".paper", number=number, _anchor=anchor), 303)
    if candidate_paper.shows_questions:
        return _answering(candidate_paper, saved, unsaved), 409
    title, advice = "Not saved", "This paper is not open."
    return render_template("refusal.html", title=title, advice=advice, typed=unsaved), 409


@pages.post("/answers")
def save_edits(number: int) -> ResponseReturnValue:
    """Save the answers that the script sends.

    The reply gives the committed answer to each part sent; with none sent, to every part.
    """
    try:
        sent = msgspec.json.decode(request.get_data(), type=_Save)
    except (msgspec.DecodeError, UnicodeDecodeError, RecursionError):
        abort(400)
    sign_in, sittings = _own_sign_in(number, sent.student), site().sittings
    edits = {label: Edit(cleaned(each.text), each.stamp) for label, each in sent.answers.items()}
    candidate_paper, saved = sittings.save(sign_in, edits) if edits else sittings.look(sign_in)
    if edits.keys() - saved.keys():
        abort(400)
    boxes = boxes_of(candidate_paper.paper, candidate_paper.copy)
    answers = {
        label: _answer(candidate_paper, label, boxes[label], text) for label, text in saved.items()
    }
    refused = candidate_paper.phase != "open" and any(saved[at] != edits[at].text for at in edits)
    return _clock(candidate_paper) | {"answers": answers}, 409 if refused else 200


@pages.get("/solutions/<label>")
def solution(number: int, label: str) -> str:
    candidate_paper, _ = site().sittings.look(sign_in_to(number))
    labels = [question.label for question in candidate_paper.paper.questions]
    if candidate_paper.phase != "released" or label not in labels:
        abort(404)
    question = candidate_paper.paper.questions[labels.index(label)]
    variant = question.variant(candidate_paper.copy.posed[labels.index(label)])
    view = question_view(variant, question, with_key=True, with_results=False)
    return render_template(
        "solution.html",
        candidate_paper=candidate_paper,
        question=view,
        steps=solution_steps(variant),
    )


def _own_sign_in(number: int, student: str) -> SignIn:
    """The sign-in to this paper, provided that ``student`` is still the one signed in.

    A tab left open by one student must not write on the paper of the next to sign in.
    """
    sign_in = sign_in_to(number)
    if student != student_signed_in() and not site().sittings.goes_by(sign_in, student):
        raise UnknownCodeError
    return sign_in


def _clock(candidate_paper: CandidatePaper) -> dict[str, Any]:
    ends = candidate_paper.candidate.schedule.ends
    return {
        "phase": candidate_paper.phase,
        "marked": candidate_paper.shows_marks,
        "now": int(1000 * candidate_paper.now),
        "ends": ends and int(1000 * ends),
    }


def _answer(
    candidate_paper: CandidatePaper, label: str, box: AnswerBox, text: str
) -> dict[str, Any]:
    reading = box.reading(text).record()
    answer = {"text": box.shown(text), "stamp": candidate_paper.stamp(label), "reading": reading}
    return (
        answer | {"late": candidate_paper.late[label]} if label in candidate_paper.late else answer
    )


def _answering(
    candidate_paper: CandidatePaper,
    saved: Mapping[str, str],
    unsaved: Mapping[str, str] | None = None,
) -> str:
    schedule = candidate_paper.candidate.schedule
    ends, minutes = schedule.ends, None
    if ends and schedule.starts:
        minutes = max(1, round((ends - schedule.starts) / 60))
    printable = PrintableCopy.of(candidate_paper.paper, candidate_paper.copy)
    return render_template(
        "paper.html",
        candidate_paper=candidate_paper,
        document=student_paper(printable),
        time_allowed=minutes and time_allowed(minutes),
        boxes=boxes_of(candidate_paper.paper, candidate_paper.copy),
        saved=saved,
        unsaved=unsaved,
        clock=_clock(candidate_paper),
        ends=ends and time_text(ends),
        minutes_left=ends and int((ends - candidate_paper.now) / 60),
    )


def _marked(number: int) -> str:
    candidate_paper, script = site().sittings.marks(sign_in_to(number))
    if script is None:
        abort(404)
    with_keys = candidate_paper.phase == "released"
    parts = {part.label: part for part in script.parts}
    writing, views = site().sittings.writing(candidate_paper), {}
    for question, posed in zip(
        candidate_paper.paper.questions, candidate_paper.copy.posed, strict=True
    ):
        if script.absent and not with_keys:
            break  # they may yet sit it
        variant = question.variant(posed)
        if script.absent:
            view = question_view(variant, question, with_key=True, with_results=False)
        else:
            marked = [parts[slot.label] for slot in question.slots]
            shown = marked_question if with_keys else question_with_marks_only
            view = shown(variant, question, marked, writing=writing)
        views[question.label] = view
    return render_template(
        "marks.html",
        candidate_paper=candidate_paper,
        script=script,
        questions=views,
        with_keys=with_keys,
    )
