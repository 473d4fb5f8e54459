"""Whether Python might import a file without being asked to."""

from __future__ import annotations

import os
import site
import sys
from importlib.machinery import PathFinder
from pathlib import Path

from grshell import bundle

SUFFIXES = (".py", ".pyw", ".pyc", ".pyd", ".so")


def _folder_of_program() -> str | None:
    """Python itself puts the user's script's folder on the path, or else the current one."""
    script = sys.argv[0] if sys.argv else ""
    is_module = getattr(sys.modules.get("__main__"), "__spec__", None) is not None
    try:
        return os.path.realpath(os.curdir if is_module else Path(os.path.realpath(script)).parent)
    except (OSError, ValueError):
        return None


# Found at start-up, since currentdir may move away.
_FOLDER_OF_PROGRAM = _folder_of_program()


def is_within(path: Path, folder: Path | str) -> bool:
    """Case is ignored, as it is on macOS and Windows."""
    return Path(str(path).casefold()).is_relative_to(os.path.realpath(folder).casefold())


def is_importable(path: Path) -> bool:
    """For an absolute path that ends in one of the suffixes.

    People export code beside their own program, so there only a module's own name is refused.
    """
    own = [each for each in sys.path if not each or os.path.realpath(each) == _FOLDER_OF_PROGRAM]
    others = [each for each in sys.path if each not in own]
    # These count even before they exist.
    others += [
        *site.getsitepackages(),
        site.getusersitepackages(),
        str(Path(bundle.__file__).parent),
    ]
    others += filter(None, os.environ.get("PYTHONPATH", "").split(os.pathsep))
    others.append(os.path.dirname(sys.executable))  # noqa: PTH120
    if any(_module_name(path, folder) for folder in others):
        return True
    names = (_module_name(path, folder) for folder in own)
    return any(name and _is_taken(name, others) for name in names)


def _module_name(path: Path, folder: str) -> str | None:
    """The module or package that `path` would belong to, if imported from this folder."""
    if not is_within(path, folder):
        return None
    parts = path.parts[len(Path(os.path.realpath(folder)).parts) :]
    if not parts or not all(part.isidentifier() for part in parts[:-1]):
        return None
    return parts[0].partition(".")[0]


def _is_taken(name: str, folders: list[str]) -> bool:
    taken = {*sys.stdlib_module_names, "sitecustomize", "usercustomize", "grshell"}
    spellings = {name, name.casefold()}
    return any(each in taken or PathFinder.find_spec(each, folders) for each in spellings)
