"""Warning of a paper whose template is in the bank, though ``template check`` would refuse it."""

from collections.abc import Iterator, Sequence

from qbank.expressions.flaw import Flaw
from qbank.papers.paper import IssuedVariant, Question
from qbank.questions.audit import refusals
from qbank.questions.variant import Variant
from qbank.store import papers
from qbank.store.database import Database

# So many copies are audited, since a flaw may show in only some variants.
_COPIES = 25
_COPIES_WITH_A_SEARCH = 2  # an inverse question solves its model dozens of times


def wrong_key_warnings(database: Database, name: str) -> list[str]:
    """One warning for each question that has a wrong key, with the way to correct it."""
    with database.reading() as connection:
        issued = papers.load(connection, name)
        students = papers.roster(connection, issued)[:_COPIES]
        copies = list(papers.copies(connection, issued, students))
    return [
        warning
        for place, question in enumerate(issued.paper.questions)
        for warning in _warnings(name, question, [copy.posed[place] for copy in copies])
    ]


def _refusals(question: Question, posed: IssuedVariant) -> list[Flaw]:
    """The flaws of a question. The check reads a whole template, though a paper may ask less."""
    template = question.template
    if not template.asked:
        return refusals(question.variant(posed))
    unasked = tuple(p.path for p in template.all_parts.values() if p.id not in template.parts)
    flaws = refusals(Variant(template.whole, posed.params, posed.shuffle))
    return [flaw for flaw in flaws if not flaw.path.startswith(unasked)]


def _warnings(paper: str, question: Question, posed: Sequence[IssuedVariant]) -> Iterator[str]:
    posed = list({repr(each.params): each for each in posed}.values())
    if question.template.unknowns:
        posed = posed[:_COPIES_WITH_A_SEARCH]
    found = {flaw.path: flaw for each in posed for flaw in _refusals(question, each)}
    if found:
        template = question.template.id
        lines = [
            f"{question.label} of {paper} may have a wrong key, since version "
            f"{question.placed.version} of {template} fails the template check",
            *map(str, found.values()),
            f"To correct the key, run qbank template export {template} --out {template}.toml, edit "
            f"that file, and run qbank template add {template}.toml and qbank regrade {paper}",
        ]
        yield "\n  ".join(lines)
