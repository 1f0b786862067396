"""Practice: fresh variants, marked at once, of templates that no unreleased paper uses."""

import hmac
import secrets
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from hashlib import sha256

from itsdangerous import BadData, URLSafeSerializer
from msgspec.structs import replace

from qbank.documents.content import QuestionView
from qbank.documents.feedback import marked_question
from qbank.documents.views import question_view, solution_steps
from qbank.errors import QbankError, unknown
from qbank.marking.examiner import mark_copy
from qbank.marking.marks import MarkedPart, Response
from qbank.papers.blueprint import Blueprint, Rules
from qbank.papers.paper import Copy, Paper, Placed, Posed, Question
from qbank.people import Student
from qbank.questions.draw import draw
from qbank.questions.variant import Variant
from qbank.store import guards, sittings, templates
from qbank.store.database import Database
from qbank.working.steps import Step


class NotOfferedError(QbankError):
    """Says nothing of why, because the reason may be that the question is on a paper."""


@dataclass(frozen=True)
class Exercise:
    """One variant, as a paper of one question."""

    topic: str  # as it was asked for
    paper: Paper
    variant: Variant

    @property
    def question(self) -> Question:
        return self.paper.questions[0]

    @cached_property
    def copy(self) -> Copy:
        return Copy(Student(""), [Posed.of(self.variant)])

    def view(self) -> QuestionView:
        return question_view(self.variant, self.question)

    def marked(self, answers: Mapping[str, str]) -> tuple[QuestionView, list[Step]]:
        """The question with its marks, diagnoses and keys; and its worked solution."""
        typed = {label: Response(answers.get(label, "")) for label in self.paper.labels}
        parts = []
        for slot, mark in zip(
            self.paper.slots, mark_copy(self.paper, self.copy, typed), strict=True
        ):
            if slot.part.type == "written" and mark.status == "review":
                mark = replace(mark, feedback="Compare yours with the model answer.")
            parts.append(MarkedPart(slot.label, typed[slot.label].text, mark, slot.out_of))
        view = marked_question(self.variant, self.question, parts, unmarked="Not marked.")
        return view, solution_steps(self.variant)


class Practice:
    """A token names a variant. It is signed, so none can be chosen, and holds no seed."""

    def __init__(self, database: Database) -> None:
        self._database = database
        self._secret = guards.signing_key(database, "practice")
        self._tokens = URLSafeSerializer(self._secret, signer_kwargs={"digest_method": sha256})

    def topics(self) -> list[str]:
        """Each topic that has a question, after the topics that it comes under."""
        paths = {tuple(each.listing.topic.split("/")) for each in self._offered().values()}
        levels = {path[: n + 1] for path in paths for n in range(len(path))}
        return ["/".join(level) for level in sorted(levels)]

    def deal(self, topic: str = "", after: str = "") -> str:
        """A token for a fresh variant: if there is a choice, not of the template ``after``."""
        fitting = [e.listing for e in self._offered().values() if e.listing.matches(topic)]
        if not fitting and (topics := self.topics()):
            raise NotOfferedError(unknown("practice topic", topic, topics).message)
        if not fitting:
            raise NotOfferedError("no question is open for practice at the moment")
        chosen = secrets.choice([each for each in fitting if each.id != after] or fitting)
        return self._tokens.dumps([chosen.id, chosen.version, topic, secrets.token_urlsafe(12)])

    def exercise(self, token: str) -> Exercise:
        """Checked at every use: a paper may have been issued since the token was dealt."""
        gone = NotOfferedError("this question is no longer open for practice")
        try:
            name, version, topic, nonce = self._tokens.loads(token)
        except BadData:
            raise gone from None
        stored = self._offered().get(name)
        if stored is None or stored.listing.version != version:
            raise gone
        seed = hmac.new(self._secret.encode(), f"seed {nonce}".encode(), sha256).hexdigest()
        return _exercise(stored, seed, topic)

    def _offered(self) -> dict[str, templates.Stored]:
        with self._database.reading() as connection:
            withheld = set().union(*sittings.unreleased(connection).values())
            stored = templates.latest(connection)
        return {
            name: each
            for name, each in stored.items()
            if name not in withheld and not each.listing.retired
            if each.built_in or each.template.spec.practice
        }


@lru_cache(maxsize=128)
def _exercise(stored: templates.Stored, seed: str, topic: str) -> Exercise:
    variant = draw(stored.template, seed)
    if variant.model:
        variant.model.check_equilibrium(variant.asked())
    placed = Placed(stored.template, stored.listing.version, 0, stored.listing.marks, 0)
    return Exercise(
        topic, Paper(Blueprint(name="practice", sections=[]), 0, [placed], Rules()), variant
    )
