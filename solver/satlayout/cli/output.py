"""Printing that cannot change a command's work or its exit status, whatever becomes of the reader."""

from __future__ import annotations

import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import Any, TextIO

READER_GONE = (errno.EPIPE, errno.EINVAL, errno.ECONNRESET)  # Windows says EINVAL


class ForgivingStream:
    """Drops what it cannot write, as when `head` has seen enough."""

    def __init__(self, stream: TextIO | None) -> None:
        self._stream = stream or io.StringIO()  # there is none after `>&-`
        if isinstance(self._stream, io.TextIOWrapper):
            self._stream.reconfigure(errors="replace")  # a console that lacks "²" must not end a run

    def write(self, text: str) -> int:
        with self._forgiving():
            self._stream.write(text)
        return len(text)

    def flush(self) -> None:
        with self._forgiving():
            self._stream.flush()

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    @contextmanager
    def _forgiving(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            # Python flushes the stream again when it exits, and a failure there would set the status.
            os.dup2(os.open(os.devnull, os.O_WRONLY), self._stream.fileno())
            if error.errno not in READER_GONE:
                print(f"Some of the output could not be printed: {error.strerror}.", file=sys.stderr)


@contextmanager
def forgiving_output() -> Iterator[None]:
    output, errors = ForgivingStream(sys.stdout), ForgivingStream(sys.stderr)
    with redirect_stdout(output), redirect_stderr(errors):
        try:
            yield
        finally:
            output.flush()
            errors.flush()
