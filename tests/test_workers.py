import os
import subprocess
import sys
from contextlib import closing
from functools import partial
from itertools import count
from operator import call, not_
from pathlib import Path

import pytest

import qbank
from qbank.errors import QbankError
from qbank.units import parse_unit
from qbank.workers import ordered_map, step, worker_count


def test_results_come_in_order_and_items_are_read_only_as_needed():
    items = count()
    with closing(ordered_map(str, items, 3)) as results:
        assert [next(results) for _ in range(50)] == [str(n) for n in range(50)]
    assert next(items) < 70


def test_one_worker_needs_no_process():
    assert list(ordered_map(lambda _: os.getpid(), [1], 1)) == [os.getpid()]


def test_a_jobs_error_reaches_the_caller():
    with pytest.raises(QbankError, match='"furlong" is not a unit'):
        list(ordered_map(parse_unit, ["kN", "furlong", "m"], 2))


def test_a_worker_that_dies_is_reported():
    with pytest.raises(QbankError, match="QBANK_WORKERS=1"):
        list(ordered_map(os._exit, [1, 1], 2))


def test_a_script_with_no_main_guard_runs_once(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        f"import sys; sys.path.insert(0, {str(Path(qbank.__file__).parents[1])!r})\n"
        "from qbank.workers import ordered_map\n"
        "print('started', flush=True)\n"
        "print(list(ordered_map(print, ['noise'] * 2, 2)))\n"
    )
    run = subprocess.run([sys.executable, script], capture_output=True, text=True, timeout=60)
    assert run.stdout.splitlines() == ["started", "[None, None]"]


def test_the_number_of_workers(monkeypatch):
    monkeypatch.delenv("QBANK_WORKERS", raising=False)
    assert worker_count(150, worth_a_worker=100) == 1
    monkeypatch.setenv("QBANK_WORKERS", "5")
    assert worker_count(150, worth_a_worker=100) == 5
    monkeypatch.setenv("QBANK_WORKERS", "many")
    with pytest.raises(QbankError, match="QBANK_WORKERS"):
        worker_count(150, worth_a_worker=100)


@pytest.mark.parametrize("workers", [1, 2])
def test_a_job_can_report_steps_within_an_item(workers):
    steps = []
    done = ordered_map(call, [step, int, step, step], workers, lambda: steps.append(1))
    assert list(done) == [None, 0, None, None]
    assert len(steps) == 3


def test_a_long_item_is_abandoned_at_its_next_step():
    endless = partial(all, map(not_, iter(step, "never")))
    with closing(ordered_map(call, [int, endless], 2)) as results:
        assert next(results) == 0


@pytest.mark.skipif(os.name != "posix", reason="Windows does not tell a process of its parent")
def test_a_busy_worker_ends_with_a_killed_command():
    busy = "import time; print(flush=True); time.sleep(600)"
    script = f"from qbank.workers import ordered_map; list(ordered_map(exec, [{busy!r}], 2))"
    with subprocess.Popen([sys.executable, "-c", script], stderr=subprocess.PIPE) as command:
        assert command.stderr.readline() == b"\n"
        command.kill()
        # The workers share its standard error, which closes only when the last of them has gone.
        assert command.communicate(timeout=60) == (None, b"")
