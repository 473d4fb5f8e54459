"""Installs the kernel's specification, or runs the kernel for Jupyter."""

from __future__ import annotations

import argparse
import importlib.util
import json
import sys
import tempfile
from pathlib import Path

_NAME = "grshell"
_HOW_TO_INSTALL = 'in the clone, run scripts/run --extra jupyter, or pip install -e ".[jupyter]"'


def _install(prefix: str | None) -> str:
    from jupyter_client.kernelspec import KernelSpecManager  # noqa: PLC0415

    specification = {
        # With -P, nothing is imported from the notebook's folder.
        "argv": [sys.executable, "-P", "-m", "grshell.notebook", "run", "{connection_file}"],
        "display_name": _NAME,
        "language": "maple",
        "metadata": {"debugger": False},
    }
    with tempfile.TemporaryDirectory() as temporary:
        # The folder's mode is copied, and a temporary one is private.
        folder = Path(temporary, _NAME)
        folder.mkdir()
        (folder / "kernel.json").write_text(json.dumps(specification, indent=1), encoding="utf-8")
        return KernelSpecManager().install_kernel_spec(str(folder), _NAME, not prefix, None, prefix)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m grshell.notebook", description=__doc__)
    actions = parser.add_subparsers(dest="action", required=True)
    install = actions.add_parser("install", help="make the kernel known to this user's Jupyter")
    install.add_argument("--prefix", help="install it in this environment's folder instead")
    actions.add_parser("run", help="what Jupyter starts").add_argument("connection_file")
    # Some front ends add arguments of their own to a kernel's command.
    options, others = parser.parse_known_args()
    if others and options.action != "run":
        parser.error(f"unrecognized arguments: {' '.join(others)}")
    if importlib.util.find_spec("ipykernel") is None:
        print(f"error: this needs ipykernel; {_HOW_TO_INSTALL}", file=sys.stderr)
        return 1
    if options.action == "run":
        from grshell.notebook.kernel import serve  # noqa: PLC0415

        serve(options.connection_file)
        return 0
    try:
        print(f"Installed the kernel in {_install(options.prefix)}")
    except OSError as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
