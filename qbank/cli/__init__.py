"""The command line. Each command imports what it needs when it runs, so that all start quickly."""

import io
import os
import sys

from qbank.errors import QbankError


def main() -> None:
    from qbank.cli.app import app
    from qbank.cli.output import complain

    for stream in (sys.stdout, sys.stderr):
        # A Windows pipe defaults to a code page that has no minus sign or Greek.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace")
    try:
        app(prog_name="qbank")
    except QbankError as error:
        complain(error)
        sys.exit(1)
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
    except OSError as error:
        complain(f"{error.filename or 'output'}: {error.strerror or error}")
        sys.exit(1)
