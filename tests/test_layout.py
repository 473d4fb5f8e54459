"""The rules of docs/architecture.md that import-linter and ruff cannot hold."""

from collections import Counter
from graphlib import TopologicalSorter

import grimp
from support import ROOT


def test_no_folder_has_more_than_25_modules():
    sizes = Counter(path.parent for path in (ROOT / "grshell").rglob("*.py"))
    assert max(sizes.values()) <= 25, sizes.most_common(1)


def test_there_is_no_import_circle():
    """The graph counts the imports within functions and under TYPE_CHECKING too."""
    graph = grimp.build_graph("grshell", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert "grshell.api" in imports["grshell"]
    # A circle raises CycleError, which lists it.
    assert set(TopologicalSorter(imports).static_order()) == graph.modules
