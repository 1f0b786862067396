"""The front page, and signing in and out."""

from math import ceil

from flask import Blueprint, make_response, redirect, render_template, request, session, url_for
from flask.typing import ResponseReturnValue

from qbank.bank import codes
from qbank.bank.admission import TooManyCodesError, UnknownCodeError, admit
from qbank.web.security import csrf_token
from qbank.web.site import site

pages = Blueprint("entrance", __name__)
_MOST_PAPERS = 10  # a cookie must stay under 4 kB


def student_signed_in() -> str | None:
    return session.get("student")


def code_for(paper: int) -> str:
    """The code that this browser gave for a paper."""
    for number, _, code in session.get("papers", ()):
        if number == paper:
            return str(code)
    raise UnknownCodeError


@pages.get("/")
def home() -> str:
    return render_template("home.html")


@pages.post("/")
def sign_in() -> ResponseReturnValue:
    return follow_link(request.form.get("code", ""))


@pages.get("/in/<typed>")
def follow_link(typed: str) -> ResponseReturnValue:
    """It needs no script, and the redirect takes the code out of the address bar."""
    code = codes.plain(typed)
    try:
        found = admit(site().hall.database, code, csrf_token(), request.remote_addr or "")
    except UnknownCodeError:
        problem = (
            "That code is not recognised. Check its 16 letters and digits, "
            "or ask your instructor for a new one."
        )
        return render_template("home.html", problem=problem), 403
    except TooManyCodesError as error:
        minutes = ceil(error.seconds / 60)
        problem = f"Too many wrong codes. Check yours, and try again in {minutes} min."
        page = render_template("home.html", problem=problem)
        return make_response(page, 429, {"Retry-After": str(error.seconds)})
    # At a shared computer, the last student's papers go when the next signs in.
    own = session.get("papers", []) if student_signed_in() == found.student.id else []
    others = [each for each in own if each[0] != found.paper]
    session["student"] = found.student.id
    session["papers"] = [[found.paper, found.paper_name, code], *others][:_MOST_PAPERS]
    return redirect(url_for("papers.paper", number=found.paper), 303)


@pages.post("/sign-out")
def sign_out() -> ResponseReturnValue:
    session.clear()
    return redirect(url_for(".home"), 303)
