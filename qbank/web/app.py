"""The site as a WSGI application."""

from dataclasses import replace
from pathlib import PurePosixPath
from typing import Any

from flask import Flask, Response, request, send_from_directory
from jinja2 import StrictUndefined
from markupsafe import Markup
from werkzeug.exceptions import HTTPException

from qbank.documents import html, markup
from qbank.documents.content import QuestionView
from qbank.documents.feedback import VERDICTS
from qbank.documents.views import marks_number
from qbank.errors import QbankError
from qbank.web import entrance, own_tests, papers, practice, security
from qbank.web.site import Site, refusal
from qbank.workflows.admission import UnknownCodeError, session_key
from qbank.workflows.banks import Database
from qbank.workflows.handing_in import OnlineSittings
from qbank.workflows.practice import Practice

_FAULT = "Something went wrong", "Try again in a moment. If it goes on, tell your instructor."
_REFUSALS = {
    404: ("There is no such page", "Check the address, or start from the front page."),
    413: ("That is too long", "Go back and shorten it."),
    500: _FAULT,
    503: ("The server is busy", "Try again in a moment."),
}
# Flask would ask the system, and the registry of Windows can call a script plain text.
_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


class _App(Flask):
    def send_static_file(self, filename: str) -> Response:
        media_type = _MEDIA_TYPES.get(PurePosixPath(filename).suffix)
        return send_from_directory(str(self.static_folder), filename, mimetype=media_type)

    def log_exception(self, exc_info: Any) -> None:
        """Log a fault under its page's name. Flask would give the path, which may hold a code."""
        self.logger.error("Exception in %s", request.endpoint, exc_info=exc_info)


def create_app(database: Database, with_practice: bool = True) -> Flask:
    app = bare_app(session_key(database), "entrance.home")
    app.extensions["qbank"] = Site(OnlineSittings(database), Practice(database))
    app.jinja_env.globals["with_practice"] = with_practice
    app.jinja_env.globals["most"] = {
        "count": own_tests.MOST_QUESTIONS,
        "minutes": own_tests.MOST_MINUTES,
    }
    app.register_blueprint(entrance.pages)
    app.register_blueprint(papers.pages)
    if with_practice:
        app.register_blueprint(practice.pages)
        app.register_blueprint(own_tests.pages)

    @app.errorhandler(UnknownCodeError)
    def signed_out(_: UnknownCodeError) -> Response:
        advice = "Sign in with your code. If it no longer works, ask your instructor for another."
        return refusal(403, "You are not signed in to this paper", advice)

    @app.errorhandler(QbankError)
    def failed(error: QbankError) -> Response:
        # The message is for the instructor alone: it may name a key, or a variant's parameters.
        app.logger.error("%s: %s", request.endpoint, error)
        return refusal(503, *_FAULT)

    return app


def bare_app(secret: str, front_page: str) -> Flask:
    """An application with the layouts, styles and protections, but no pages.

    ``front_page`` is the endpoint that the heading and the refusals link to.
    """
    app = _App(__name__, template_folder="pages")
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.filters |= {
        "fragment": lambda items: Markup(html.fragment(items)),
        "markup": lambda *arguments: Markup(markup.to_html(*arguments)),
        "marks": marks_number,
        "without_parts": lambda view: replace(view, parts=(), space=0),
    }
    app.jinja_env.tests["question"] = lambda item: isinstance(item, QuestionView)
    app.jinja_env.globals |= {
        "front_page": front_page,
        "with_practice": False,
        "verdicts": VERDICTS,
    }
    security.protect(app, secret)

    @app.get("/items.css")
    def items_css() -> Response:
        return Response(html.stylesheet(), mimetype="text/css")

    @app.errorhandler(HTTPException)
    def refused(error: HTTPException) -> Response:
        status = error.code or 500
        otherwise = "That request was not understood", "Go back, and load the page again."
        return refusal(status, *_REFUSALS.get(status, otherwise))

    return app
