"""Noting when each student was last on the site, with few writes."""

import threading
from contextlib import suppress
from functools import partial

from qbank.errors import QbankError
from qbank.store import sittings
from qbank.store.batches import Batches
from qbank.workflows.admission import SignIn

# A student who stays on the site is noted this often, so "last seen" may be this far behind.
INTERVAL_SECONDS = 120
_PATIENCE_SECONDS = 1


class Presence:
    """When this server last told the bank of each student."""

    def __init__(self, batches: Batches) -> None:
        self._batches = batches
        self._noted: dict[SignIn, float] = {}

    def note(self, sign_in: SignIn, now: float) -> None:
        """Record that a student is here, unless that was done only a moment ago."""
        if now - self._noted.get(sign_in, 0) < INTERVAL_SECONDS:
            return
        self._noted[sign_in] = now
        # A long command may be holding the bank, and a student's page must not wait for it.
        writer = threading.Thread(target=self._write, args=(sign_in, now), daemon=True)
        writer.start()
        writer.join(_PATIENCE_SECONDS)

    def _write(self, sign_in: SignIn, now: float) -> None:
        with suppress(QbankError):
            self._batches.commit(
                partial(sittings.note_seen, paper=sign_in.paper, student=sign_in.student, at=now)
            )
