"""Marking a paper again. The old edition, its keys and its marks all stay in the bank."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from qbank.errors import QbankError, UnconfirmedError, located
from qbank.marking.marks import Script
from qbank.numerals import marks_text
from qbank.papers.advice import unequal_choices
from qbank.papers.blueprint import Blueprint, BlueprintLine, Rules, read_blueprint
from qbank.papers.paper import Paper
from qbank.people import Student
from qbank.phrasing import counted, some
from qbank.progress import Progress
from qbank.store import exposure, papers, responses, sittings, standing
from qbank.store.database import Database, to_json
from qbank.workflows.records import Record, marks_number
from qbank.workflows.ruling import part_label
from qbank.workflows.scripts import Scripts, load_scripts, mark_class
from qbank.workflows.solving import read_source
from qbank.workflows.versions import Versions, newer_versions


class RegradeOptions(NamedTuple):
    """What a regrade is asked to change: tolerances, dropped parts, rules and templates."""

    tolerances: Sequence[str] = ()  # "2%" for every part, or "Q1b=0.5 kN"
    drop: Sequence[str] = ()
    restore: Sequence[str] = ()
    blueprint: str | Path | None = None
    keep_templates: bool = False
    adopt: Sequence[str] = ()  # questions to take the newest version of, though it reads otherwise
    full_marks: Sequence[str] = ()


class Change(NamedTuple):
    """One student's score before and after a regrade, and the parts that changed."""

    student: Student
    before: Fraction
    after: Fraction
    labels: list[str]


class Regraded(NamedTuple):
    """The outcome of a regrade: its causes, whose marks changed, and any warnings."""

    paper: str
    causes: list[str]
    changes: list[Change]
    warnings: list[str]

    def record(self) -> Record:
        students = [
            {"student_id": student.id, "name": student.name, "parts": labels}
            | {"before": marks_number(before), "after": marks_number(after)}
            for student, before, after, labels in self.changes
        ]
        return {"paper": self.paper, "changes": self.causes, "students": students}


def regrade(
    database: Database,
    name: str,
    options: RegradeOptions,
    dry_run: bool,
    progress: Progress,
    confirmed: bool = False,
) -> Regraded:
    """Mark the answers again. To lower a mark that has been released, it must be confirmed."""
    if options.adopt and options.keep_templates:
        raise QbankError("--adopt takes a newer version, and --keep-templates none (give one)")
    with database.reading() if dry_run else database.writing() as connection:
        issued = papers.load(connection, name)
        old = issued.paper
        before = load_scripts(
            connection, issued, progress=progress, save=not dry_run, explain=False
        )
        copies = papers.own_copies(
            connection, issued, papers.membership(connection, issued).everyone
        )
        blueprint = _blueprint(old, options.blueprint) if options.blueprint else None
        rules = _rules(old, options, blueprint)
        if options.keep_templates:
            versions = Versions.unchanged(old, copies)
        else:
            adopt = _questions(old, options.adopt)
            versions = newer_versions(connection, issued, copies, adopt, progress)
        new, copies = Paper(old.blueprint, old.seed, versions.placed, rules), versions.copies

        marked = [student for student in before.students if student.id in before.handed_in]
        present = copies.sat_by(marked, standing.papers_sat(connection, issued.id))
        markings = mark_class(new, present, before.handed_in, progress, explain=False)
        after = Scripts(new, before.students, before.handed_in, markings, before.overrides)
        causes, changes = list(_causes(old, new)), list(_changes(before, after))
        unusable = [each.fault for each in versions.passed_over if each.fault]
        if unusable and not causes and not any(options):
            raise unusable[0]  # taking it was all that there was to do
        if not (dry_run or confirmed) and sittings.schedule(connection, issued.id).shows_marks:
            _check_none_loses(before, after)
        if not dry_run and (causes or _scores(markings) != _scores(before.markings)):
            note = f"regraded: {'; '.join(causes) or 'same rules'}"
            edition = papers.add_edition(connection, issued.id, new, copies, note)
            responses.save_markings(connection, edition, markings)
        warnings = [*versions.warnings, *(each.warning for each in versions.passed_over)]
        if [slot.dropped for slot in old.slots] != [slot.dropped for slot in new.slots]:
            warnings += unequal_choices(new, "--full-marks in place of --drop keeps them equal")
        if blueprint:
            warnings += _blueprint_warnings(old, blueprint)
        if causes and exposure.EXPORTED in exposure.ways_shown(connection, issued.id):
            warnings.append(f'"{name}" has been exported, and a regrade changes nothing in the LMS')
        return Regraded(name, causes, changes, warnings)


def _check_none_loses(before: Scripts, after: Scripts) -> None:
    """Ask for confirmation if any student would lose by the regrade.

    A student loses if their score falls, or its share of the paper's total does.
    """
    losers = [
        f"{was.student.id} ({_out_of(was)} to {_out_of(now)})"
        for was, now in zip(before, after, strict=True)
        if was.score is not None and now.score is not None
        if now.score < was.score or now.score * was.out_of < was.score * now.out_of
    ]
    if losers:
        raise UnconfirmedError(
            f'"{before.paper.name}" is released, and {counted(len(losers), "student")} would see '
            f"a lower mark: {some(losers, 5)}"
        )


def _out_of(script: Script) -> str:
    return f"{marks_text(script.score or Fraction())}/{marks_text(script.out_of)}"


def _scores(markings: Mapping[str, responses.Marking]) -> dict[str, list[tuple[str, Fraction]]]:
    return {id: [(m.status, m.score) for m in each.marks()] for id, each in markings.items()}


def _questions(paper: Paper, texts: Sequence[str]) -> set[str]:
    """The labels of the questions that these name, or name a part of."""
    named = {part_label(paper, text, whole_questions=True) for text in texts}
    return {q.label for q in paper.questions for s in q.slots if named & {q.label, s.label}}


def _blueprint(paper: Paper, path: str | Path) -> Blueprint:
    source = read_source(path)
    with located(path):
        blueprint = read_blueprint(source)
        if blueprint.name != paper.name:
            raise QbankError(f'this is the blueprint of "{blueprint.name}", not "{paper.name}"')
    return blueprint


def _blueprint_warnings(paper: Paper, blueprint: Blueprint) -> Iterator[str]:
    def lines(of: Blueprint) -> list[BlueprintLine]:
        sections = (section.questions for section in of.sections)
        return [replace(line, space=None, new_page=False) for each in sections for line in each]

    def choices(of: Blueprint) -> list[int]:
        return [section.answer_any for section in of.sections if section.answer_any]

    if blueprint.plot_moments != paper.blueprint.plot_moments:
        yield "plot_moments stays as it was when the papers were printed"
    if choices(blueprint) != choices(paper.blueprint):
        yield "the blueprint's answer_any is ignored: students chose by the rule that was printed"
    if lines(blueprint) != lines(paper.blueprint):
        yield (
            "the blueprint's questions are not those of the paper, and are ignored: its labels "
            f"are read as the paper has them (see qbank paper show {paper.name})"
        )


def _rules(paper: Paper, options: RegradeOptions, blueprint: Blueprint | None) -> Rules:
    rules = blueprint.rules() if blueprint else paper.rules

    def labels(texts: Sequence[str]) -> set[str]:
        named = {part_label(paper, text, whole_questions=True) for text in texts}
        return {s.label for q in paper.questions for s in q.slots if named & {q.label, s.label}}

    drop, restore, give = labels(options.drop), labels(options.restore), labels(options.full_marks)
    if both := give & (drop | restore):
        raise QbankError(f"{min(both)} is named by --full-marks and by another option (give one)")
    if drop or restore or give:
        dropped = (labels(rules.drop) | drop) - restore - give
        given = (labels(rules.full_marks) | give) - restore - drop
        rules = replace(
            rules,
            drop=[label for label in paper.labels if label in dropped],
            full_marks=[label for label in paper.labels if label in given],
        )
    tolerances = dict(rules.tolerances)
    for text in options.tolerances:
        part, _, size = text.rpartition("=")
        if not part and not size.strip().endswith("%"):
            raise QbankError(
                f'--tolerance {text}: write a percentage, "2%", or name a part, "Q1b=2 kN"'
            )
        questions = [question.label for question in paper.questions]
        for label in [part_label(paper, part, whole_questions=True)] if part else questions:
            tolerances = {k: v for k, v in tolerances.items() if k[:-1] != label or k[-1].isdigit()}
            tolerances[label] = size.strip()
    return replace(rules, tolerances=tolerances)


def _causes(old: Paper, new: Paper) -> Iterator[str]:
    for a, b in zip(old.questions, new.questions, strict=True):
        if a.placed.version != b.placed.version:
            yield f"{b.label} now uses {b.template.id} version {b.placed.version}"
    changed: dict[str, list[str]] = {}
    for was, now in zip(old.slots, new.slots, strict=True):
        if (was.dropped, was.full_marks) != (now.dropped, now.full_marks):
            what = "dropped" if now.dropped else "full marks for" if now.full_marks else "restored"
            changed.setdefault(what, []).append(now.label)
        if was.tolerance != now.tolerance:
            what = f"tolerance {now.tolerance.described(now.part.unit)} on"
            changed.setdefault(what, []).append(now.label)
    yield from (f"{what} {', '.join(labels)}" for what, labels in changed.items())
    for name in ("decimal", "slips", "follow_penalty", "negative", "multiple"):
        if getattr(old.rules, name) != getattr(new.rules, name):
            yield f"{name} is now {to_json(getattr(new.rules, name))}"


def _changes(before: Scripts, after: Scripts) -> Iterator[Change]:
    for was, now in zip(before, after, strict=True):
        labels = [
            a.label
            for a, b in zip(was.parts, now.parts, strict=True)
            if (a.mark.score, a.mark.status == "review")
            != (b.mark.score, b.mark.status == "review")
        ]
        if not labels and was.score != now.score:  # the same marks, but others of them count
            pairs = zip(was.parts, now.parts, strict=True)
            labels = [a.label for a, b in pairs if a.counted != b.counted]
        if labels and was.score is not None and now.score is not None:
            yield Change(was.student, was.score, now.score, labels)
