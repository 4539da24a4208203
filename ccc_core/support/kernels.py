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
# About how long it takes to load a kernel from the cache, and to compile one.
LOADING_SECONDS = 0.2
COMPILING_SECONDS = 4.0
PACKAGE_CACHE = Path(__file__).parents[1] / "__pycache__"
# What numba adds to the names of a kernel and its file in a cache path: two digests, versions and suffixes.
_ADDED_TO_PATH = 85
_PACKAGE = __name__.partition(".")[0]

_lock = threading.Lock()  # for numba's setting of the cache folder, which all threads share
_this_thread = threading.local()


def helper(function: F) -> F:
    """Make a small function callable from kernels too. It is copied into each caller."""
    register_jitable(forceinline=True)(function)
    return function


def view(function: F) -> F:
    """Like `helper`, for one that returns a slice of an array. Even a `lean` function may call it."""
    register_jitable(inline="always", _nrt=True)(function)  # _nrt: whether numba counts references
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
    """Make the public methods of a NamedTuple callable from kernels too, as `lean` functions."""
    options: dict[str, Any] = {"strict": False, "jit_options": {"_nrt": False}}

    def register(method: Callable[..., Any]) -> None:
        # numba asks this for a method of that name on any named tuple. None means that it has none.
        @overload_method(numba.types.BaseNamedTuple, method.__name__, **options)
        @wraps(method)
        def method_for(tuple_type: Any, *_: Any, **__: Any) -> Any:
            return method if tuple_type.instance_class is named_tuple else None

    for name, member in vars(named_tuple).items():
        if inspect.isfunction(member) and not name.startswith("_"):
            register(member)
    return named_tuple


class _ThreadSeconds(threading.local):
    """A sum of seconds of which each thread has its own."""

    seconds = 0.0


class Kernel(Generic[P, R]):
    """Decorator for a hot loop. `loop.sized(work)` is the function to call for that much work in all."""

    def __init__(self, function: Callable[P, R]) -> None:
        self.function = function
        self.ready = False  # whether the compiled form is in memory
        self._dispatcher: Any = None  # numba's wrapper, which holds the compiled form
        self._interpreted_seconds = 0.0  # by all threads
        self._interpreted_here = _ThreadSeconds()

    def sized(self, work: float, limit: float = INTERPRETER_WORK) -> Callable[P, R]:
        """Return the form to call: interpreted if the work is within the limit, and else compiled.

        Small work is compiled too once the compiled form is in memory, or is worth getting.
        """
        if self.ready or work > limit or getattr(_this_thread, "always_compile", False):
            return self._run_compiled
        return self._run_compiled if self._is_worth_compiling() else self._run_interpreted

    def _is_worth_compiling(self) -> bool:
        """Whether interpreting has by now taken as long as loading or compiling the kernel would.

        Only this thread's time counts toward compiling, so that a short job never pays for those before it.
        """
        if self._interpreted_seconds < LOADING_SECONDS:
            return False
        is_cached = bool(self._cache_files("nbi"))
        return is_cached or self._interpreted_here.seconds >= COMPILING_SECONDS

    def _run_interpreted(self, *args: P.args, **kwargs: P.kwargs) -> R:
        """Call the plain function, and add up the time that it takes."""
        start = time.perf_counter()
        result = self.function(*args, **kwargs)
        seconds = time.perf_counter() - start
        self._interpreted_seconds += seconds
        self._interpreted_here.seconds += seconds
        return result

    def _run_compiled(self, *args: P.args, **kwargs: P.kwargs) -> R:
        """Call the compiled form. The first call gets it, and adds the wait to `compile_seconds`."""
        if not self.ready:
            start = time.perf_counter()
            self._compile(tuple(map(numba.typeof, args)))
            self.ready = True
            _this_thread.compile_seconds = compile_seconds() + time.perf_counter() - start
        return self._dispatcher(*args, **kwargs)

    def _compile(self, signature: tuple[Any, ...]) -> None:
        """Load or compile the kernel for these types of arguments.

        If that fails, try with an emptied cache, and then with none.
        """
        with _lock:
            self._dispatcher = self._dispatcher or _cached_dispatcher(self.function)
        with suppress(Exception):  # a damaged cache file can raise anything; a fault of ours will come again
            self._dispatcher.compile(signature)
            return
        for path in self._cache_files("nb?"):
            with suppress(OSError):
                path.unlink()
        try:
            with _lock:
                self._dispatcher = _cached_dispatcher(self.function)
            self._dispatcher.compile(signature)
        except OSError:  # the cache cannot be written, as on a full disk
            self._dispatcher = numba.njit(self.function, nogil=True)
            self._dispatcher.compile(signature)

    def _cache_files(self, suffix: str) -> list[Path]:
        """The kernel's files in the cache that match the suffix. "nbi" is numba's index, "nbc" the code."""
        folder = _cache_folder(self.function)
        return list(folder.glob(f"*/*.{self.function.__name__}-*.{suffix}")) if folder else []


def compile_seconds() -> float:
    """How long this thread has waited for the compiler."""
    return getattr(_this_thread, "compile_seconds", 0.0)


def working_clock() -> float:
    """A clock for timings and time limits, which stands still while this thread waits for the compiler."""
    return time.perf_counter() - compile_seconds()


def always_compile() -> None:
    """Make this thread use compiled kernels whatever the size."""
    _this_thread.always_compile = True


def _cached_dispatcher(function: Callable[..., Any]) -> Any:
    """Wrap the function for numba, with its cache in our folder, or with none. Nothing is compiled yet."""
    folder = _cache_folder(function)
    if folder is None:
        return numba.njit(function, nogil=True)
    config: Any = numba.config
    folder_before = config.CACHE_DIR
    config.CACHE_DIR = str(folder)
    try:
        return numba.njit(function, nogil=True, cache=True)
    finally:
        config.CACHE_DIR = folder_before


@cache
def _cache_folder(function: Callable[..., Any]) -> Path | None:
    """Make and return the folder for a kernel's cache, or None if no place can be written.

    numba notices a change only in the kernel's own file, so the folder is named after the other files that it
    uses. Unable to write there, numba would pick a folder without that name, so the choice is made here.
    """
    own_file = inspect.getfile(function)
    digest = hashlib.sha256()
    for path in sorted(_source_files(function, set()) - {own_file}):
        digest.update(Path(path).read_bytes())
    # Windows may allow a path only 260 characters, so the folder must also take numba's longest.
    source = Path(own_file)
    name_length = len(source.parent.name + source.stem + function.__qualname__) + _ADDED_TO_PATH
    for place in _cache_places():
        folder = place / f"kernels-{digest.hexdigest()[:12]}"
        with suppress(OSError):
            folder.mkdir(parents=True, exist_ok=True)
            check_takes_files(folder, name_length)
            return folder
    return None


def _cache_places() -> list[Path]:
    """Where the cache may go, the best place first."""
    chosen = os.environ.get("NUMBA_CACHE_DIR")
    user_cache = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    usual = [PACKAGE_CACHE, Path(user_cache, "ccc-explorer")]
    return [Path(chosen), *usual] if chosen else usual


def _source_files(function: Callable[..., Any], seen: set[Any]) -> set[str]:
    """The files of this package whose functions and classes a function uses or is given, at any depth.

    `seen` collects the functions that have been followed, so that none is followed twice.
    """
    if function in seen or not os.path.isfile(inspect.getfile(function)):  # a dataclass's methods have none
        return set()
    seen.add(function)
    files = {inspect.getfile(function)}
    annotations = " ".join(map(str, function.__annotations__.values()))
    for name in (*function.__code__.co_names, *re.findall(r"\w+", annotations)):
        used: Any = function.__globals__.get(name)
        if not getattr(used, "__module__", "").startswith(f"{_PACKAGE}."):
            continue
        if inspect.isfunction(used):
            files |= _source_files(used, seen)
        elif inspect.isclass(used):
            files.add(inspect.getfile(used))
            for method in filter(inspect.isfunction, vars(used).values()):
                if used.__name__ in method.__globals__:  # written by us, and not added by NamedTuple
                    files |= _source_files(method, seen)
    return files
