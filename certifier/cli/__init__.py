"""The command line: it runs one command, and turns each failure into a line and an exit code."""

import atexit
import contextlib
import gc
import io
import os
import signal
import sys
from collections.abc import Sequence

from ..kernel.errors import CertifierError, InvalidCertificateError
from .arguments import help_for, parse_arguments
from .outcome import FALSE, UNDECIDED, UsageError, warn

_INTERRUPTED, _PIPE_CLOSED = 130, 141  # what a shell reports for SIGINT and SIGPIPE


def main(argv: Sequence[str] | None = None) -> int:
    """Run `certifier` with these arguments, and return its exit code."""
    if argv is None:
        _own_the_process()
    try:
        try:
            return _run(sys.argv[1:] if argv is None else argv)
        finally:
            sys.stdout.flush()
    except BrokenPipeError:
        code = _PIPE_CLOSED
    except OSError as error:  # this may be the log's own disk
        with contextlib.suppress(OSError):
            warn(f"input or output failed: {error}")
        code = UNDECIDED
    _drop_unwritten()
    return code


def _run(argv: Sequence[str]) -> int:
    try:
        arguments = parse_arguments(argv)
        code: int = arguments.run(arguments)
    except InvalidCertificateError as error:
        warn(f"invalid: {error}")
        return FALSE
    except UsageError as error:
        warn(f"{error} (see {help_for(argv)})")
    except CertifierError as error:
        warn(str(error))
    except KeyboardInterrupt:
        warn("interrupted; every file that was written is complete")
        return _INTERRUPTED
    except OSError:
        raise
    except MemoryError:
        warn("out of memory")
    except Exception as error:  # Python's own exit code would be 1, which means "false"
        warn(f"internal error, so nothing is decided: {error!r}")
    else:
        return code
    return UNDECIDED


def _own_the_process() -> None:
    gc.set_threshold(50_000)  # proofs make many small objects, and no cycles
    atexit.register(gc.freeze)  # so a last search for cycles would only delay the exit
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    with contextlib.suppress(ValueError):  # only the main thread may set a handler
        signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that cleanup runs


def _drop_unwritten() -> None:
    """Keep Python from failing again, with exit code 120, on what is still buffered."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
