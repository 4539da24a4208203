"""JSON values as short texts, each under the digest of its content."""

from __future__ import annotations

import base64
import hashlib
import json
import zlib
from typing import Any

Parts = dict[str, str]  # packed, by digest
MAX_BYTES = 400_000_000


def packed(value: Any) -> Parts:
    """One part: the value compressed, under its digest."""
    data = json.dumps(value, separators=(",", ":"), default=str).encode()
    return {hashlib.sha256(data).hexdigest()[:24]: base64.b64encode(zlib.compress(data, 1)).decode()}


def unpacked(text: str, most_bytes: int = MAX_BYTES) -> Any:
    """The value of a part. Raises ValueError if it is damaged, or would be larger than that."""
    try:
        return json.loads(zlib.decompressobj().decompress(base64.b64decode(text), most_bytes))
    except zlib.error as error:
        raise ValueError(error) from None
