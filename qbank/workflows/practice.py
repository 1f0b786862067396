"""Practice: fresh variants, marked at once, that tell nothing of any unreleased paper."""

import hmac
import random
import secrets
import threading
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, lru_cache
from hashlib import sha256
from typing import NamedTuple

from itsdangerous import BadData, URLSafeSerializer
from msgspec.structs import replace
from sqlalchemy import Connection

from qbank.documents.content import QuestionView
from qbank.documents.feedback import marked_question
from qbank.documents.views import question_to_answer, solution_steps
from qbank.errors import QbankError, unknown
from qbank.marking.examiner import mark_copy
from qbank.marking.marks import MarkedPart, Response
from qbank.papers.blueprint import Blueprint, Rules
from qbank.papers.paper import Copy, IssuedVariant, Paper, PlacedTemplate, Question
from qbank.people import Student
from qbank.phrasing import some
from qbank.questions.variant import Variant
from qbank.store import guards, sittings, templates
from qbank.store.database import Database
from qbank.store.templates import Stored
from qbank.workflows.withholding import Withheld
from qbank.working.steps import Step

_NONE_OPEN = "no question is open for practice at the moment"


class NotOfferedError(QbankError):
    """There is no such question to practise. It says nothing of why."""


@dataclass(frozen=True)
class Exercise:
    """One variant, as a paper of one question."""

    topic: str  # as it was asked for
    paper: Paper
    variant: Variant
    token: str
    is_off_topic: bool

    @property
    def fingerprint(self) -> str:
        """A hash that tells whether a token still leads to the question that was answered."""
        return sha256(self.variant.identity + str(self.variant.shuffle).encode()).hexdigest()[:16]

    @property
    def question(self) -> Question:
        return self.paper.questions[0]

    @cached_property
    def copy(self) -> Copy:
        return Copy(Student(""), [IssuedVariant.of(self.variant)])

    def view(self) -> QuestionView:
        return question_to_answer(self.variant, self.question)

    def marked(self, answers: Mapping[str, str]) -> tuple[QuestionView, list[Step]]:
        """The question with its marks, diagnoses and keys; and its worked solution."""
        typed = {label: Response(answers.get(label, "")) for label in self.paper.labels}
        parts = []
        for slot, mark in zip(
            self.paper.slots, mark_copy(self.paper, self.copy, typed), strict=True
        ):
            if slot.part.answer_type.is_marked_by_hand and mark.status == "review":
                mark = replace(mark, feedback="Compare yours with the model answer.")
            parts.append(MarkedPart(slot.label, typed[slot.label].text, mark, slot.out_of))
        view = marked_question(self.variant, self.question, parts, unmarked="Not marked.")
        return view, solution_steps(self.variant)


class _Dealt(NamedTuple):
    """The template, topic and nonce that a token stands for."""

    stored: Stored
    topic: str
    nonce: str


class Practice:
    """Deals questions by token. The topics and the tokens do not depend on any paper.

    A token is signed, so no variant can be chosen, and holds neither a seed nor a template's id.
    """

    def __init__(self, database: Database) -> None:
        self._database = database
        self._secret = guards.signing_key(database, "practice")
        self._tokens = URLSafeSerializer(self._secret, signer_kwargs={"digest_method": sha256})
        self._known: tuple[object, Withheld] | None = None
        self._finding = threading.Lock()

    def topics(self) -> list[str]:
        """Each topic that has a question, after the topics that it comes under."""
        paths = {tuple(each.listing.topic.split("/")) for each in self._offered().values()}
        levels = {path[: n + 1] for path in paths for n in range(len(path))}
        return ["/".join(level) for level in sorted(levels)]

    def deal(self, topic: str = "", after: str = "") -> str:
        """A token for a fresh variant: if there is a choice, not of the template in ``after``."""
        offered = self._offered()
        fitting = [each for each in offered.values() if each.listing.matches(topic)]
        if not fitting and (topics := self.topics()):
            raise NotOfferedError(unknown("practice topic", topic, topics).message)
        if not fitting:
            raise NotOfferedError(_NONE_OPEN)
        last = self._read(after, offered)
        last_id = last.stored.listing.id if last else after
        chosen = secrets.choice([each for each in fitting if each.listing.id != last_id] or fitting)
        return self._token(_Dealt(chosen, topic, secrets.token_urlsafe(12)))

    def exercise(self, token: str) -> Exercise:
        """The token's question, or the next in line if a paper holds that one.

        It is found at every use: a paper may have been issued since the token was dealt.
        """
        with self._database.reading() as connection:
            offered = _offered(connection)
            dealt = self._read(token, offered)
            if dealt is None:
                raise NotOfferedError("this question is no longer open for practice")
            withheld = self._withheld(connection, offered)
        seed = self._keyed(f"seed {dealt.nonce}")
        for stored in _in_line(dealt, offered, seed):
            is_resting = stored.listing.id in withheld.resting
            if not is_resting and (variant := _variant(stored, seed, withheld)):
                placed = PlacedTemplate(
                    stored.template, stored.listing.version, 0, stored.listing.marks, 0
                )
                paper = Paper(Blueprint(name="practice", sections=[]), 0, [placed], Rules())
                is_off_topic = not stored.listing.matches(dealt.topic)
                return Exercise(dealt.topic, paper, variant, self._token(dealt), is_off_topic)
        raise NotOfferedError(_NONE_OPEN)

    def _keyed(self, text: str) -> str:
        return hmac.new(self._secret.encode(), text.encode(), sha256).hexdigest()

    def _alias(self, stored: Stored, nonce: str) -> str:
        """The name of a template's version in one token, which is different in every other."""
        return self._keyed(f"template {stored.listing.id} {stored.listing.version} {nonce}")[:16]

    def _token(self, dealt: _Dealt) -> str:
        alias = self._alias(dealt.stored, dealt.nonce)
        return self._tokens.dumps([alias, dealt.topic, dealt.nonce])

    def _read(self, token: str, offered: Mapping[str, Stored]) -> _Dealt | None:
        try:
            *names, topic, nonce = self._tokens.loads(token)
        except BadData:
            return None
        for stored in offered.values():
            # Students keep bookmarks, and those from the first release hold an id and a version.
            if names in ([self._alias(stored, nonce)], [stored.listing.id, stored.listing.version]):
                return _Dealt(stored, topic, nonce)
        return None

    def _offered(self) -> dict[str, Stored]:
        with self._database.reading() as connection:
            return _offered(connection)

    def _withheld(self, connection: Connection, offered: Mapping[str, Stored]) -> Withheld:
        """What the unreleased papers hold.

        It is worked out again only when the papers or the templates have changed.
        """
        state = sittings.unreleased_editions(connection), [e.listing for e in offered.values()]
        with self._finding:
            if self._known is None or self._known[0] != state:
                self._known = state, Withheld(connection, offered)
            return self._known[1]


def open_for_practice(database: Database) -> tuple[dict[str, Stored], Withheld]:
    """The templates that practice offers, by id, and the variants that it must not set."""
    with database.reading() as connection:
        offered = _offered(connection)
        return offered, Withheld(connection, offered)


def _offered(connection: Connection) -> dict[str, Stored]:
    return {
        name: each
        for name, each in templates.latest(connection).items()
        if not each.listing.retired and (each.built_in or each.template.spec.practice)
    }


def _in_line(dealt: _Dealt, offered: Mapping[str, Stored], seed: str) -> Iterator[Stored]:
    """The template that was dealt, then those of its topic, then all the others."""
    yield dealt.stored
    others = [each for each in offered.values() if each is not dealt.stored]
    random.Random(seed).shuffle(others)
    yield from sorted(others, key=lambda each: not each.listing.matches(dealt.topic))


@lru_cache(maxsize=128)
def _variant(stored: Stored, seed: str, withheld: Withheld) -> Variant | None:
    variant = withheld.draw(stored.template, seed)
    if variant and variant.model:
        variant.model.check_equilibrium(variant.asked())
    return variant


def practice_warnings(database: Database, paper: str | None = None) -> list[str]:
    """What practice may give away of a paper, or of any that is unreleased."""
    with database.reading() as connection:
        offered, used = _offered(connection), sittings.unreleased(connection)
        if paper is not None and not used.get(paper, set()) & offered.keys():
            return []
        withheld = Withheld(connection, offered)
    names = [name for name in withheld.used_up if paper is None or name in used[paper]]
    if not names:
        return []
    return [
        f"unreleased papers hold every key of {some(names, 5)}, which students may have "
        "practised. Until the release, practice leaves out all the templates with as few "
        f"variants ({len(withheld.resting)} of {len(offered)}), so that none stands out"
    ]
