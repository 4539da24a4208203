"""Where the files lie that are no part of the two packages: the app, the samples and the viewer."""

from pathlib import Path

_ROOT = Path(__file__).resolve().parents[1]
APP_FOLDER = _ROOT / "ccc_app" if (_ROOT / "ccc_app").is_dir() else _ROOT  # installed, or a checkout
SAMPLE_FOLDER = APP_FOLDER / "sample_data"
VIEWER_FOLDER = APP_FOLDER / "viewer" / "src"
