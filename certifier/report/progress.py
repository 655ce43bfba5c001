"""Progress on standard error. Nothing is shown for work that ends at once.

A terminal gets one line, which is redrawn and finally erased. A log gets a line now and then, as
long as no result comes.
"""

import _thread  # `threading` would add a millisecond or two to the start of every command
import os
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import TypeVar

from .text import printable

Item = TypeVar("Item")

_DELAY = 0.5  # seconds before a terminal shows anything, and between its updates
_LOG_INTERVAL = 5  # seconds between lines where there is no terminal
_USUAL_COLUMNS = 80  # for a terminal that does not tell its width
_ERASE = "\r\x1b[K"


class _StatusLine:
    """The line of progress on a terminal. All other output must erase it first."""

    def __init__(self) -> None:
        self.lock = _thread.allocate_lock()
        self._is_drawn = False

    def show(self, text: str) -> None:
        with self.lock:
            if sys.stderr.isatty():
                self._is_drawn = True
                print(_ERASE + text, end="", file=sys.stderr, flush=True)
            else:
                print(text, file=sys.stderr, flush=True)

    def erase(self) -> None:
        if self._is_drawn:
            self._is_drawn = False
            print(_ERASE, end="", file=sys.stderr, flush=True)


_STATUS = _StatusLine()


def say(text: str, *, to_stderr: bool = False) -> None:
    """Print a line while progress may be showing, so that the two do not share a line."""
    stream = sys.stderr if to_stderr else sys.stdout
    with _STATUS.lock:
        if to_stderr or stream.isatty():
            _STATUS.erase()
        print(text + "\n", end="", file=stream, flush=True)


@contextmanager
def heartbeat(stage: Callable[[], str]) -> Iterator[None]:
    """Show the time and the stage of work that has no known total."""
    with _ticking(lambda seconds: _timed(seconds, stage())):
        yield


class Progress:
    """The progress through a number of items. Its clock goes on while one of them takes long.

    `doing` says what happens, such as "proving". It stands in place of a bar for a single item.
    """

    def __init__(self, total: int, unit: str, doing: str) -> None:
        self._done, self._total, self._unit, self._doing = 0, total, unit, doing
        self._meter: Callable[..., str] | None = None
        self._done_at_last_tick = 0
        self._exits = ExitStack()

    def __enter__(self) -> "Progress":
        self.move_to(0, self._total)
        self._exits.enter_context(_ticking(self._line))
        return self

    def __exit__(self, *_: object) -> None:
        self._exits.close()

    def over(self, items: Iterable[Item]) -> Iterator[Item]:
        """The items, each of which counts as done when the next is asked for."""
        for item in items:
            yield item
            self._done += 1

    def move_to(self, done: int, total: int) -> None:
        """For work whose total is known only once it has started."""
        self._done, self._total = done, total
        if total > 1 and self._meter is None and sys.stderr.isatty():
            from tqdm import tqdm  # here, as an import in the ticking thread would crawl

            self._meter = tqdm.format_meter

    def _line(self, seconds: float) -> str | None:
        has_advanced = self._done > self._done_at_last_tick
        self._done_at_last_tick = self._done
        if has_advanced and not sys.stderr.isatty():
            return None
        if self._meter:
            return self._meter(self._done, self._total, seconds, **self._layout())
        count = f", {self._done:,} of {self._total:,} {self._unit} done" if self._total > 1 else ""
        return _timed(seconds, self._doing + count)

    def _layout(self) -> dict[str, object]:
        is_unicode = sys.stderr.encoding.lower().startswith("utf")
        return {"unit": f" {self._unit}", "ncols": _width(), "ascii": not is_unicode}


def _timed(seconds: float, stage: str) -> str:
    return f"certifier: {seconds:.0f} s, {printable(stage)}"


def _width() -> int:
    """The characters that fit on the terminal's line. A longer line could not be erased."""
    with suppress(OSError, ValueError):
        return (os.get_terminal_size(sys.stderr.fileno()).columns or _USUAL_COLUMNS) - 1
    return _USUAL_COLUMNS - 1


@contextmanager
def _ticking(line: Callable[[float], str | None]) -> Iterator[None]:
    """Show `line(seconds)` at intervals, from a thread. Workers must be forked before it starts."""
    start, is_terminal = time.monotonic(), sys.stderr.isatty()
    working, ticking = _thread.allocate_lock(), _thread.allocate_lock()

    def tick() -> None:
        try:
            with suppress(OSError):  # Progress that cannot be written is no reason to stop.
                while not working.acquire(timeout=_DELAY if is_terminal else _LOG_INTERVAL):
                    if text := line(time.monotonic() - start):
                        _STATUS.show(text[: _width()] if is_terminal else text)
        finally:
            ticking.release()

    working.acquire()
    ticking.acquire()
    _thread.start_new_thread(tick, ())
    try:
        yield
    finally:
        working.release()
        ticking.acquire()
        _STATUS.erase()
