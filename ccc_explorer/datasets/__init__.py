"""Where graphs come from, other than files: generators, samples, and the steps of preparation."""

from . import generators, prepare
from .samples import thumbnail_of

__all__ = ["generators", "prepare", "thumbnail_of"]
