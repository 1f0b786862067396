"""What a column's heading means, however it is spelt."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from functools import lru_cache
from itertools import pairwise

HEADER_DEPTH = 50  # how many full rows may come before the header
MAX_HEADINGS = 5000

_PERSON = "(student|candidate|learner|participant|examinee)s?"
_REGISTER = (
    "roll|reg|regd|register|registration|enroll?ment|matric|matriculation|admission|exam|seat"
    "|hallticket|index|university|uni|college|entry|scholar|stud|stu"
)
_NUMBER = "(id|identifier|no|nr|num|number|code){1,2}"
_PERSON_ABROAD = "etudiante?|eleve|estudiante|alumn[oa]|studierender?|teilnehmer(in)?"
# Each is matched against the whole of a heading's key. After the English come the French, German
# and Spanish of Moodle, Canvas, Brightspace, Blackboard and university registries.
_FIELDS = {
    "id_number": "idnumber|(numero|no)didentification|idnummer|numerode(id|identificacion)",
    "student_id": f"({_PERSON}|{_REGISTER}){{1,3}}{_NUMBER}|roll|usn|prn|sid|idno|orgdefinedid"
    f"|(numero|no?|num|id|identifiant|code|codigo)(d|de|del)?({_PERSON_ABROAD}|matricul[ae])"
    "|matricul[ae]|(id|identifiant|code)definiparlorganisation|codepermanent"
    "|matr(ikel)?(nummer|nr)|(student(en)?|studierenden)(nummer|nr|id)"
    "|organisationsdefinierteid|iddefinidoporlaorganizacion",
    "sis_id": "sis(user|benutzer)?id|(id|identifiant)(d|de|del)?(utilisateur|usuario)?(de|del)?sis",
    "canvas_id": "canvas(user)?id",
    "id": "id|userid|identifier",
    "username": "username|login(id)?|sisloginid|netid|nomd?utilisateur|identifiant"
    "|(id|identifiant)deconnexion(sis)?|(benutzer|anmelde)name|sisanmelde?(ungs)?id"
    "|(nombrede)?usuario|iddeiniciodesesion(de|del)?sis",
    "email": f"({_PERSON}|college|university)?e?mail(address|id|adresse)?2?"
    "|(adresse(de)?)?(courriel|e?mail)|adresseelectronique|(direccionde)?correo(electronico)?",
    "student": f"{_PERSON}|{_PERSON_ABROAD}",
    "name": f"({_PERSON})?(full)?names?2?|nameof(the)?{_PERSON}|firstnamelastname"
    f"|nom(complet|(et)?prenom)?|prenom(et)?nom|(nom|nombre)del({_PERSON_ABROAD})"
    "|vollstandigername|vornamenachname|namevorname"
    "|nombres?(completo|y?apellidos?)?|apellidosynombres?",
    "first_name": "(first|given|fore)names?|vornamen?|prenoms?",
    "middle_name": "middlenames?|primerapellido|apellidopaterno",
    "last_name": "(last|family|sur)name|nomdefamille|(nach|familien)name"
    "|apellidos?|segundoapellido|apellidomaterno",
    "section": "sections?|groups?|class|batch|division|groupes?|gruppen?|abschnitt|grupos?|seccion",
    "part": "(question)?(part|label)(id|no|label)?|subquestion|item",
    "question": "(question|qn?)(id|no|number)?",
    "answer": f"(your|final|{_PERSON})?(answer|response|ans|value)s?",
    "time": "timestamp|completiontime|completed|submitted(at|on)?|submission(time|date)"
    "|lastmodifiedtime|zeitstempel|horodateur|marcatemporal",
    "state": "state|status",
    "paper_of": "(sat)?(the)?paperof|papersat|satpaper",
}
_FIELD = re.compile("|".join(f"(?P<{name}>{pattern})" for name, pattern in _FIELDS.items()))
_REQUEST = re.compile(r"^(\d+[.)] )?(please )?(enter |type |write |what is )?your |[(\[].*")

# The fields that can tell one student from another, the surest first.
IDENTIFIERS = ("student_id", "id_number", "sis_id", "id", "username", "email", "canvas_id")
NAMES = ("name", "first_name", "middle_name", "last_name")


def key_of(heading: str) -> str:
    """A heading reduced to its letters and digits, in lower case: ``Roll No.`` as ``rollno``."""
    plain = unicodedata.normalize("NFKD", heading[:200].replace("#", "no")).casefold()
    plain = _REQUEST.sub("", " ".join(plain.replace("°", "o").split()))
    return "".join(filter(str.isalnum, plain))


@lru_cache(maxsize=4096)
def field_of(heading: str) -> str | None:
    """The field that a heading names on its own, if any."""
    # A header row may be written as a comment: "# id, name".
    match = _FIELD.fullmatch(key_of(heading.lstrip("#")))
    return match.lastgroup if match else None


def spans_from(header: Sequence[str], starts: list[int]) -> list[range]:
    """The columns of blocks side by side, given where the same heading stands in each."""
    # A block may begin before that heading, as with a column of serial numbers.
    before = header[: starts[0]]
    if all(header[max(start - len(before), 0) : start] == before for start in starts):
        starts = [start - len(before) for start in starts]
    return [range(*ends) for ends in pairwise([0, *starts[1:], len(header)])]


class Fields:
    """The columns of a header row that hold something other than the answer to one part."""

    def __init__(self, header: Sequence[str], hidden: Collection[int] = ()) -> None:
        self.header = header
        self.columns: dict[str, list[int]] = {}
        for column, heading in enumerate(header[:MAX_HEADINGS]):
            if heading and (name := field_of(heading)):
                self.columns.setdefault(name, []).append(column)
        for columns in self.columns.values() if hidden else ():
            shown = {key_of(header[at]) for at in columns if at not in hidden}
            columns[:] = [
                at for at in columns if at not in hidden or key_of(header[at]) not in shown
            ]
        keys = {key_of(heading) for heading in header[:MAX_HEADINGS] if heading}
        # Beside a roll or seat number, the column that is called the student's id is the id.
        self.columns.get("student_id", []).sort(key=lambda at: key_of(header[at]) != "studentid")
        self.from_canvas = "sisloginid" in keys or (
            self.columns.keys() >= {"student", "id"}
            and ("sis_id" in self.columns or bool(keys & {"section", "abschnitt", "seccion"}))
        )
        if self.from_canvas:
            self._rename("id", "canvas_id")
        elif keys >= {"starttime", "completiontime"} or self.columns.keys() & IDENTIFIERS[:2]:
            # In Microsoft Forms, or beside a student id, "ID" only numbers the rows.
            self.columns.pop("id", None)
        has_id = self.columns.keys() & IDENTIFIERS and not self.columns.keys() & NAMES
        if "student" in self.columns:
            self._rename("student", "name" if has_id else "student_id")
        self.identifiers = [
            (name, column) for name in IDENTIFIERS for column in self.columns.get(name, [])
        ]
        parts = [self.columns[name][0] for name in NAMES[1:] if name in self.columns]
        whole = self.columns.get("name", [])[:1]
        # "Name" beside "Surname" or "First name" is the other half.
        if whole and (len(parts) == 1 or "first_name" not in self.columns):
            parts = whole + parts if "first_name" not in self.columns else parts + whole
        self.names = parts if len(parts) > 1 else whole or parts

    def _rename(self, old: str, new: str) -> None:
        if old in self.columns:
            self.columns.setdefault(new, []).extend(self.columns.pop(old))

    def first(self, name: str) -> int | None:
        return self.columns[name][0] if name in self.columns else None

    def name_in(self, row: Sequence[str]) -> str:
        return " ".join([row[column] for column in self.names if row[column]])
