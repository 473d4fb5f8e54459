"""The rules of docs/architecture.md that import-linter and ruff cannot hold."""

import ast
import importlib
import inspect
import subprocess
import sys
from collections import Counter
from graphlib import TopologicalSorter

import grimp
import sympy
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


CALCULATING_LAYERS = ("algebra", "numerics", "solvers")
# Besides its classes and constants, these are all that the other layers may take from SymPy.
TREE_FUNCTIONS = {"sqrt", "default_sort_key", "numbered_symbols", "preorder_traversal", "sstr"}
CALCULATING_METHODS = {
    "apart", "cancel", "doit", "equals", "evalf", "expand", "factor", "integrate", "limit", "n",
    "nsimplify", "radsimp", "rewrite", "series", "simplify", "together", "trigsimp",
}  # fmt: skip
TEXT_EVALUATORS = {"sympify", "parse_expr", "lambdify", "autowrap"}


def names_from_sympy(module):
    for node in ast.walk(module):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("sympy"):
            yield from (getattr(importlib.import_module(node.module), a.name) for a in node.names)
        if isinstance(node, ast.Attribute) and ast.unparse(node.value) == "sympy":
            yield getattr(sympy, node.attr)


def methods_of_values(module):
    """Methods that are called on anything but an imported module."""
    imported = {
        each.asname or each.name for each in ast.walk(module) if isinstance(each, ast.alias)
    }
    for node in ast.walk(module):
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute):
            receiver = ast.unparse(node.func.value)
            if receiver not in imported and not receiver.endswith("truncation"):
                yield node.func.attr


def test_only_three_layers_calculate_with_sympy_and_none_gives_it_text():
    allowed = [getattr(sympy, name) for name in TREE_FUNCTIONS]
    for path in (ROOT / "grshell").rglob("*.py"):
        module = ast.parse(path.read_text("utf-8"))
        functions = [each for each in names_from_sympy(module) if inspect.isfunction(each)]
        assert not {each.__name__ for each in functions} & TEXT_EVALUATORS, path
        if path.relative_to(ROOT / "grshell").parts[0] not in CALCULATING_LAYERS:
            assert [each.__name__ for each in functions if each not in allowed] == [], path
            assert not CALCULATING_METHODS.intersection(methods_of_values(module)), path


def test_the_prompts_process_does_not_import_sympy():
    program = "import sys, grshell.cli, grshell.shell.prompt; sys.exit('sympy' in sys.modules)"
    subprocess.run([sys.executable, "-c", program], check=True, cwd=ROOT)


def test_a_batch_run_forks_before_it_imports_sympy():
    program = """if True:
        import os, sys
        from grshell.cli import main
        os.register_at_fork(before=lambda: print("sympy" in sys.modules, flush=True))
        main()"""
    command = [sys.executable, "-c", program, "-q", "-c", "1:"]
    assert subprocess.check_output(command, cwd=ROOT, text=True) == "False\n"


LOADED_ON_FIRST_USE = (
    "commands.export.plot",
    "language.definition_parser",
    "numerics.evalf",
    "numerics.quadrature",
    "numerics.spot_checks",
    "parallel",
    "perturbation",
    "printing.grids",
    "printing.latex",
    "printing.terminal.typeset",
    "shell.messages",
    "solvers.equations",
    "solvers.integrals",
    "solvers.limits",
    "solvers.odes",
    "solvers.series_expansions",
    "solvers.sums",
)


def test_a_plain_batch_run_imports_only_what_it_needs():
    statements = "qload(kerr): grcalc(RiemSq):"
    command = [sys.executable, "-X", "importtime", "-m", "grshell", "-q", "-c", statements]
    report = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stderr
    loaded = {line.split("|")[-1].strip() for line in report.splitlines()}
    late = {f"grshell.{name}" for name in LOADED_ON_FIRST_USE}
    assert late <= grimp.build_graph("grshell", cache_dir=None).modules
    assert "grshell.engine" in loaded
    assert not late & loaded
