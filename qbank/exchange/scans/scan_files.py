"""Files and folders of scans, as pages of grey pixels. A file's kind is told from its content."""

import os
import re
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Literal, NamedTuple

import numpy as np
from PIL import Image, ImageOps

from qbank.errors import QbankError
from qbank.exchange.scans.readings import PageSource

ScanFormat = Literal["PDF", "PNG", "JPEG", "TIFF", "HEIF"]

MOST_MEGABYTES = 2000  # in a file
MOST_MEGAPIXELS = 80  # in a page; A4 at 600 dpi has 35
MOST_PAGES = 20_000  # in a pile

_SIGNATURES: dict[ScanFormat, bytes] = {
    "PNG": rb"\x89PNG",
    "JPEG": rb"\xff\xd8\xff",
    "TIFF": rb"II[*+]\x00|MM\x00[*+]",
    "HEIF": rb"....ftyp(hei[cxms]|hev[cx]|m[is]f1)",
    "PDF": rb".{0,1000}?%PDF-\d",
}
_SUFFIXES = (".pdf", ".png", ".jpg", ".jpeg", ".tif", ".tiff", ".heic", ".heif")
_LITTER = ("thumbs.db", "desktop.ini", "__macosx")
_PDF_PIXELS = 2339  # along a page: A4 at 200 dpi
_DAMAGED = "this file is damaged or cut short (copy or scan it again)"
_SMALLER = "scan at 200 or 300 dpi"


class ListedPage(NamedTuple):
    source: PageSource
    problem: str = ""  # why the file cannot be opened


def format_of(path: Path) -> ScanFormat | None:
    try:
        with path.open("rb") as file:
            start = file.read(1024)
    except OSError:
        return None
    matching = (name for name, form in _SIGNATURES.items() if re.match(form, start, re.DOTALL))
    return next(matching, None)


def is_scan(path: Path) -> bool:
    """Whether a file is a scan, or is named as one and so should be refused as one."""
    return format_of(path) is not None or path.suffix.lower() in _SUFFIXES


def list_pages(paths: Iterable[Path]) -> list[ListedPage]:
    """Every page, without decoding any. A file that cannot be opened is listed once, with why."""
    pages: list[ListedPage] = []
    for path in _files(paths):
        try:
            count = _page_count(path)
        except QbankError as error:
            pages.append(ListedPage(PageSource(path), error.message))
            continue
        if len(pages) + count > MOST_PAGES:
            limit = f"the pile has more than the limit of {MOST_PAGES:,} pages (grade it in parts)"
            raise QbankError(limit, str(path))
        pages += [ListedPage(PageSource(path, n)) for n in range(1, count + 1)]
    return pages


def load_page(source: PageSource) -> Image.Image:
    """A page in grey, turned as its camera says."""
    path, number = source
    format = _checked_format(path)
    if format == "PDF":
        with _pdf(path) as document:
            _check_number(source, len(document))
            return _rendered(document[number - 1])
    with _picture(path, format) as picture:
        if number != 1:
            _check_number(source, _frames(picture, format))
            picture.seek(number - 1)
        _check_pixels(*picture.size)
        picture.draft("L", picture.size)  # a JPEG's colours are then never decoded
        ImageOps.exif_transpose(picture, in_place=True)
        if format == "JPEG" and picture.mode == "L":
            picture.load()
            return picture  # converting it would only copy it
        return _grey(picture)


def _files(paths: Iterable[Path]) -> Iterator[Path]:
    """Each file once, with those of a folder in the order that a person would number them."""
    seen = set()
    for path in paths:
        if not path.exists():
            raise QbankError("no such file or folder (check its name)", str(path))
        found = sorted(_within(path), key=natural_order) if path.is_dir() else [path]
        if not found:
            raise QbankError("this folder is empty (name the one with the scans)", str(path))
        for file in found:
            if (real := file.resolve()) not in seen:
                seen.add(real)
                yield file


def _within(folder: Path) -> Iterator[Path]:
    def wanted(name: str) -> bool:
        return not name.startswith(".") and name.lower() not in _LITTER

    def refuse(error: OSError) -> None:
        raise QbankError(
            f"cannot be read: {error.strerror} (check its permissions)", error.filename
        )

    for parent, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = filter(wanted, folders)
        yield from (Path(parent, name) for name in names if wanted(name))


def natural_order(path: Path) -> str:
    """A key that sorts scan2 before scan10."""
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), str(path).casefold())


def _checked_format(path: Path) -> ScanFormat:
    if not path.is_file() or not os.access(path, os.R_OK):
        raise QbankError("this file cannot be read (check its name and permissions)", str(path))
    size = path.stat().st_size
    if size > MOST_MEGABYTES * 10**6:
        limit = f"this file is larger than the limit of {MOST_MEGABYTES:,} MB"
        raise QbankError(f"{limit} (split it, or {_SMALLER})", str(path))
    if format := format_of(path):
        return format
    if not size:
        raise QbankError("this file is empty (copy or scan it again)", str(path))
    raise QbankError("this is not a PDF, PNG, JPEG, TIFF or HEIC file (save it as one)", str(path))


def _page_count(path: Path) -> int:
    format = _checked_format(path)
    if format == "PDF":
        with _pdf(path) as document:
            return len(document)
    with _picture(path, format) as picture:
        return _frames(picture, format)


def _frames(picture: Image.Image, format: ScanFormat) -> int:
    """In any file but a TIFF, further frames are previews or depth maps."""
    return getattr(picture, "n_frames", 1) if format == "TIFF" else 1


def _check_number(source: PageSource, count: int) -> None:
    if not 1 <= source.number <= count:
        raise QbankError(
            f"there is no page {source.number} (the last is {count})", str(source.path)
        )


def _check_pixels(width: int, height: int) -> None:
    if width * height > MOST_MEGAPIXELS * 10**6:
        raise _too_many_pixels()


def _too_many_pixels() -> QbankError:
    return QbankError(f"it is larger than the limit of {MOST_MEGAPIXELS} megapixels ({_SMALLER})")


@contextmanager
def _pdf(path: Path) -> Iterator[Any]:
    import pypdfium2

    try:
        with pypdfium2.PdfDocument(path) as document:
            yield document
    except pypdfium2.PdfiumError as error:
        if error.err_code in (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY):
            locked = "this file is protected by a password (open it, and save a copy without one)"
            raise QbankError(locked, str(path)) from None
        raise QbankError(_DAMAGED, str(path)) from None


def _rendered(page: Any) -> Image.Image:
    import pypdfium2

    for picture in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]):
        _check_pixels(*picture.get_px_size())
    bitmap = page.render(_PDF_PIXELS / max(page.get_size()), grayscale=True)
    grey: Image.Image = bitmap.to_pil().convert("L")
    return grey


@contextmanager
def _picture(path: Path, format: ScanFormat) -> Iterator[Image.Image]:
    if format == "HEIF":
        _allow_heic(path)
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            Image.open(path, formats=[format]) as picture,
        ):
            yield picture
    except Image.DecompressionBombError:
        raise _too_many_pixels() from None
    # Pillow's decoders raise any of these for a broken file.
    except (OSError, ValueError, SyntaxError, EOFError, TypeError, KeyError, RuntimeError):
        raise QbankError(_DAMAGED, str(path)) from None


def _allow_heic(path: Path) -> None:
    try:
        import pillow_heif
    except ImportError:
        raise QbankError(
            'HEIC photographs need an extra (run pip install ".[heic]" in qbank\'s folder, or '
            "export them as JPEG; on an iPhone, Settings > Camera > Formats > Most Compatible "
            "takes JPEGs)",
            str(path),
        ) from None
    pillow_heif.register_heif_opener()


def _grey(picture: Image.Image) -> Image.Image:
    if picture.mode.startswith(("I", "F")):  # more than 8 bits, which Pillow would clip
        levels = np.asarray(picture, np.float32)
        return Image.fromarray((levels * (255 / (levels.max() or 1))).astype(np.uint8))
    if picture.has_transparency_data:
        white = Image.new("RGBA", picture.size, "white")
        picture = Image.alpha_composite(white, picture.convert("RGBA"))
    return picture.convert("L")
