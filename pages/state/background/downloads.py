"""Let a download outlast the redraw that replaces its button.

Streamlit makes a file at the click, by an id that each run of the page replaces. It forgets the old id at
once, so a click that meets a redraw would fail in silence.
"""

from __future__ import annotations

import time
from typing import Any

GRACE_SECONDS = 30


def spare_recent_downloads(manager: Any) -> None:
    """Make Streamlit's manager of files forget an unused download only after a while. It asks at each run."""
    forget = manager._drop_deferred_id
    unused_since: dict[str, float] = {}

    def forget_if_old(name: str) -> None:
        now = time.monotonic()
        if now - unused_since.setdefault(name, now) >= GRACE_SECONDS:
            del unused_since[name]
            forget(name)

    manager._drop_deferred_id = forget_if_old
