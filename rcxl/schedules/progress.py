"""Showing how far a long run has come."""

import math
import sys
import time


class Progress:
    """Silent for a short run. Then a terminal gets one line that is rewritten, and a log gets a line now and then."""

    QUIET_SECONDS = 1.0

    def __init__(self, stage: str, total: int | None = None) -> None:
        self._stage = stage
        self._of = "" if total is None else f" of {total:,}"
        self._terminal = sys.stderr is not None and sys.stderr.isatty()
        self._due = time.monotonic() + self.QUIET_SECONDS
        self._width = 0

    def __enter__(self) -> "Progress":
        return self

    def __exit__(self, *_: object) -> None:
        if self._terminal and self._width:
            print(" " * self._width, end="\r", file=sys.stderr, flush=True)

    def show(self, done: int) -> None:
        if (now := time.monotonic()) >= self._due:
            self._due = now + (0.2 if self._terminal else 5)
            line = f"{self._stage}: {done:,}{self._of}"
            self._width = len(line)
            print(line, end="\r" if self._terminal else "\n", file=sys.stderr, flush=True)


class NoProgress(Progress):
    """For a caller with no terminal."""

    QUIET_SECONDS = math.inf
