"""Where the runs of a study are done."""

from __future__ import annotations

import logging
import os
from collections.abc import Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import contextmanager

from ..model.errors import InputError

CONNECT_SECONDS = 10


@contextmanager
def open_executor(threads: int | None = None, scheduler: str | None = None) -> Iterator[Executor]:
    """The Dask cluster at that address, or else threads: the search and the NLP solver both work outside the GIL."""
    if scheduler is None:
        with ThreadPoolExecutor(threads or os.cpu_count() or 1, "study") as pool:
            yield pool
        return
    try:
        from distributed import Client
    except ImportError:
        raise InputError('--scheduler needs Dask. Install it with: pip install "satlayout[dask]"') from None
    for name in ("distributed", "distributed.client"):  # they log tracebacks for what the study says in a sentence
        logging.getLogger(name).setLevel(logging.CRITICAL)
    try:
        client = Client(scheduler, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError) as error:
        raise InputError(f"No Dask scheduler answers at {scheduler}. Check the address. ({error})") from None
    with client:
        yield client.get_executor(pure=False)


def runs_at_once(executor: Executor) -> int:
    """Neither kind of executor has a public way to tell."""
    if client := getattr(executor, "_client", None):
        return max(sum(client.nthreads().values()), 1)
    return getattr(executor, "_max_workers", 1)
