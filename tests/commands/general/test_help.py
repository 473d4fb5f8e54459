"""Every object has help, and its example prints what the help says."""

import re

import pytest
from help_examples import assert_prints
from support import Shell

from grshell.commands.general.help import TOPICS
from grshell.geometry.objects import PREDEFINED

SHELL = Shell()


def examples(topic):
    """The statements and the output of each example, as the help shows them."""
    found = []
    for block in re.findall(r"(?:^    \S.*\n)+", SHELL.run(f"?{topic}"), re.MULTILINE):
        statements, *output = block.rstrip().split("\n    # ")
        found.append((" ".join(statements.split()), "\n".join(output)))
    return found


def object_examples():
    found = {}
    for name in sorted({*PREDEFINED.names(), "Info", "constraint", "kinds", "routines"}):
        assert examples(name), name
        found.update(examples(name))
    return found


OBJECT_EXAMPLES = object_examples()


@pytest.mark.parametrize("statements", OBJECT_EXAMPLES, ids=lambda text: text.split()[-1])
def test_the_examples_of_objects(statements):
    assert OBJECT_EXAMPLES[statements]
    assert_prints(statements, OBJECT_EXAMPLES[statements])


def test_help_shows_the_output_under_the_example(shell):
    assert "    factor(r^2-4*m^2);\n    # (r-2*m)*(r+2*m)\n" in shell.run("?factor")
    assert ");\n    # 1-1/2*epsilon*f(r)\n" in shell.run("?linpert")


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
