"""Every object has help, and its example runs."""

import re

import pytest
from support import Shell

from grshell.commands.general.help import TOPICS
from grshell.geometry.objects import PREDEFINED

SHELL = Shell()


def examples(topic):
    blocks = re.findall(r"(?:^    \S.*\n)+", SHELL.run(f"?{topic}"), re.MULTILINE)
    return [" ".join(re.sub("#.*", "", block).split()) for block in blocks]


def examples_by_setting():
    """Those that begin alike share a session."""
    found = {}
    for name in sorted({*PREDEFINED.names(), "Info", "constraint", "kinds", "routines"}):
        assert examples(name), name
        for example in examples(name):
            setting, _, statement = example.rpartition(": ")
            found.setdefault(setting, {})[statement] = None
    return found


@pytest.mark.parametrize(
    ("setting", "statements"), examples_by_setting().items(), ids=lambda value: str(value)[:24]
)
def test_the_examples_of_objects(shell, setting, statements):
    shell.run(f"{setting}:")
    for statement in statements:
        assert shell.run(statement).strip(), statement
        assert shell.warnings == ""


@pytest.mark.parametrize("topic", ["", "syntax"])
def test_the_statements_of_a_page_run_in_turn(shell, topic):
    lines = [line for line in shell.run(f"?{topic}").splitlines() if " # " in line]
    assert len(lines) > 5
    shown = shell.run("\n".join(lines))
    assert ("2 m" if not topic else "yes") in shown


def test_the_first_page_names_each_list(shell):
    first = shell.run("?")
    for topic in TOPICS:
        assert f"?{topic}" in first
        assert len(shell.run(f"?{topic}").splitlines()) > 2


@pytest.mark.parametrize(
    ("topic", "shown"),
    [
        ("Kretschmann", "RiemSq"),
        ("R(up,dn)", "Ricci"),
        ("grcalc(", "grcalc(objects)"),
        ("cdn", "covariant"),
        ("consr", "13 consr"),
        ("proc", "local"),
        ("grOptionDisplayLimit", "5000"),
    ],
)
def test_other_ways_to_ask(shell, topic, shown):
    assert shown in shell.run(f"?{topic}")


def test_an_object_of_ones_own(shell):
    assert "grcalcd(W(dn,dn));" in shell.run('grdef("W{a b} := 2*g{a b}"): ?W')


def test_a_misspelling(shell):
    assert "did you mean grcalc" in shell.error("?grcalk")
