import os
import shutil

import pytest

from qbank import Bank
from tests.faults.course import set_up

# These fork, and use signals and resource limits.
_POSIX = ["test_disks.py", "test_kills.py", "test_limits.py", "test_locks.py"]
collect_ignore = [] if os.name == "posix" else _POSIX


@pytest.fixture(scope="session")
def _course(_empty_bank, tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        with Bank(shutil.copy(_empty_bank, "qbank.db")) as bank:
            set_up(bank)
    return folder


@pytest.fixture
def course(_course, tmp_path, qbank):
    """A folder whose bank has a paper that half of the class has handed in. Gives the bank."""
    shutil.copytree(_course, tmp_path, dirs_exist_ok=True)
    return tmp_path / "qbank.db"
