"""A Jupyter kernel on the prompt's own backend."""

from __future__ import annotations

import _thread
import base64
import threading
import time
from collections.abc import Callable
from typing import Any
from uuid import uuid4

from ipykernel.kernelapp import IPKernelApp
from ipykernel.kernelbase import Kernel

from grshell.errors import GrshellError
from grshell.language.parser import is_complete, outline
from grshell.language.tokens import pieces
from grshell.shell.backends import start_backend
from grshell.shell.completion import candidates
from grshell.shell.context import context_at
from grshell.shell.messages import Appearance, Outcome, Output, Run, Vocabulary, Working
from grshell.shell.pasting import as_program
from grshell.version import __version__

Reply = dict[str, Any]

_APPEARANCE = Appearance(columns=100, with_latex=True, with_pictures=True)
_SECONDS_BETWEEN_UPDATES = 0.5
_SECONDS_BETWEEN_INTERRUPTS = 1
_LOST = "error: the session's processes have all been ended, and this is a new session"


class _Cell:
    """Shows what one cell yields."""

    def __init__(
        self, publish: Callable[[str, Reply], None], ask: Callable[[str], str] | None
    ) -> None:
        self._publish, self._ask = publish, ask
        # The latest complaint, which is the cell's error if nothing follows it.
        self.complaint = ""
        self._step: Working | None = None
        self._progress_id: str | None = None
        self._next_update = time.monotonic() + _SECONDS_BETWEEN_UPDATES

    def show(self, output: Output) -> None:
        self.flush()
        if output.is_error:
            self.complaint = output.text
        elif output.png:
            data = {"text/plain": output.text.strip("\n")}
            data["image/png"] = base64.b64encode(output.png).decode()
            self._publish("display_data", {"data": data, "metadata": {}})
        elif output.latex is None:
            self._publish("stream", {"name": "stdout", "text": output.text})
        else:
            data = {"text/plain": output.text.strip("\n")}
            data["text/latex"] = f"$\\displaystyle {output.latex}$"
            self._publish("display_data", {"data": data, "metadata": {}})

    def show_progress(self, step: Working | None) -> None:
        self._step = self._step if step is None else step if step.total else None
        if self._step and time.monotonic() >= self._next_update:
            self._next_update = time.monotonic() + _SECONDS_BETWEEN_UPDATES
            self._display_progress({"text/plain": str(self._step)})

    def ask(self, question: str) -> str:
        self.flush()
        return self._ask(f"{question} ") if self._ask else "exit"

    def flush(self) -> None:
        self._step = None
        if self.complaint:
            self._publish("stream", {"name": "stderr", "text": self.complaint})
            self.complaint = ""

    def clear_progress(self) -> None:
        if self._progress_id:
            self._display_progress({"text/plain": ""})

    def _display_progress(self, data: Reply) -> None:
        kind = "update_display_data" if self._progress_id else "display_data"
        self._progress_id = self._progress_id or uuid4().hex
        transient = {"display_id": self._progress_id}
        self._publish(kind, {"data": data, "metadata": {}, "transient": transient})


class GrshellKernel(Kernel):
    implementation = "grshell"
    implementation_version = __version__
    banner = f"grshell {__version__}. Type ? for help."
    language_info = {  # noqa: RUF012
        "name": "maple",
        "mimetype": "text/x-maple",
        "file_extension": ".grs",
        "pygments_lexer": "grshell",
    }

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self._backend = start_backend()
        # Held while the backend is in use, since the request to shut down comes on another thread.
        self._busy = threading.Lock()
        self._is_closing = False

    @property
    def kernel_info(self) -> Reply:
        """ipykernel would offer its Python debugger, and subshells."""
        return {**super().kernel_info, "supported_features": []}

    async def create_subshell_request(self, socket: Any, ident: Any, parent: Any) -> None:
        """There is one session, which runs one cell at a time."""
        reason = "grshell has no subshells"
        reply = {"status": "error", "ename": "GrshellError", "evalue": reason, "traceback": []}
        self.send_response(socket, "create_subshell_reply", reply, ident, channel="control")

    async def do_execute(
        self,
        code: str,
        silent: bool,
        store_history: bool = True,
        user_expressions: Reply | None = None,
        allow_stdin: bool = False,
        **_: Any,
    ) -> Reply:
        def publish(kind: str, content: Reply) -> None:
            if not silent:
                self.send_response(self.iopub_socket, kind, content)

        self._allow_stdin = allow_stdin
        cell = _Cell(publish, self.raw_input if allow_stdin else None)
        name = f"<cell {self.execution_count}>"
        appearance = _APPEARANCE._replace(may_ask=allow_stdin)
        outcome = self._run(Run(as_program(code), name, appearance), cell)
        cell.clear_progress()
        reply = {"execution_count": self.execution_count}
        if outcome in (Outcome.DONE, Outcome.QUIT):
            cell.flush()
            return reply | {"status": "ok", "payload": [], "user_expressions": {}}
        lines = (cell.complaint + _LOST * (outcome is Outcome.LOST)).splitlines()
        kind = "KeyboardInterrupt" if outcome is Outcome.INTERRUPTED else "GrshellError"
        message = next((line for line in lines if "error: " in line), "".join(lines[-1:]))
        error = {"ename": kind, "evalue": message, "traceback": lines}
        publish("error", error)
        return reply | error | {"status": "error"}

    async def do_complete(self, code: str, cursor_pos: int) -> Reply:
        vocabulary = self._vocabulary()
        context = context_at(code, cursor_pos, vocabulary)
        return {
            "status": "ok",
            "matches": [each.text for each in candidates(context, vocabulary)],
            "cursor_start": cursor_pos - len(context.prefix),
            "cursor_end": cursor_pos,
            "metadata": {},
        }

    async def do_inspect(
        self, code: str, cursor_pos: int, detail_level: int = 0, omit_sections: object = ()
    ) -> Reply:
        """Help on the name at the cursor, or else on the call around it."""
        names = [
            piece
            for group, start, piece in pieces(code)
            if group == "name" and start <= cursor_pos <= start + len(piece)
        ]
        around = context_at(code, cursor_pos, self._vocabulary()).function
        shown: list[str] = []
        for topic in filter(None, [*names, around]):
            cell = _Cell(lambda _, content: shown.append(content.get("text", "")), None)
            if self._run(Run(f"?{topic}", "<help>", _APPEARANCE), cell) is Outcome.DONE:
                break
        data = {"text/plain": "".join(shown)} if shown else {}
        return {"status": "ok", "found": bool(shown), "data": data, "metadata": {}}

    async def do_is_complete(self, code: str) -> Reply:
        program = as_program(code)
        if not is_complete(program):
            return {"status": "incomplete", "indent": ""}
        try:
            list(outline(program))
        except GrshellError:
            return {"status": "invalid"}
        return {"status": "complete"}

    async def do_shutdown(self, restart: bool) -> Reply:
        if not self._is_closing:
            self._is_closing = True
            while self._busy.locked():
                _thread.interrupt_main()
                if self._busy.acquire(timeout=_SECONDS_BETWEEN_INTERRUPTS):
                    self._busy.release()
            self._backend.close()
        return {"status": "ok", "restart": restart}

    def _run(self, request: Run, cell: _Cell) -> Outcome:
        with self._busy:
            if self._is_closing:
                cell.complaint = "the kernel is shutting down"
                return Outcome.INTERRUPTED
            return self._backend.run(request, cell)

    def _vocabulary(self) -> Vocabulary:
        with self._busy:
            return Vocabulary() if self._is_closing else self._backend.vocabulary(wait=True)


def serve(connection_file: str) -> None:
    IPKernelApp.launch_instance(
        ["-f", connection_file], kernel_class=GrshellKernel, ignore_cwd=True
    )
