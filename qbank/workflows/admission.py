"""Letting a student in by their code, and stopping a guesser without stopping the class."""

from hashlib import sha256
from math import ceil
from typing import NamedTuple

from sqlalchemy import Connection

from qbank.errors import QbankError
from qbank.store import guards, sittings, standing
from qbank.store.database import Database, clock
from qbank.store.sittings import Candidate
from qbank.workflows import codes

WINDOW_SECONDS = 600
# Past either of these, no code is even looked at. A guesser can shed a browser's cookie, but a
# guess at any one code must share its first characters, and classmates' codes do not.
PER_BROWSER, PER_CODE = 10, 20
_FIRST_CHARACTERS = 6
# A class may share an address, so past this one a right code still gets in.
PER_ADDRESS = 50


class UnknownCodeError(QbankError):
    """The code, or the sign-in that it gave, belongs to no student."""

    def __init__(self) -> None:
        super().__init__("this code is wrong, or has been revoked")


class TooManyCodesError(QbankError):
    """So many wrong codes have been tried that further tries must wait."""

    def __init__(self, seconds: float) -> None:
        super().__init__("too many wrong codes have been tried")
        self.seconds = ceil(seconds)


class SignIn(NamedTuple):
    """A student's hold on their seat. It lasts for as long as the code that gave it."""

    paper: int
    student: str
    seal: str  # shows which code that was, and cannot be turned back into it

    @classmethod
    def by_code(cls, paper: int, student: str, code: str) -> "SignIn":
        return cls(paper, student, _seal(codes.hashed(code)))


def _seal(code_hash: str) -> str:
    return sha256(f"sign-in {code_hash}".encode()).hexdigest()[:32]


def seated(connection: Connection, sign_in: SignIn) -> Candidate:
    """The student who is signed in, unless their code has since been revoked or replaced."""
    found = sittings.candidate(connection, sign_in.paper, sign_in.student)
    if found and _holds(sign_in, found):
        return found
    for student, former in standing.former_ids(connection, sign_in.paper).items():
        if sign_in.student in former:
            found = sittings.candidate(connection, sign_in.paper, student)
            if found and _holds(sign_in, found):
                return found
    raise UnknownCodeError


def _holds(sign_in: SignIn, candidate: Candidate) -> bool:
    return candidate.code_hash is not None and _seal(candidate.code_hash) == sign_in.seal


def admit(database: Database, code: str, browser: str, address: str) -> tuple[SignIn, str]:
    """Sign in the holder of a code. Gives their paper's name too."""
    limits = {
        _bucket("browser", browser): PER_BROWSER,
        _bucket("code", codes.plain(code)[:_FIRST_CHARACTERS]): PER_CODE,
    }
    shared = {_bucket("address", address): PER_ADDRESS}
    with database.writing() as connection:
        now = clock(connection)
        if wait := _wait(connection, limits, now):
            raise TooManyCodesError(wait)
        if found := sittings.holder(connection, codes.hashed(code)):
            return SignIn.by_code(found.paper, found.student.id, code), found.paper_name
        wait = _wait(connection, shared, now)
        guards.count_wrong_code(connection, limits | shared, now, WINDOW_SECONDS)
    raise TooManyCodesError(wait) if wait else UnknownCodeError()


def _bucket(kind: str, value: str) -> str:
    return sha256(f"{kind} {value}".encode()).hexdigest()


def _wait(connection: Connection, limits: dict[str, int], now: float) -> float:
    counts = guards.counts(connection, limits, now).items()
    return max((c.expires - now for bucket, c in counts if c.tries >= limits[bucket]), default=0)


def session_key(database: Database) -> str:
    """The secret that signs students' cookies. The bank keeps it, so they outlast a restart."""
    return guards.signing_key(database, "sessions")
