"""The course as plain files, which need no server and no network. `viewer/src/course/site.js` shows them."""

from __future__ import annotations

import io
import json
import zipfile
from collections.abc import Callable, Mapping
from functools import partial
from itertools import product
from pathlib import Path

from ccc_core import InputError, Monitor

from ..export.saving import write_file
from ..pictures.bundle import bundle, viewer_file, viewer_script, viewer_style
from .contents import PARTS, recorded
from .description import part_data
from .exercises.questions import LEVELS
from .outline import QUESTIONS, exercise_part, outline
from .worksheet import worksheet_html

SETS, FRESH = 5, 2
_SIGNATURE = '<meta name="generator" content="CCC Explorer course">'
_INDEX = f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
{_SIGNATURE}
<title>Chromatic correlation clustering</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="course.css">
<body class="ccc-page ccc-site">
<nav aria-label="Lessons"><p>Chromatic correlation clustering</p></nav>
<main>
<p class="unstarted">This course needs JavaScript, and the files beside this one. Unpack the whole folder.</p>
<p class="unkept" hidden>This browser keeps nothing here, so your score lasts until you close the page.</p>
<p class="no-such-set" hidden>This site has only the sets 1 to {{sets}}, so this is set 1.</p>
</main>
<script src="course.js"></script>
</body>
</html>
"""


def _json(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))


def _part_script(name: str) -> str:
    return f"cccSite.take({_json([part_data(name, recorded(name))])});"


def _set_script(number: int, level: int) -> str:
    """All exercises of a set at a level, with their fresh ones."""
    parts = [exercise_part(number, level, *which) for which in product(QUESTIONS, range(FRESH + 1))]
    return f"cccSite.take({_json(parts)});"


def site_files(monitor: Monitor | None = None, sets: int = SETS) -> dict[str, str]:
    """The text of each of the site's files, by its path. If the work is stopped, there are none."""
    monitor = monitor or Monitor()
    makers: dict[str, Callable[[], str]] = {f"parts/{name}.js": partial(_part_script, name) for name in PARTS}
    for number, level in product(range(1, sets + 1), LEVELS):
        makers[f"exercises/set-{number}-level-{level}.js"] = partial(_set_script, number, level)
        makers[f"worksheets/set-{number}-level-{level}.html"] = partial(worksheet_html, number, level)
    files = {}
    for done, (path, make) in enumerate(makers.items()):
        if monitor.stopped:
            return {}
        monitor.report(done / len(makers), f"Making file {done + 1} of {len(makers)}")
        files[path] = make()
    start = f"cccSite.start({_json(outline(sets, FRESH))});"
    return files | {
        "course.js": "\n".join([viewer_script(), bundle("course/site.js", viewer_file), start]),
        "course.css": viewer_style() + viewer_file("course/course.css") + viewer_file("course/site.css"),
        "index.html": _INDEX.format(sets=sets),
    }


def worksheet_files(number: int, level: int) -> dict[str, str]:
    """The worksheet of a set and then its key, by their files' names."""
    stem = f"set-{number}-level-{level}"
    return {
        f"{stem}.html": worksheet_html(number, level),
        f"{stem}-key.html": worksheet_html(number, level, is_key=True),
    }


def zipped(files: Mapping[str, str]) -> bytes:
    """The files as a zip, with `index.html` at its top, where learning platforms look for it."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for path, text in files.items():
            archive.writestr(path, text)
    return packed.getvalue()


def check_site_folder(folder: Path) -> None:
    """Refuse a folder that holds other files than an earlier course. Hidden ones, such as .git, may be."""
    index = folder / "index.html"
    try:
        is_ours = index.is_file() and _SIGNATURE.encode() in index.read_bytes()
        is_taken = folder.is_dir() and any(not one.name.startswith(".") for one in folder.iterdir())
    except OSError as error:
        raise InputError(f"Cannot read {folder}: {error.strerror}. Name another folder.") from None
    if is_taken and not is_ours:
        raise InputError(
            f"{folder} holds other files, which the course could overwrite. "
            f"Name a new or empty folder, such as {folder / 'course'}."
        )


def make_folder(folder: Path) -> None:
    """Make the folder, unless it is there."""
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot make the folder {folder}: {error.strerror}. Name another one.") from None


def write_files(files: Mapping[str, str], folder: Path) -> None:
    """Write the files into the folder."""
    for path, text in files.items():
        make_folder((folder / path).parent)
        write_file(folder / path, text.encode())
