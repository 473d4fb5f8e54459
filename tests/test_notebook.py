"""The kernel, installed as the manual says and driven by a real Jupyter client."""

import base64
import os
import subprocess
import sys

import pytest
from jupyter_client import KernelManager
from jupyter_client.kernelspec import KernelSpecManager
from support import ROOT, SHARED
from terminal import PATIENCE, Family

LINEAR_INPUTS = [ROOT / "scripts" / "davies_linear.grs", SHARED / "paper" / "linear-input.grs"]


class Notebook:
    def __init__(self, folder):
        install = [sys.executable, "-m", "grshell.notebook", "install", "--prefix", str(folder)]
        subprocess.run(install, check=True, capture_output=True)
        specifications = KernelSpecManager(kernel_dirs=[str(folder / "share/jupyter/kernels")])
        self.manager = KernelManager(
            kernel_name="grshell",
            kernel_spec_manager=specifications,
            ip="127.0.0.1",
            connection_file=str(folder / "connection.json"),
        )
        self.family = Family()
        private = {"IPYTHONDIR": str(folder), "JUPYTER_DATA_DIR": str(folder)}
        self.manager.start_kernel(env=os.environ | private | self.family.environment, cwd=folder)
        self.client = self.manager.client()
        self.client.start_channels()
        self.client.wait_for_ready(PATIENCE)

    def run(self, code, on_output=lambda content: None, **options):
        """The reply, and the contents of the outputs."""
        outputs = []

        def take(message):
            if message["msg_type"] not in ("status", "execute_input"):
                outputs.append(message["content"])
                on_output(message["content"])

        options = {"allow_stdin": False, "stop_on_error": False} | options
        reply = self.client.execute_interactive(code, output_hook=take, timeout=PATIENCE, **options)
        return reply["content"], outputs

    def text(self, code, **options):
        reply, outputs = self.run(code, **options)
        assert reply["status"] == "ok", reply
        return "".join(each.get("text", "") for each in outputs)

    def ask(self, kind, *arguments):
        return getattr(self.client, kind)(*arguments, reply=True, timeout=PATIENCE)["content"]


@pytest.fixture(scope="module")
def notebook(tmp_path_factory):
    opened = Notebook(tmp_path_factory.mktemp("jupyter"))
    try:
        yield opened
        opened.client.stop_channels()
        opened.manager.shutdown_kernel()
        opened.family.wait_until_gone()
    finally:
        opened.family.kill()


@pytest.mark.parametrize(
    "path", [path for path in LINEAR_INPUTS if path.exists()], ids=lambda path: path.name
)
def test_the_papers_linear_input(notebook, path):
    reply, outputs = notebook.run("restart:\n" + path.read_text("utf-8"))
    assert reply["status"] == "ok", reply
    assert sum(r"\frac" in each.get("data", {}).get("text/latex", "") for each in outputs) >= 5
    # Regge and Wheeler's t-theta equation.
    residual = """coeff(grcomponent(R(dn,dn), [t,theta]), epsilon) - diff(u(theta),theta)/2
        *(diff((1-2*m/r)*H[1](r,t),r) - diff(H[2](r,t)+K(r,t),t))"""
    assert notebook.text(f"lprint(simplify({residual}));") == "0\n"


def test_typeset_components_and_an_error(notebook):
    reply, outputs = notebook.run("restart: qload(schw): grcalcd(RiemSq); grcalc(Rici);")
    assert "48 m²" in outputs[-2]["data"]["text/plain"]
    assert r"\frac{48" in outputs[-2]["data"]["text/latex"]
    assert reply["status"] == "error"
    assert "unknown object Rici" in reply["evalue"]


def test_an_interrupt_keeps_the_state(notebook):
    code = "kept := 7: for i to 1 do kept := 0; lprint(begun); do od od:"
    reply, _ = notebook.run(
        code, lambda out: "begun" in out.get("text", "") and notebook.manager.interrupt_kernel()
    )
    assert reply["ename"] == "KeyboardInterrupt"
    assert notebook.text("lprint(kept);") == "7\n"


def test_completion_and_help(notebook):
    found = notebook.ask("complete", "grcalc(RiemS);", 12)
    assert (found["matches"], found["cursor_start"]) == (["RiemSq"], 7)
    assert "qload(name)" in notebook.ask("inspect", "qload(zzzz", 10)["data"]["text/plain"]


@pytest.mark.parametrize(
    ("code", "status"),
    [
        ("f := proc(x)", "incomplete"),
        ("1 +* 2;", "invalid"),
        ("a := 1;", "complete"),
        ("a", "complete"),
    ],
)
def test_is_complete(notebook, code, status):
    notebook.client.is_complete(code)
    assert notebook.client.get_shell_msg(timeout=PATIENCE)["content"]["status"] == status


def test_plots_are_shown_inline(notebook):
    _, outputs = notebook.run('plot(x^2, x=0..1); plot(x, x=0..1, file="line.svg");')
    pictures = [
        each["data"]["image/png"] for each in outputs if "image/png" in each.get("data", {})
    ]
    assert [base64.b64decode(each)[:4] for each in pictures] == [b"\x89PNG"] * 2


def test_no_debugger_and_no_subshells(notebook):
    assert notebook.ask("kernel_info")["supported_features"] == []


def test_shutting_down_while_busy(tmp_path, capfd):
    busy = Notebook(tmp_path)
    try:
        busy.client.execute("lprint(begun); do od:", stop_on_error=False)
        busy.client.execute("do od:")
        while "begun" not in busy.client.get_iopub_msg(timeout=PATIENCE)["content"].get("text", ""):
            pass
        # Unlike the manager, the client does not interrupt first.
        assert busy.ask("shutdown")["status"] == "ok"
        assert busy.manager.provisioner.process.wait(PATIENCE) == 0
        busy.family.wait_until_gone()
        assert "Traceback" not in capfd.readouterr().err
    finally:
        busy.client.stop_channels()
        busy.family.kill()
        busy.manager.cleanup_resources()


def test_a_question(notebook):
    code = "restart: qload(schw): nptetrad([t,r]): grcalc(Psi2): lprint(grcomponent(Psi2)^2);"
    text = notebook.text(code, allow_stdin=True, stdin_hook=lambda _: notebook.client.input("1"))
    assert text.endswith("m^2/r^6\n")
