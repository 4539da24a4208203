"""Every file that a result can become, by its suffix."""

from __future__ import annotations

import os
import uuid
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from ccc_core.clustering import Clustering, check_result
from ccc_core.support.errors import InputError
from ccc_core.support.folders import check_takes_files
from ccc_core.support.monitor import Monitor
from ccc_core.support.wording import listing

from ..files.workspace import Workspace
from ..pictures.appearance import Appearance
from .disagreement_files import unlisted_note
from .networks import gexf_bytes, graphml_bytes
from .report import report_bytes
from .tables import clustering_rows, csv_bytes
from .web_page import result_html
from .workbook import workbook_bytes


def _page(result: Clustering, appearance: Appearance | None = None) -> bytes:
    return result_html(result, appearance).encode()


DRAWINGS = {".graphml": graphml_bytes, ".gexf": gexf_bytes, ".html": _page}  # with an `appearance`
FORMATS: dict[str, Callable[[Clustering], bytes]] = {
    ".csv": lambda result: csv_bytes(clustering_rows(result)),
    ".xlsx": workbook_bytes,
    **DRAWINGS,
    ".json": lambda result: Workspace(result.graph, results={"Result": result}).to_json().encode(),
}


def save(result: Clustering, path: str | os.PathLike[str], *, report: bool = False) -> None:
    """Write a result to a file, in the format of its suffix.

    Parameters
    ----------
    result : Clustering
    path : str or path
        It ends in .csv, .xlsx, .graphml, .gexf, .html or .json. The HTML file is the picture, or the
        animation if the result has a trace. The JSON file is a workspace.
    report : bool
        Make the HTML file a page to print: the figure, the clusters and how far to trust them, the cost and
        the method. That takes 20 more runs. Its title is the name of the file.

    Raises
    ------
    InputError
        If the suffix is unknown, or the file cannot be written. An older file then stays as it was.

    Warns
    -----
    UserWarning
        If a workbook leaves out a very long list of disagreements.

    Examples
    --------
    >>> import ccc_explorer as ccc
    >>> ccc.save(ccc.cluster(ccc.sample("two_triangles")), "clusters.xlsx")  # doctest: +SKIP
    """
    check_result(result)
    if report:
        save_report(result, path)
        return
    suffix = checked_suffix(path)
    write_file(path, FORMATS[suffix](result))
    if suffix == ".xlsx" and (note := unlisted_note(result)):
        warnings.warn(note, stacklevel=2)


def save_report(result: Clustering, path: str | os.PathLike[str], monitor: Monitor | None = None) -> None:
    """Write the report, with the name of the file as its title."""
    check_report_path(path)
    write_file(path, report_bytes(result, Path(path).stem, monitor=monitor))


def check_report_path(path: str | os.PathLike[str]) -> None:
    """Refuse a path that does not end in .html, or cannot be written."""
    if Path(path).suffix.lower() != ".html":
        raise InputError(f"A report is a web page, and {Path(path).name!r} is none. End the name in .html.")
    check_writable(path)


def checked_suffix(path: str | os.PathLike[str]) -> str:
    """The path's suffix in lower case. One that is not in `FORMATS` is refused."""
    suffix = Path(path).suffix.lower()
    if suffix not in FORMATS:
        raise InputError(
            f"Cannot tell the format of {Path(path).name!r}. End the name in one of {listing(FORMATS)}."
        )
    return suffix


@contextmanager
def _writing(path: str | os.PathLike[str]) -> Iterator[Path]:
    """Give the path to write to, and turn the system's errors into an `InputError`."""
    try:
        target = Path(path)
        is_special = target.exists() and not target.is_file()
        yield target if is_special else target.resolve()
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot write {str(path)!r}: {reason}. Pick another place.") from None


def check_writable(path: str | os.PathLike[str]) -> None:
    """Refuse a path that cannot be written. Call it before the work that the file is to hold."""
    with _writing(path) as target:
        if target.is_dir() or target.is_file():
            target.open("ab").close()
        if target.is_file() or not target.exists():
            check_takes_files(target.parent)


def write_file(path: str | os.PathLike[str], data: bytes) -> None:
    """Write all of the data or nothing: a failure leaves any older file as it was."""
    check_writable(path)
    with _writing(path) as target:
        if target.exists() and not target.is_file():  # a pipe or a device
            target.write_bytes(data)
            return
        draft = target.with_name(f".{uuid.uuid4().hex}.part")
        try:
            draft.write_bytes(data)
            if target.exists():
                draft.chmod(target.stat().st_mode)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
