"""Where independent calculations run: local processes, or a Dask cluster."""

from __future__ import annotations

import ctypes
import importlib
import logging
import multiprocessing
import os
import re
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ProcessPoolExecutor, wait
from contextlib import contextmanager, suppress
from typing import Any

from grshell.errors import GrshellError

_SECONDS_TO_CONNECT = 10
_SECONDS_FOR_A_WORKER = 20
# A cluster that is closing loses its workers first, and that needs no warning of its own.
_SECONDS_BEFORE_WARNING = 4
_SECONDS_BETWEEN_CHECKS = 1.0
# ProcessPoolExecutor refuses more.
_MOST_WORKERS_ON_WINDOWS = 61
_PR_SET_PDEATHSIG = 1
_ADDRESS = re.compile(r"\S+:\d+")


class _Pool(ProcessPoolExecutor):
    def submit(self, task: Callable[..., Any], /, *given: Any, **named: Any) -> Future[Any]:
        """A worker starts here and inherits the mask, so Ctrl-C is left to the parent."""
        if not hasattr(signal, "pthread_sigmask"):
            # On Windows a worker ignores Ctrl-C only once it has started.
            return super().submit(task, *given, **named)
        earlier = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
        try:
            return super().submit(task, *given, **named)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, earlier)


@contextmanager
def local_processes(count: int | None, tasks: int) -> Iterator[Executor]:
    """By default, one process for each core."""
    workers = max(1, min(count or os.cpu_count() or 1, tasks))
    if sys.platform == "win32":
        workers = min(workers, _MOST_WORKERS_ON_WINDOWS)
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
    """Leave Ctrl-C to the parent, and do not outlive it if it is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform == "linux":
        # Linux then kills this process even inside FLINT, where the thread below cannot run.
        with suppress(OSError, AttributeError):
            ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL, 0, 0, 0)

    def follow() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    threading.Thread(target=follow, daemon=True).start()


class _Cluster(Executor):
    """Dask's own executor waits for ever if the cluster has no workers."""

    def __init__(self, client: Any, address: str, warn: Callable[[str], None]) -> None:
        self._client, self._address, self._warn = client, address, warn
        self._executor: Executor = client.get_executor(pure=False)
        self._empty_since: float | None = None
        self._has_warned = False

    def submit(self, task: Callable[..., Any], /, *given: Any, **named: Any) -> Future[Any]:
        try:
            return self._executor.submit(task, *given, **named)
        except Exception:
            self.count_workers()
            raise

    def count_workers(self) -> int:
        try:
            if self._client.status == "running":
                return len(self._client.nthreads())
        except Exception:
            # What Dask raises depends on how far it has got with closing.
            pass
        raise GrshellError(
            f"the Dask cluster at {self._address} has closed; "
            "start it again and give the same command to carry on"
        )

    def check_workers(self) -> None:
        """Some clusters start workers only once they have tasks, so they are given a while."""
        fault = f"the Dask cluster at {self._address} has no workers"
        if self.count_workers():
            self._empty_since, self._has_warned = None, False
            return
        if self._empty_since is None:
            self._empty_since = time.monotonic()
        waited = time.monotonic() - self._empty_since
        if waited >= _SECONDS_BEFORE_WARNING and not self._has_warned:
            self._has_warned = True
            self._warn(f"{fault}; waiting up to {_SECONDS_FOR_A_WORKER} s for one")
        if waited >= _SECONDS_FOR_A_WORKER:
            raise GrshellError(f"{fault}; start one and give the same command to carry on")


def as_finished(futures: Iterable[Future[str]], executor: Executor) -> Iterator[Future[str]]:
    """Each future as it finishes. A cluster that can no longer finish them is an error."""
    pending = set(futures)
    while pending:
        finished, pending = wait(pending, _SECONDS_BETWEEN_CHECKS, FIRST_COMPLETED)
        failed = {future for future in finished if future.cancelled() or future.exception()}
        yield from finished - failed
        if isinstance(executor, _Cluster) and (failed or not finished):
            executor.check_workers()
        yield from failed


@contextmanager
def cluster(address: str, warn: Callable[[str], None]) -> Iterator[Executor]:
    if not _ADDRESS.fullmatch(address):
        raise GrshellError(f'a Dask scheduler is given as "tcp://host:port", not "{address}"')
    try:
        distributed = importlib.import_module("distributed")
    except ImportError:
        raise GrshellError(
            "a cluster needs Dask; add it with scripts/run --extra dask, "
            'or in your own environment with pip install "dask[distributed]"'
        ) from None
    with _without_dask_logs():
        try:
            client = distributed.Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
        except (OSError, ValueError) as error:
            raise GrshellError(f"cannot reach a Dask scheduler at {address}: {error}") from None
        with client:
            yield _Cluster(client, address, warn)


@contextmanager
def _without_dask_logs() -> Iterator[None]:
    """Dask logs a traceback for each fault that is reported here as an error."""
    loggers = [logging.getLogger(name) for name in ("distributed", "distributed.client")]
    levels = [logger.level for logger in loggers]
    for logger in loggers:
        logger.setLevel(logging.CRITICAL + 1)
    try:
        yield
    finally:
        for logger, level in zip(loggers, levels, strict=True):
            logger.setLevel(level)
