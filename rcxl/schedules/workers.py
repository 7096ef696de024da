"""Sharing work among the computer's cores.

Each worker is a Python of its own that runs this module. `multiprocessing` would run the caller's script again in each
worker on Windows and macOS, which a script that calls rcxl without a guard does not survive.
"""

import gc
import os
import pickle
import signal
import subprocess
import sys
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import contextmanager, suppress
from pathlib import Path
from threading import Thread
from typing import TypeVar

Task = TypeVar("Task")
Done = TypeVar("Done")

# Each process takes some 150 MB while it typesets.
_MOST_PROCESSES = 4
# A table's rows live long, and Python's usual 700 has it look through them again and again.
_OBJECTS_BETWEEN_COLLECTIONS = 100_000
_started: list["_Worker"] = []


def _spare_cores() -> int:
    """How many workers are worth starting beside this process. RCXL_WORKERS sets the number of all the processes."""
    # Inside another program, such as LibreOffice, the executable is no Python.
    if not Path(sys.executable or "").name.lower().startswith("python"):
        return 0
    if (stated := os.environ.get("RCXL_WORKERS", "")).isdecimal():
        return max(int(stated) - 1, 0)
    usable = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(usable, _MOST_PROCESSES) - 1


def in_batches(function: Callable[[Sequence[Task]], Done], items: Sequence[Task], size: int) -> Iterator[Done]:
    """The function of each run of so many items, in order."""
    return in_parallel(function, [items[start : start + size] for start in range(0, len(items), size)])


def in_parallel(function: Callable[[Task], Done], tasks: Sequence[Task], least: int = 2) -> Iterator[Done]:
    """The function of each task, in order. Fewer than `least` tasks do not repay starting a worker.

    This process takes its share of the tasks, so the work is under way while the workers start.
    """
    count = min(_spare_cores(), len(tasks) - 1) if len(tasks) >= least else 0
    workers = [_started.pop() if _started else _Worker() for _ in range(count)]
    results: list[Future[tuple[Done] | None]] = [Future() for _ in tasks]
    unclaimed = deque(range(len(tasks)))

    def claim() -> int | None:
        try:
            return unclaimed.popleft()
        except IndexError:
            return None

    def feed(worker: _Worker) -> None:
        while (at := claim()) is not None:
            done = None
            try:
                done = worker.run(function, tasks[at])
            finally:
                results[at].set_result(done)

    try:
        for worker in workers:
            Thread(target=feed, args=(worker,), daemon=True).start()
        for task, result in zip(tasks, results, strict=True):
            while not result.done() and (at := claim()) is not None:
                results[at].set_result((function(tasks[at]),))
            # What a worker could not do is done here, where its error can be raised.
            yield done[0] if (done := result.result()) else function(task)
    finally:
        unclaimed.clear()
        for worker in workers:
            worker.stop()


@contextmanager
def long_run(module: str) -> Iterator[None]:
    """Workers load this module while the caller reads its files, and garbage is collected less often."""
    thresholds = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    _started.extend(_Worker(module) for _ in range(_spare_cores()))
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
        while _started:
            _started.pop().stop()


class _Worker:
    def __init__(self, module: str = __name__) -> None:
        start = f"import sys; sys.path[:] = {[*map(str, sys.path)]!r}; import {module}, {__name__}; {__name__}.serve()"
        self._process: subprocess.Popen[bytes] | None = None
        with suppress(OSError):
            self._process = subprocess.Popen(
                [sys.executable, "-c", start],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                env={"OPENBLAS_NUM_THREADS": "1", **os.environ},
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )

    def run(self, function: Callable[[Task], Done], task: Task) -> tuple[Done] | None:
        """None if the worker is gone, or the function raised."""
        process = self._process
        if process is None or process.stdin is None or process.stdout is None:
            return None
        try:
            pickle.dump((function, task), process.stdin)
            process.stdin.flush()
            done: tuple[Done] | None = pickle.load(process.stdout)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            process.kill()
            return None
        return done

    def stop(self) -> None:
        if self._process:
            self._process.kill()
            with suppress(OSError), self._process:
                pass


def serve() -> None:
    """Do the tasks that arrive on standard input, until it closes."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    results, sys.stdout = sys.stdout.buffer, sys.stderr
    with suppress(EOFError, OSError):
        while True:
            function, task = pickle.load(sys.stdin.buffer)
            try:
                done = pickle.dumps((function(task),))
            except Exception:
                done = pickle.dumps(None)
            results.write(done)
            results.flush()
