"""``qbank review``: walking through the readings and answers that await a decision."""

from __future__ import annotations

import sys
from functools import partial
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from qbank.cli.consent import with_consent
from qbank.cli.context import AsJson, PaperName, bank
from qbank.cli.output import ask, complain, print_json, print_table, say
from qbank.errors import QbankError
from qbank.numerals import marks_text
from qbank.phrasing import counted

if TYPE_CHECKING:
    from qbank.workflows.banks import Database
    from qbank.workflows.lateness import LateAnswer
    from qbank.workflows.ruling import AnswerToReview
    from qbank.workflows.scanned_answers import ScannedAnswer
    from qbank.workflows.stray_scripts import StrayScript

ReviewOutcome = Literal["decided", "skipped", "stopped"]


def review(
    context: typer.Context,
    name: PaperName,
    listing: Annotated[bool, typer.Option("--list", help="Only list them.")] = False,
    as_json: AsJson = False,
    browser: Annotated[
        bool, typer.Option("--browser", help="Review them in a browser, on this computer.")
    ] = False,
    port: Annotated[
        int, typer.Option(min=0, max=65535, metavar="N", help="For --browser; 0 takes a free one.")
    ] = 0,
) -> None:
    """Walk through the answers that await your decision."""
    from qbank.workflows import lateness, ruling, stray_scripts

    if browser and (listing or as_json):
        raise QbankError("--browser cannot go with --list or --json (leave one out)")
    if port and not browser:
        raise QbankError("--port is for the review in a browser (add --browser)")
    database = bank(context)
    if browser:
        _review_in_browser(database, name, port)
        return
    strays = stray_scripts.find(database, name)
    # These come first, since they settle which keys the other answers are judged by.
    asking = as_json or _review_papers_sat(database, name, strays, not listing)
    if not (asking or listing) and sys.stdin.isatty():
        return
    queue = [*ruling.answers_to_review(database, name), *lateness.late_answers(database, name)]
    if as_json:
        record = {"paper": name, "answers": [answer.record() for answer in queue]}
        print_json(
            record | {"papers_sat": [each.record() for each in strays]} if strays else record
        )
        return
    queue.sort(key=lambda answer: not answer.awaits_reading)  # before any key has been seen
    decided = 0
    # An accepted late answer, or a reading, that itself needs judging joins the end of the list.
    for n, answer in enumerate(queue, 1):
        place = f"[{n}/{len(queue)}]"
        if answer.awaits_reading and not _awaits_reading(database, name, answer):
            decided += 1  # by the reading that its mark depended on
            continue
        _show_answer(database, name, answer, place)
        if not asking:
            continue
        if isinstance(answer, lateness.LateAnswer):
            outcome = _judge_lateness(database, name, answer, queue)
        elif answer.awaits_reading:
            outcome = _judge_reading(database, name, answer, queue)
        else:
            outcome = _judge_answer(database, name, answer)
        decided += outcome == "decided"
        asking = outcome != "stopped"
        if not asking and sys.stdin.isatty():
            break
    if strays and not queue:
        return
    say(f"\n{decided} decided; {counted(len(queue) - decided, 'answer')} left to review.")


def _review_papers_sat(
    database: Database, name: str, strays: list[StrayScript], asking: bool
) -> bool:
    """Show each script that fits another paper, and ask about it. Gives whether to go on asking."""
    left = len(strays)
    for n, stray in enumerate(strays, 1):
        student = f"{stray.student.id} {stray.student.name}".rstrip()
        say(f"\n[paper {n}/{len(strays)}] {student} may have sat the paper of {stray.owner.id}")
        header = ("Part", "Answer", "Key at present", f"Key of {stray.owner.id}")
        print_table(header, stray.answers)
        say(stray.why)
        outcome = _judge_stray(database, name, stray) if asking else "stopped"
        left -= outcome == "decided"
        if asking and outcome == "stopped" and sys.stdin.isatty():
            return False
        asking = outcome != "stopped"
    if strays:
        say(f"\nPapers sat: {len(strays) - left} decided; {counted(left, 'script')} left.")
    return asking


def _judge_stray(database: Database, name: str, stray: StrayScript) -> ReviewOutcome:
    from qbank.workflows import stray_scripts

    while reply := ask("  Mark it against that paper? y or n (Enter skips, q stops): "):
        if reply.lower() == "q":
            return "stopped"
        if reply.lower() not in ("y", "yes", "n", "no"):
            complain(f'"{reply}" is neither y nor n')
            continue
        decide = partial(stray_scripts.decide, database, name, stray, reply.lower().startswith("y"))
        for notice in with_consent(decide, yes=False):
            say(f"  {notice}")
        return "decided"
    return "stopped" if reply is None else "skipped"


def _review_in_browser(database: Database, name: str, port: int) -> None:
    from qbank.web.review_site import open_in_browser, serve_review

    def ready(address: str) -> None:
        say(f"Review {name} at {address}")
        say("Keep that address to yourself. Each decision is saved at once; Ctrl-C stops.")
        sys.stdout.flush()
        open_in_browser(address)

    serve_review(database, name, port, ready)


def _judge_answer(database: Database, name: str, answer: AnswerToReview) -> ReviewOutcome:
    from qbank.workflows import ruling

    while reply := ask(f"  Marks, 0 to {marks_text(answer.out_of)} (Enter skips, q stops): "):
        if reply.lower() == "q":
            return "stopped"
        try:
            ruling.read_score(reply, answer.out_of)
        except QbankError as error:
            complain(error)
            continue
        reason = ask("  Reason, for the student (optional): ") or ""
        ruling.override(
            database, name, answer.student.id, answer.label, reply, reason, judged=answer.response
        )
        return "decided"
    return "stopped" if reply is None else "skipped"


def _judge_lateness(
    database: Database, name: str, late: LateAnswer, queue: list[AnswerToReview]
) -> ReviewOutcome:
    from qbank.workflows import lateness

    while reply := ask("  Accept it in place of the saved answer? y or n (Enter skips, q stops): "):
        if reply.lower() == "q":
            return "stopped"
        accepted = reply.lower() in ("y", "yes", "accept")
        if not accepted and reply.lower() not in ("n", "no", "decline"):
            complain(f'"{reply}" is neither y nor n')
            continue
        script = lateness.decide(database, name, late, accepted)
        if accepted:
            part = next(each for each in script.parts if each.label == late.label)
            if part.mark.status == "review":
                queue += _waiting_again(database, name, late)
            else:
                say(f"  It earns {marks_text(part.mark.score)} of {marks_text(part.out_of)}.")
        return "decided"
    return "stopped" if reply is None else "skipped"


def _scan_of(database: Database, name: str, answer: AnswerToReview) -> ScannedAnswer | None:
    from qbank.workflows.scanned_answers import scanned_answers_of

    if not answer.is_scanned:
        return None
    return scanned_answers_of(database, name, answer.student.id).get(answer.label)


def _awaits_reading(database: Database, name: str, answer: AnswerToReview) -> bool:
    scan = _scan_of(database, name, answer)
    return scan is not None and scan.awaits


def _judge_reading(
    database: Database, name: str, answer: AnswerToReview, queue: list[AnswerToReview]
) -> ReviewOutcome:
    from qbank.workflows.scanned_answers import confirm_reading

    scan = _scan_of(database, name, answer)
    is_free = scan is not None and scan.kind == "free"
    prompt = "y confirms; or type what it says" if answer.response else "Type what it says"
    words = '"blank" or "marks"' if is_free else 'or "blank"'
    while reply := ask(f"  {prompt}, {words} (Enter skips, q stops): "):
        word = reply.lower()
        if word == "q":
            return "stopped"
        if word == "marks" and is_free:
            say(f"  Key    {answer.key}")
            return _judge_answer(database, name, answer)
        agrees = word in ("y", "yes")
        if word in ("n", "no", "marks") or (agrees and not answer.response):
            complain('type what the picture says, or "blank"')
            continue
        text = "" if word == "blank" else reply
        if agrees:
            text = answer.response
        confirm = partial(
            confirm_reading, database, name, answer.student.id, answer.label, text, answer.response
        )
        _, part = with_consent(confirm, yes=False)
        if part.mark.status == "review":
            queue += _waiting_again(database, name, answer)
        return "decided"
    return "stopped" if reply is None else "skipped"


def _waiting_again(database: Database, name: str, answer: AnswerToReview) -> list[AnswerToReview]:
    from qbank.workflows.ruling import answers_to_review

    own = (answer.student.id, answer.label)
    return [
        each for each in answers_to_review(database, name) if (each.student.id, each.label) == own
    ]


def _show_answer(database: Database, name: str, answer: AnswerToReview, place: str) -> None:
    from qbank.workflows.lateness import LateAnswer
    from qbank.workflows.review_pictures import write_pictures

    say(f"\n{place} {answer.student.id} {answer.student.name}".rstrip() + f", {answer.label}")
    texts = {"Asked": answer.asked}
    if isinstance(answer, LateAnswer):
        texts |= {"Saved": answer.saved or "(nothing)", "Late": answer.response or "(cleared)"}
    elif scan := _scan_of(database, name, answer):
        if files := write_pictures(database, name, scan):
            texts |= {"Image": str(files.answer), "Page": f"{files.page} ({scan.source})"}
        texts["Read"] = answer.response or "(nothing)"
    else:
        texts["Typed"] = answer.response
    if not answer.awaits_reading:
        texts["Key"] = answer.key
    for what, text in texts.items():
        say(f"  {what:<6} {text}")
    say(f"  Doubt  {answer.why}")
