"""HiGHS in a thread of its own.

It fixes its thread count at a thread's first solve, so sharing the caller's would break our solves or theirs.
And it can take seconds to heed an interruption, which the caller then need not wait for.
"""

from __future__ import annotations

import threading
import warnings
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from enum import Enum
from typing import Any, Literal, NamedTuple

import numpy as np
import scipy

from ..support.arrays import Floats
from ..support.errors import InputError

Status = Enum("Status", ["kOptimal", "kInfeasible", "kIterationLimit"])  # the answers, as HiGHS names them
Kind = Literal["central", "corner", "whole"]


def _failure(cause: object) -> InputError:
    return InputError(
        f"The solver HiGHS failed ({cause}). Pick Annealing, or install another version of highspy."
    )


class Solver:
    """One model of HiGHS. Build it through `highs`, and solve it with `run`, which heeds `out_of_time`."""

    def __init__(self, out_of_time: Callable[[], bool]) -> None:
        try:
            import highspy  # only now, since most algorithms need no solver

            self.highs: Any = highspy.Highs()
        except (ImportError, AttributeError) as error:
            raise _failure("it cannot be loaded") from error
        self._out_of_time = out_of_time
        self._thread = ThreadPoolExecutor(1, "highs")
        self._abandoned = abandoned = threading.Event()
        try:
            for callback in (self.highs.cbMipInterrupt, self.highs.cbIpmInterrupt):
                callback.subscribe(lambda event: event.interrupt() if abandoned.is_set() else None)
        except AttributeError:
            warnings.warn(
                "This highspy cannot be interrupted, so a stopped solve runs on in the background, and "
                "Python waits for it at exit. Install another version of highspy.",
                stacklevel=1,
            )
        self.set(output_flag=False, threads=1)

    def set(self, **options: Any) -> None:
        """Set options of HiGHS, by its own names for them."""
        for name, value in options.items():
            self.highs.setOptionValue(name, value)

    def run(self) -> Status | None:
        """Solve the model, and return the status.

        It is None if time ran out first. After that, `highs` must be left alone.
        """
        for _ in range(2):
            solving = self._thread.submit(self.highs.run)
            try:
                while not wait([solving], 0.05).done:
                    if self._out_of_time() and not wait([solving], 0.3).done:
                        return None
            finally:
                if not solving.done():
                    self._abandoned.set()
            solving.result()
            status = self.highs.getModelStatus()
            if status.name in Status.__members__:
                return Status[status.name]
            self.highs.clearSolver()  # a warm start can go wrong where a cold one does not
        raise _failure(self.highs.modelStatusToString(status))


class Packed(NamedTuple):
    """A solution of `pack`."""

    fractions: Floats  # by column
    shares: Floats  # by row: the dual values


def pack(
    matrix: scipy.sparse.csc_array,
    values: Floats,
    out_of_time: Callable[[], bool],
    kind: Kind,
) -> Packed | None:
    """The most valuable columns, with at most 1 in all on each row. None if time runs out.

    "central" is the middle of the best solutions, whose dual values are the steadiest. "corner" has few
    fractions, and "whole" none.
    """
    height, width = matrix.shape
    solver = Solver(out_of_time)
    if not width:
        return Packed(values, np.zeros(height))
    highs = solver.highs
    entries = matrix.nnz, matrix.indptr[:-1], matrix.indices, matrix.data
    highs.addRows(height, np.full(height, -np.inf), np.ones(height), 0, [], [], [])
    highs.addCols(width, -values, np.zeros(width), np.full(width, np.inf), *entries)
    if kind == "whole":
        highs.changeColsIntegrality(width, np.arange(width), np.ones(width, np.uint8))
        solver.set(mip_rel_gap=0.0, mip_abs_gap=1e-7)
    else:
        solver.set(solver="ipm", presolve="off", run_crossover="on" if kind == "corner" else "choose")
    if solver.run() != Status.kOptimal:
        return None
    solution = highs.getSolution()
    return Packed(np.array(solution.col_value), np.maximum(-np.array(solution.row_dual), 0))
