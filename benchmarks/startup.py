"""How long two commands take, beside importing the libraries that any such program needs.

Run it with ``python -m benchmarks.startup``. Each figure is the median of many runs, taken in turn.
"""

import os
import statistics
import subprocess
import sys
import time
from tempfile import TemporaryDirectory

from benchmarks.timing import QBANK, header, row, verdict
from qbank.resources import shipped

BEAM = shipped("templates", "questions", "beams", "determinate", "simple-beam-part-udl.toml")
TARGET = 2


def median_times(commands, rounds):
    """In milliseconds. A first round compiles the byte code, as installing a wheel would have."""
    times = [[] for _ in commands]
    with TemporaryDirectory() as cache:
        settings = os.environ | {"PYTHONPYCACHEPREFIX": cache, "PYTHONDONTWRITEBYTECODE": ""}
        for _ in range(1 + rounds):
            for command, taken in zip(commands, times, strict=True):
                started = time.perf_counter()
                subprocess.run(command, env=settings, stdout=subprocess.DEVNULL, check=True)
                taken.append(1000 * (time.perf_counter() - started))
    return [statistics.median(taken[1:]) for taken in times]


def main(rounds=20):
    header("command", "ms", "peer", "ms", "ratio", f"target: {TARGET}")
    for name, arguments, peer in (
        ("`qbank --help`", ["--help"], "import typer"),
        ("`qbank solve` on one beam", ["solve", BEAM], "import typer, numpy"),
    ):
        ours, theirs = median_times([[QBANK, *arguments], [sys.executable, "-c", peer]], rounds)
        ratio = f"{ours / theirs:.2f}"
        row(name, round(ours), f"`{peer}`", round(theirs), ratio, verdict(ours <= TARGET * theirs))


if __name__ == "__main__":
    main()
