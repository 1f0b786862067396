import gc
import io
import json
import math
import shutil
import sys
from dataclasses import dataclass, replace

import pytest
from hypothesis import settings

from qbank.cli import main, output
from qbank.kinds.plane.solver import queries
from qbank.kinds.plane.solver.force_method import solve
from qbank.numerics.vectors import Vector
from qbank.store.schema import open_bank
from qbank.workflows import wrong_keys

pytest_plugins = ["tests.services"]

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_collection_finish():
    # Everything imported so far lives to the end, so searching it for cycles is wasted time.
    gc.freeze()
    gc.set_threshold(50_000)


@pytest.fixture(scope="session", autouse=True)
def remembered_audits():
    """Audits each variant once, since most tests issue the same ones and every command audits them.

    A test that changes how they are audited clears this afterwards.
    """
    audit, found = wrong_keys._refusals, {}

    def remembered(question, posed):
        key = (question.template.source, tuple(question.template.parts), repr(posed))
        if key not in found:
            found[key] = audit(question, posed)
        return found[key]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(wrong_keys, "_refusals", remembered)
        yield found


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def qbank(tmp_path, monkeypatch, capsys):
    """Runs a command in an empty folder, and insists on its exit ``status``."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("QBANK_DB", raising=False)
    # A line of progress would come and go with the machine's load.
    monkeypatch.setattr(output, "_PATIENCE", math.inf)

    def run(*args, status=0, typed=""):
        monkeypatch.setattr(sys, "argv", ["qbank", *map(str, args)])
        monkeypatch.setattr(sys, "stdin", io.StringIO(typed))
        with pytest.raises(SystemExit) as stop:
            main()
        done = Run(int(stop.value.code or 0), *capsys.readouterr())
        assert done.status == status, done.out + done.err
        return done

    return run


@pytest.fixture(scope="session")
def _empty_bank(tmp_path_factory):
    path = tmp_path_factory.mktemp("empty") / "qbank.db"
    open_bank(path, create=True).close()
    return path


@pytest.fixture
def empty_bank(_empty_bank, tmp_path):
    """A bank with no library, where the ``qbank`` fixture finds it."""
    return shutil.copy(_empty_bank, tmp_path / "qbank.db")


@pytest.fixture
def broken_solver(monkeypatch):
    """Makes the main solver reverse, or ignore, a structure's first load."""

    def install(fault):
        def broken(structure):
            first, *others = structure.loads
            if fault == "flipped sign":
                others.append(replace(first, force=Vector(*(-part for part in first.force))))
            return replace(solve(replace(structure, loads=tuple(others))), structure=structure)

        monkeypatch.setattr(queries, "solve", broken)

    return install
