"""Whether a folder takes a new file."""

import uuid
from pathlib import Path


def check_takes_files(folder: Path, name_length: int = 32) -> None:
    """Raise an `OSError` unless a file with a name this long can be made in the folder.

    `tempfile` is no use here: on Windows it retries for hours if the folder is unwritable (cpython#66305).
    """
    probe = folder / f".{uuid.uuid4().hex}".ljust(name_length, "_")
    probe.touch(exist_ok=False)
    probe.unlink()
