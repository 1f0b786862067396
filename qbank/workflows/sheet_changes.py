"""What a sheet changes in the answers that the bank holds, and which changes need a warning."""

from collections.abc import Iterator, Mapping
from functools import cached_property

from msgspec.structs import replace
from sqlalchemy import Connection

from qbank.exchange.sheets.answers import Answer, file_of
from qbank.exchange.sheets.reading import Sheets
from qbank.marking.marks import Handwritten, Response
from qbank.phrasing import quoted, some
from qbank.store import names, papers, responses, sittings
from qbank.store.database import clock
from qbank.store.events import EventKind
from qbank.store.responses import FROM_BROWSER, Override, Submission
from qbank.workflows.sheet_costs import Costs, Suspicion, texts_of

# Its detail is the source of a stored row that had one student's id and another's name.
_MISNAMED = EventKind("misnamed", str)


class Changes:
    """The changes that a sheet makes to the stored answers.

    Only what differs counts, so that importing a file again changes nothing.
    """

    def __init__(
        self,
        connection: Connection,
        issued: papers.Issued,
        sheets: Sheets,
        roster: Mapping[str, str],
    ) -> None:
        """Compare ``sheets`` with the stored answers.

        ``roster`` gives each student's name as the bank has it.
        """
        self._connection, self._issued, self._sheets, self._roster = (
            connection,
            issued,
            sheets,
            roster,
        )
        self._earlier = responses.handed_in(connection, issued.id)
        self._overrides = responses.overrides(connection, issued.id)
        self.notices: list[str] = []
        self._names = {typed.student: typed.name for typed in sheets.names.values()}
        self._changed: dict[str, Mapping[str, Answer]] = {}
        self._costs = Costs(connection, issued, self._earlier, self._changed, self._overrides)
        for student, given in sheets.answers.items():
            if changed := self._differences(student, given) if student in self._earlier else given:
                self._changed[student] = changed
        self.withdrawn = [each for each in sheets.absent if self._is_withdrawn(each)]
        self._add_notices()

    def __bool__(self) -> bool:
        return bool(self._changed or self.withdrawn or self._names)

    def save(self) -> None:
        connection, paper, sheets = self._connection, self._issued.id, self._sheets
        responses.submit(connection, paper, map(self._submission, self._changed))
        misnamed = (
            (student, self._submission(student).source)
            for student in (self._changed if sheets.misnamed else ())
            if any(new.source in sheets.misnamed for new in self._changed[student].values())
        )
        _MISNAMED.record(connection, paper, misnamed)
        responses.mark_absent(connection, paper, {id: sheets.absent[id] for id in self.withdrawn})
        for student in self.withdrawn:
            for label, override in self._overrides.get(student, {}).items():
                if override.share is not None:
                    undone = Override(override.response, None, "marked absent")
                    responses.add_override(connection, paper, student, label, undone)
        names.give_names(connection, paper, self._names)

    def _submission(self, student: str) -> Submission:
        changed = self._changed[student]
        fields = {
            label: _response(new) if new.scan else (new.text, new.cell, new.unit)
            for label, new in changed.items()
        }
        return Submission(student, fields, _source(changed))

    def _differences(self, student: str, given: Mapping[str, Answer]) -> dict[str, Answer]:
        held = self._earlier[student].answers()
        changed = {
            label: new
            for label, new in given.items()
            if held.get(label) != (new.text, new.cell, new.unit, new.scan)
        }
        _type_over_scans(changed, held)
        if self._sheets.misnamed and not self._was_misnamed(student):
            self._set_aside_misnamed(student, changed, held)
        replaced = [
            label
            for label, new in changed.items()
            if (old := held.get(label)) and old.text.strip()
            if (old.text, old.unit) != (new.text, new.unit)
        ]
        if replaced:
            parts = ", ".join(replaced)
            self.notices.append(f"{_source(changed)}: replaces the earlier {parts} of {student}")
            if not self._was_misnamed(student):
                for cause in self._causes(student, {label: changed[label] for label in replaced}):
                    self._costs.suspect(student, cause)
        for label, override in self._overrides.get(student, {}).items():
            new = changed.get(label)
            if new and override.share is not None and new.text != override.response:
                lapse = f"{student} has a new {label}, so its override lapses"
                self.notices.append(f"{_source(changed)}: {lapse}")
        return changed

    def _set_aside_misnamed(
        self, student: str, changed: dict[str, Answer], held: Mapping[str, Response]
    ) -> None:
        """Leave out the answers from rows that have another student's name.

        Such a row never replaces what this student is known to have.
        """
        misnamed = self._sheets.misnamed
        labels = [label for label, new in changed.items() if new.source in misnamed]
        if not any(label in held and held[label].text != changed[label].text for label in labels):
            return
        unused = {label: changed.pop(label) for label in labels}
        other = misnamed[unused[labels[0]].source]
        texts = some([f"{label} {quoted(new.text)}" for label, new in unused.items() if new.text])
        self._names.pop(student, None)
        self.notices.append(
            f"{_source(unused)}: not imported, as it has the name of {other} and {student} already "
            f"has answers; correct it and grade again (not used: {texts or 'blanks'})"
        )

    @cached_property
    def _sources(self) -> dict[str, list[str]]:
        return responses.sources(self._connection, self._issued.id)

    @cached_property
    def _misnamed_rows(self) -> set[tuple[str, str]]:
        events = _MISNAMED.of(self._connection, self._issued.id)
        return {(event.student, event.detail) for event in events}

    def _was_misnamed(self, student: str) -> bool:
        """Whether all of a student's stored answers came from rows with someone else's name."""
        rows = self._misnamed_rows
        return bool(rows) and all((student, each) in rows for each in self._sources[student])

    @cached_property
    def _still_writing(self) -> set[str]:
        schedule = sittings.schedule(self._connection, self._issued.id)
        now = clock(self._connection)
        return {
            student
            for student, seat in sittings.seats(self._connection, self._issued.id).items()
            if seat.code_hash and schedule.for_student(seat.own).is_running(now)
        }

    def _causes(self, student: str, replacing: Mapping[str, Answer]) -> Iterator[Suspicion]:
        """Why replacing these answers may be a mistake rather than a correction."""
        if not all(new.text.strip() for new in replacing.values()):
            yield Suspicion.ERASES
        older = self._earlier[student].superseded()
        if any(new.text and (label, new.text) in older for label, new in replacing.items()):
            yield Suspicion.REVERTS
        if student in self._names and self._roster[student]:
            yield Suspicion.RENAMES
        if student in self._still_writing and FROM_BROWSER in self._sources[student]:
            yield Suspicion.INTERRUPTS

    def _is_withdrawn(self, student: str) -> bool:
        """Whether "absent" corrects the stored answers. Those of another sitting stand."""
        if student not in self._earlier:
            return False
        source = self._sheets.absent[student]
        files = set(map(file_of, self._sources[student]))
        if not self._sheets.answers or (
            FROM_BROWSER not in files and self._corrects(student, files)
        ):
            self.notices.append(
                f"{source}: {student} is absent again; the earlier answers stay in the history"
            )
            return True
        self.notices.append(
            f"{source}: {student} is marked absent, but has answers from {some(sorted(files))}, "
            "which stand (to withdraw them, grade a sheet that has only this row)"
        )
        return False

    def _corrects(self, student: str, files: set[str]) -> bool:
        """Whether this sheet revises ``files``, or the answers seem to be another student's."""
        if file_of(self._sheets.absent[student]) in files or files & self._files_revised:
            return True
        has_moved = texts_of(self._earlier[student].answers()) in self._rows_of_texts
        return has_moved or self._costs.earns_nothing(student)

    @cached_property
    def _files_revised(self) -> set[str]:
        """The files that earlier gave answers for the students on this sheet."""
        sources = (self._sources.get(student, []) for student in self._sheets.answers)
        return {file_of(source) for each in sources for source in each}

    @cached_property
    def _rows_of_texts(self) -> set[frozenset[tuple[str, str]]]:
        return set(map(texts_of, self._sheets.answers.values()))

    def _add_notices(self) -> None:
        if kept := sorted(self._sheets.unanswered & self._earlier.keys()):
            self.notices.append(
                'an empty row changes nothing, so these keep their answers (type "absent" to '
                f"withdraw them): {some(kept)}"
            )
        for student, name in self._names.items():
            if old := self._roster[student]:
                self.notices.append(f"{student} is renamed from {quoted(old)} to {quoted(name)}")
        if writing := [each for each in self._changed if each in self._still_writing]:
            self.notices.append(
                f"{quoted(self._issued.paper.name)} is open online, where these can still change "
                f"their answers (qbank paper close ends that): {some(writing)}"
            )

    def warnings(self) -> list[str]:
        """What the changes would cost, where they do not look like corrections."""
        found = self._costs.warnings()
        if online := [each for each in self.withdrawn if FROM_BROWSER in self._sources[each]]:
            found.append(f'"absent" would withdraw the answers handed in online by {some(online)}')
        return found


def _response(answer: Answer) -> Response:
    return Response(answer.text, answer.cell, answer.unit, answer.scan)


def _type_over_scans(changed: dict[str, Answer], held: Mapping[str, Response]) -> None:
    """A typed answer settles a scanned one and keeps its picture. An empty cell leaves it alone."""
    for label, new in list(changed.items()):
        old = held.get(label)
        if new.scan or old is None or old.scan is None:
            continue
        changed[label] = replace(new, scan=Handwritten(old.scan.page, confirmed=True))
        if not new.text.strip() or _response(changed[label]) == old:
            del changed[label]


def _source(answers: Mapping[str, Answer]) -> str:
    return "; ".join(dict.fromkeys([answer.source for answer in answers.values()]))
