"""Every example in the help and the manual runs, and shows what the manual says."""

import re
import runpy

import pytest
from help_examples import assert_prints
from support import ROOT, Shell

BUILTINS = Shell().session.builtins
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize("name", BUILTINS)
def test_help_and_its_example(shell, name):
    builtin = BUILTINS[name]
    assert builtin.usage in shell.run(f"help(`{name}`);")
    assert name in builtin.example or name == "help"
    statements, prints = builtin.worked_example
    assert prints or builtin.summary == "Accepted and ignored."
    assert_prints(statements, prints)


def test_the_reference_is_current():
    script = runpy.run_path(str(ROOT / "scripts" / "write_reference.py"))
    assert script["PAGE"].read_text(encoding="utf-8") == script["reference"]()


@pytest.mark.parametrize(
    "page", [p for p in PAGES if "gr> " in p.read_text("utf-8")], ids=lambda p: p.name
)
def test_exchanges(shell, page):
    """A page is one quiet session, 100 columns wide."""
    for block in re.findall(
        r"^```\n(gr> .*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL
    ):
        for exchange in re.split(r"^gr> ", block, flags=re.MULTILINE)[1:]:
            typed, _, shown = exchange.replace("\n... ", " ").partition("\n")
            assert shell.run(typed).strip("\n") == shown.strip("\n"), typed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    links = re.findall(r"\]\(([\w./-]+\.(?:md|grs|py))[^)]*\)", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).is_file()] == []
