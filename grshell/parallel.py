"""Where independent calculations run: local processes, or a Dask cluster."""

from __future__ import annotations

import importlib
import multiprocessing
import os
import re
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Executor, Future, ProcessPoolExecutor
from contextlib import contextmanager
from typing import Any

from grshell.errors import GrshellError

_SECONDS_TO_CONNECT = 10
_ADDRESS = re.compile(r"\S+:\d+")


class _Pool(ProcessPoolExecutor):
    def submit(self, task: Callable[..., Any], /, *given: Any, **named: Any) -> Future[Any]:
        """A worker starts here and inherits the mask, so Ctrl-C is left to the parent."""
        earlier = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            return super().submit(task, *given, **named)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, earlier)


@contextmanager
def local_processes(count: int | None, tasks: int) -> Iterator[Executor]:
    """By default, one process for each core."""
    workers = max(1, min(count or os.cpu_count() or 1, tasks))
    earlier = set(multiprocessing.active_children())
    # A fork after FLINT has used threads hangs.
    context = multiprocessing.get_context("spawn")
    with _Pool(workers, context, _serve_parent) as executor:
        try:
            yield executor
        except BaseException:
            # A call into FLINT cannot be interrupted, and leaving the block would wait for it.
            for process in set(multiprocessing.active_children()) - earlier:
                process.terminate()
            raise


def _serve_parent() -> None:
    """Do not outlive the parent if it is killed."""

    def follow() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=follow, daemon=True).start()


@contextmanager
def cluster(address: str) -> Iterator[Executor]:
    if not _ADDRESS.fullmatch(address):
        raise GrshellError(f'a Dask scheduler is given as "tcp://host:port", not "{address}"')
    try:
        distributed = importlib.import_module("distributed")
    except ImportError:
        raise GrshellError("a cluster needs Dask; install the extra grshell[dask]") from None
    try:
        client = distributed.Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise GrshellError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    with client:
        yield client.get_executor(pure=False)
