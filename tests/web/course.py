"""A paper with every kind of part, and a student who sits it without a browser."""

import csv
import re
from html import unescape
from pathlib import Path

from qbank.questions.template import read_template
from qbank.store import templates
from tests.samples import BEAM, blueprint, reaction_and_moment, write_rows

SEED = 918273645
MIXED = """
id = "mixed"
title = "SECRET-TITLE"
topic = "theory/mixed"
statement = "A cantilever of span {{ L }} carries {{ P }} at its tip."
solution = "SECRET-WORKING"

[params]
P = { symbol = true, unit = "kN" }
L = { symbol = true, unit = "m" }

[[parts]]
id = "M"
ask = "Find a third of the fixing moment."
answer = "P*L/3"

[[parts]]
id = "kind"
ask = "Which is it?"
choices = [{ text = "A mechanism", why = "SECRET-REASON" }, "Determinate", "Indeterminate"]
answer = 2
shuffle = false

[[parts]]
id = "held"
ask = "What does the wall hold?"
type = "multiple"
choices = ["Rotation", "Temperature", "Deflection"]
answer = [1, 3]
shuffle = false

[[parts]]
id = "why"
ask = "Why?"
type = "written"
answer = "SECRET-MODEL-ANSWER"
"""


def add(database, *sources, built_in=False):
    """Straight into the bank: checking a template is slow, and is tested elsewhere."""
    with database.writing() as connection:
        for source in sources:
            templates.add(connection, read_template(source, "t.toml").spec, source, None, built_in)


def issue(qbank, database):
    add(database, BEAM, MIXED)
    people = [("student_id", "name"), ("ann", "Ann <b>Lee</b>"), ("bob", "Bob Roy")]
    plan = blueprint('{ template = "span" }', '{ template = "mixed" }', top=f"seed = {SEED}")
    qbank("paper", "create", plan, "--roster", write_rows("class.csv", people))


def codes(name="quiz-codes.csv", column="code"):
    with Path(name).open(encoding="utf-8-sig", newline="") as file:
        return {row["student_id"]: row[column] for row in csv.DictReader(file)}


def keys(qbank):
    """Ann's reaction and moment, by statics."""
    ann = qbank("paper", "key", "quiz", "--json").json["students"][0]
    return reaction_and_moment(ann["questions"][0]["params"])


def secrets_of(qbank):
    """What Ann must not be sent before the release, found as a whole word."""
    numbers = {f"{key:.4g}" for key in keys(qbank)} | {f"{key:.6g}" for key in keys(qbank)}
    words = [*numbers, str(SEED), "SECRET", "P*L/3", "PL/3", "Correct", "Wrong", "Bob"]
    return re.compile("|".join(rf"(?<![\w.-]){re.escape(word)}(?!\w|\.\d)" for word in words))


def without_geometry(text):
    """A figure's coordinates could be any number. Its lettering and description stay."""
    return re.sub(r' (?:d|x|y|cx|cy|points|transform|viewBox|width|height)="[^"]*"', "", text)


def handed_in(qbank, student=0):
    parts = qbank("results", "quiz", "--json").json["students"][student]["parts"]
    return {part["label"]: part["response"] for part in parts if part["response"]}


def hidden_fields(page):
    found = re.findall(r'<input type="hidden" name="([^"]+)" value="([^"]*)"', page)
    return {name: unescape(value) for name, value in found}


class Visitor:
    def __init__(self, app, address="192.0.2.1"):
        self.client = app.test_client()
        self.client.environ_base["REMOTE_ADDR"] = address
        self.csrf = hidden_fields(self.client.get("/").text)["csrf"]

    def sign_in(self, code):
        return self.client.post("/", data={"csrf": self.csrf, "code": code})

    def sit(self, student, code=None):
        self.student, self.url = student, self.sign_in(code or codes()[student]).location
        return self

    def page(self, path=""):
        return self.client.get(self.url + path)

    def post(self, url, body):
        return self.client.post(url, json=body, headers={"X-CSRF-Token": self.csrf})

    def save(self, stamp=1, **answers):
        """As the script does."""
        edits = {label: {"text": text, "stamp": stamp} for label, text in answers.items()}
        return self.post(f"{self.url}/answers", {"student": self.student, "answers": edits})

    def submit(self, page, **boxes):
        """As a form does, from a ``page`` that was loaded earlier."""
        return self.client.post(self.url, data=hidden_fields(page) | boxes)
