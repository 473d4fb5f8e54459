"""A table of sources, with one file for each so that a run can resume after a kill."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterable
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future
from pathlib import Path

from grshell.commands.perturbation.sources import read_coupling, source_value
from grshell.errors import GrshellError
from grshell.events import Notice
from grshell.language.declarations import Argument, located
from grshell.parallel import as_finished, cluster, local_processes
from grshell.perturbation.modes import Coupling, Master, Mode
from grshell.printing.maple import maple_text
from grshell.session.arguments.targets import CommandCall
from grshell.session.files import check_writable, unwritable, user_path, write_whole
from grshell.values import ListValue, Value

# The kernel's generators compare by identity, so two threads must not both create one.
_KERNEL = threading.Lock()


def source_table(call: CommandCall) -> Value:
    couplings = list(map(_coupling, call[0].items()))
    folder = user_path(call[1].text())
    check_writable(call.host, folder / "table")
    if len(call) == 3 and isinstance(call[2].value, str):
        workers = cluster(call[2].text(), lambda text: call.host.emit(Notice(text, call[2].place)))
    else:
        count = call[2].integer() if len(call) == 3 else None
        if count is not None and count < 1:
            raise call[2].error("a positive number of processes")
        workers = local_processes(count, len(couplings))
    with located(call[-1].place), workers as executor:
        paths = write_table(
            couplings, folder, executor, lambda text: call.host.report_progress(text, call.place)
        )
    return ListValue(tuple(map(str, paths)))


def _coupling(item: Argument) -> Coupling:
    if not isinstance(item.value, ListValue) or len(item.items()) not in (2, 3):
        raise item.error("a list of the arguments of zerillisource, such as [[2,2], 4]")
    return read_coupling(item.items())


def write_table(
    couplings: Iterable[Coupling], folder: Path, executor: Executor, report: Callable[[str], None]
) -> list[Path]:
    """Only this process writes, so the workers need no shared file system.

    After a failure it is for the executor's owner to stop what is still pending.
    """
    paths = {coupling: folder / f"{result_name(coupling)}.grs" for coupling in couplings}
    try:
        folder.mkdir(parents=True, exist_ok=True)
        missing = [coupling for coupling, path in paths.items() if not path.is_file()]
    except (OSError, ValueError) as error:
        raise unwritable(folder, error) from None
    done = len(paths) - len(missing)
    report(f"{done} of {len(paths)} sources are already in {folder}")
    try:
        futures = {executor.submit(result_text, coupling): paths[coupling] for coupling in missing}
        for count, future in enumerate(as_finished(futures, executor), done + 1):
            write_whole(futures[future], _outcome(future, futures[future].stem))
            report(f"{count} of {len(paths)}: {futures[future].name}")
    except (BrokenExecutor, CancelledError):
        raise GrshellError("a worker was lost; give the same command to carry on") from None
    return list(paths.values())


def result_name(coupling: Coupling) -> str:
    """source_2_2_4, or with the modes [2,1,even], [3,-1,odd] and 4, source_2e1_3om1_4."""

    def part(mode: Mode) -> str:
        rest = "" if mode.is_legendre else f"{mode.parity.value[0]}{mode.order}"
        return f"{mode.degree}{rest}".replace("-", "m")

    parts = map(part, (coupling.first, coupling.second, coupling.target))
    suffix = "_moncrief" if coupling.master is Master.MONCRIEF else ""
    return f"source_{'_'.join(parts)}{suffix}"


def result_text(coupling: Coupling) -> str:
    """A statement that assigns the source to the file's own name."""
    first, second, target = (
        mode.label if mode.is_legendre else f"[{mode.label}]"
        for mode in (coupling.first, coupling.second, coupling.target)
    )
    option = ", moncrief" if coupling.master is Master.MONCRIEF else ""
    comment = f"zerillisource([{first},{second}], {target}{option})"
    if rule := coupling.broken_rule():
        comment += f" is zero by {rule}"
    with _KERNEL:
        return f"# {comment}\n{result_name(coupling)} := {maple_text(source_value(coupling))}:\n"


def _outcome(future: Future[str], name: str) -> str:
    try:
        return future.result()
    except (BrokenExecutor, CancelledError):
        raise
    except Exception as error:
        raise GrshellError(f"a worker could not calculate {name}: {error}") from error
