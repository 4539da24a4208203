"""Run one Python function either interpreted or compiled by numba, with the same result.

Compiling takes seconds, so small inputs are interpreted until the compiled form is at hand. For the results
to agree, a kernel draws all its randomness from a `np.random.Generator` argument.
"""

from __future__ import annotations

import hashlib
import inspect
import os
import re
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache, wraps
from pathlib import Path
from typing import Any, Generic, ParamSpec, TypeVar

import numba
from numba.extending import overload_method, register_jitable

from .folders import check_takes_files

P = ParamSpec("P")
R = TypeVar("R")
F = TypeVar("F", bound=Callable[..., Any])
C = TypeVar("C", bound=type)

# Work is counted in arcs visited; the interpreter manages some 200,000 a second.
INTERPRETER_WORK = 60_000
PACKAGE_CACHE = Path(__file__).parents[1] / "__pycache__"
LOADING_SECONDS, INTERPRETER_SECONDS = 0.2, 4.0
# What numba adds to the names of a kernel and its file in a cache path: two digests, versions and suffixes.
_ADDED_TO_PATH = 85

# While another process fills the cache, waiting for the compiler here would only double the work.
compiling_elsewhere = threading.Event()
_lock = threading.Lock()
_local = threading.local()


def helper(function: F) -> F:
    """Make a plain function callable from kernels too."""
    register_jitable(forceinline=True)(function)
    return function


def view(function: F) -> F:
    """Like `helper`, for one that returns a slice of an array. Even a `lean` function may call it."""
    register_jitable(inline="always", _nrt=True)(function)
    return function


def subroutine(function: F) -> F:
    """Like `helper`, for a large function: it is compiled once and not copied into its callers."""
    register_jitable(function)
    return function


def lean(function: F) -> F:
    """Like `subroutine`, for one that makes no arrays: numba then skips its costly reference counting."""
    register_jitable(inline="never", _nrt=False)(function)
    return function


def with_kernel_methods(named_tuple: C) -> C:
    """Make the methods of a NamedTuple callable from kernels too."""

    options: dict[str, Any] = {"strict": False, "jit_options": {"_nrt": False}}

    def register(method: Callable[..., Any]) -> None:
        @overload_method(numba.types.BaseNamedTuple, method.__name__, **options)
        @wraps(method)
        def choose(own: Any, *_: Any, **__: Any) -> Any:
            return method if own.instance_class is named_tuple else None

    for name, member in vars(named_tuple).items():
        if inspect.isfunction(member) and not name.startswith("_"):
            register(member)
    return named_tuple


class Kernel(Generic[P, R]):
    """Decorator for a hot loop. `loop.sized(work)` is the function to call for that much work in all."""

    def __init__(self, function: Callable[P, R]) -> None:
        self.function = function
        self._dispatcher: Any = None
        self.ready = False
        self._interpreted_seconds = 0.0

    def sized(self, work: float, limit: float = INTERPRETER_WORK) -> Callable[P, R]:
        small = work <= limit and not getattr(_local, "always_compile", False)
        return self._interpret if small and not self.ready and self._is_patient() else self._run_compiled

    def _is_patient(self) -> bool:
        """Interpret until that has cost about as much as getting the compiled form would."""
        if self._interpreted_seconds < LOADING_SECONDS:
            return True
        cached = self._cache_files("nbi")
        return not cached and (
            self._interpreted_seconds < INTERPRETER_SECONDS or compiling_elsewhere.is_set()
        )

    def _interpret(self, *args: P.args, **kwargs: P.kwargs) -> R:
        start = time.perf_counter()
        result = self.function(*args, **kwargs)
        self._interpreted_seconds += time.perf_counter() - start
        return result

    def _run_compiled(self, *args: P.args, **kwargs: P.kwargs) -> R:
        if not self.ready:
            start = time.perf_counter()
            with _lock:
                self._dispatcher = self._dispatcher or _cached_dispatcher(self.function)
            self._compile(tuple(map(numba.typeof, args)))
            self.ready = True
            _local.compile_seconds = compile_seconds() + time.perf_counter() - start
        return self._dispatcher(*args, **kwargs)

    def _compile(self, signature: tuple[Any, ...]) -> None:
        """Load or compile the kernel. If that fails, try with an emptied cache, and then with none."""
        with suppress(Exception):  # a damaged cache file can raise anything; a fault of ours will come again
            self._dispatcher.compile(signature)
            return
        for path in self._cache_files("nb?"):
            with suppress(OSError):
                path.unlink()
        try:
            self._dispatcher = _cached_dispatcher(self.function)
            self._dispatcher.compile(signature)
        except OSError:  # the cache cannot be written, as on a full disk
            self._dispatcher = numba.njit(self.function, nogil=True)
            self._dispatcher.compile(signature)

    def _cache_files(self, suffix: str) -> list[Path]:
        folder = _cache_folder(self.function)
        return list(folder.glob(f"*/*.{self.function.__name__}-*.{suffix}")) if folder else []


def compile_seconds() -> float:
    """How long this thread has waited for the compiler."""
    return getattr(_local, "compile_seconds", 0.0)


def working_clock() -> float:
    """A clock for timings and time limits, which stands still while this thread waits for the compiler."""
    return time.perf_counter() - compile_seconds()


def always_compile() -> None:
    """Make this thread use compiled kernels whatever the size."""
    _local.always_compile = True


@cache
def _cache_folder(function: Callable[..., Any]) -> Path | None:
    """numba notices a change only in the kernel's own file, so the cache folder is named after the rest.

    If it could not write there, numba would pick a folder without that name, so the choice is made here.
    """
    digest = hashlib.sha256()
    for path in sorted(_source_files(function, set()) - {inspect.getfile(function)}):
        digest.update(Path(path).read_bytes())
    users = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"), "ccc-explorer")
    # Windows may allow a path only 260 characters, so the folder must also take numba's longest.
    source = Path(inspect.getfile(function))
    name_length = len(source.parent.name + source.stem + function.__qualname__) + _ADDED_TO_PATH
    for base in filter(None, (os.environ.get("NUMBA_CACHE_DIR"), PACKAGE_CACHE, users)):
        folder = Path(str(base), f"kernels-{digest.hexdigest()[:12]}")
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            check_takes_files(folder, name_length)
            return folder
    return None


def _cached_dispatcher(function: Callable[..., Any]) -> Any:
    config: Any = numba.config
    folder = _cache_folder(function)
    if folder is None:  # a cache in another folder could be stale
        return numba.njit(function, nogil=True)
    before, config.CACHE_DIR = config.CACHE_DIR, str(folder)
    try:
        return numba.njit(function, nogil=True, cache=True)
    finally:
        config.CACHE_DIR = before


def _source_files(function: Callable[..., Any], seen: set[Any]) -> set[str]:
    """The files of this package whose functions and classes a function uses or is given, at any depth."""
    if not os.path.isfile(inspect.getfile(function)):  # a method that a dataclass has made
        return set()
    files = {inspect.getfile(function)}
    given = re.findall(r"\w+", " ".join(map(str, function.__annotations__.values())))
    for value in map(function.__globals__.get, (*function.__code__.co_names, *given)):
        ours = getattr(value, "__module__", "").startswith(f"{__name__.partition('.')[0]}.")
        if ours and inspect.isclass(value):
            files.add(inspect.getfile(value))
            for method in set(filter(inspect.isfunction, vars(value).values())) - seen:
                seen.add(method)
                files |= _source_files(method, seen) if method.__globals__.get(value.__name__) else set()
        elif ours and inspect.isfunction(value) and value not in seen:
            seen.add(value)
            files |= _source_files(value, seen)
    return files
