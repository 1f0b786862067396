"""Keeping one paper's files from being mixed with another's, or from destroying them."""

import json
from collections.abc import Collection
from hashlib import blake2b
from pathlib import Path

from qbank.errors import QbankError
from qbank.files import write_bytes
from qbank.papers.paper import Paper
from qbank.phrasing import some

# Where each command's files go, in the folder that it is given.
_PLACES = {
    "papers": ("students/*", "keys/*", "keys/solutions/*", "*-print*"),
    "feedback": ("*",),
}


def claim(out: Path, paper: Paper, purpose: str, planned: Collection[Path]) -> list[str]:
    """Label ``out`` as holding this paper's files, or refuse it. Returns any warnings."""
    label = out / f".qbank-{purpose}"
    issue = [paper.seed, [question.template.id for question in paper.questions]]
    ours = [paper.name, blake2b(repr(issue).encode(), digest_size=4).hexdigest()]
    theirs = _read(label)
    found = (path for place in _PLACES[purpose] for path in out.glob(place))
    present = sorted(p for p in found if p.suffix in (".pdf", ".html") and p.name[0] != ".")
    wanted = set(planned)
    replaced = [path for path in present if path in wanted]
    cure = "choose another folder, or move those files away"
    if present and theirs and theirs[0] != paper.name:
        raise QbankError(f'this folder holds the {purpose} of "{theirs[0]}" ({cure})', str(out))
    if replaced and not theirs:
        raise QbankError(
            f"{_some(replaced, out)} would be overwritten, and may not be the {purpose} of "
            f'"{paper.name}" ({cure})',
            str(out),
        )

    warnings = []
    if replaced and theirs != ours:
        warnings.append(
            f'{out} held an earlier paper named "{paper.name}", with other numbers; its files '
            "have been replaced, so do not use any copies that were made of them"
        )
    if left := [path for path in present if path not in wanted]:
        warnings.append(
            f"{out} also holds {_some(left, out)}, not written this time and perhaps out of date "
            "(delete what you do not need before you hand the files out)"
        )
    write_bytes(label, json.dumps(ours).encode())
    return warnings


def _read(label: Path) -> list[str] | None:
    try:
        name, issue = json.loads(label.read_bytes())
    except (OSError, ValueError, TypeError):
        return None
    return [str(name), str(issue)]


def _some(paths: list[Path], out: Path) -> str:
    return some([path.relative_to(out).as_posix() for path in paths], 3)
