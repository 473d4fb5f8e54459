"""Each bundled metric file solves its field equations, and is the spacetime that it says it is."""

import re

import pytest
from spacetime_facts import KNOWN, VOCABULARY
from support import ROOT, Shell

FILES = {path.stem: path for path in sorted((ROOT / "spacetimes").glob("*.mpl"))}
# The lists that the derivations of perturbations give to hcollect.
PUBLIC_NAMES = {"lpschw": {"ufuncs", "lperts"}}


def loaded(name):
    shell = Shell()
    shell.run(
        f"""{VOCABULARY} qload({name}): tested := {name}:
        coordinates := [seq(at(x(up), i), i = 1..at(dimension))]: ds2 := form(g(dn,dn)):"""
    )
    return shell


def residue(shell, equation):
    """Left less right, after the file's constraints as a user applies them."""
    shell.run(f"fact := {equation}: rest := simplify(lhs(fact) - rhs(fact)):")
    if shell.text("rest") != "0":
        shell.run('grdef("Rest := rest"): grcalc(Rest): gralter(Rest, consr, simplify):')
        shell.run("rest := grcomponent(Rest): grundef(Rest):")
    return shell.text("rest")


def test_every_file_has_its_checks():
    assert set(FILES) == set(KNOWN)
    assert all(known.facts for known in KNOWN.values())


@pytest.mark.parametrize("name", KNOWN)
def test_field_equations_and_facts(name):
    shell, known = loaded(name), KNOWN[name]
    equations = known.facts.split(";")
    if known.source:
        equations.insert(0, f"form(G(dn,dn)) = {known.source}")
    for equation in equations:
        assert residue(shell, equation) == "0", equation
    assert shell.warnings == ""


@pytest.mark.parametrize(
    ("name", "equation"),
    [
        ("rn", "form(G(dn,dn)) = maxwell(-2*Q/r*d[t])"),
        ("kerref", "line(kerref, a = -a) = ds2"),
        ("tov", "form(G(dn,dn)) = fluid(8*Pi*rho(r), 0)"),
    ],
)
def test_a_false_fact_is_seen(name, equation):
    assert residue(loaded(name), equation) != "0"


def test_no_file_leaves_a_name_assigned(shell):
    namespace = shell.session.namespace
    for name in FILES:
        before = {*namespace.values, "Ref_"}
        shell.run(f"qload({name}):")
        assert set(namespace.values) - before == PUBLIC_NAMES.get(name, set()), name
    assert (namespace.fixed_calls, shell.warnings) == ({}, "")


def test_the_names_of_a_user_do_not_enter_a_file(shell):
    shell.run("Sigma := 1: Delta := 2: f := 3: qload(newman): qload(rn):")
    assert shell.text("Sigma, Delta, f") == "1, 2, 3"
    shell.check("grcomponent(g[rn](dn,dn), [t,t])", "-1 + 2*m/r - Q^2/r^2")
    shell.check("grcomponent(g[newman](dn,dn), [theta,theta])", "r^2 + a^2*cos(theta)^2")


@pytest.mark.parametrize("name", FILES)
def test_catalogue_notes(name):
    text = FILES[name].read_text("ascii")
    assert re.search(r"^sig_ := -?\d+:$", text, re.MULTILINE)
    assert re.search(r'^Info_ := "[A-Z][^"]+\.":$', text, re.MULTILINE)
    assert re.search(r'^Ref_ := \[("[^"]+, (19|20)\d\d",?\s*)+\]:$', text, re.MULTILINE)


@pytest.mark.parametrize(
    ("words", "names"),
    [
        ("wormhole", {"ellis", "erbridge", "morristhorne", "simpsonvisser"}),
        ("Kinnersley, tetrad", {"npkerr", "npnewman", "nprn", "npschw"}),
        ("Oppenheimer", {"tov"}),
    ],
)
def test_searching(shell, words, names):
    shown = shell.run(f"grlibrary({words});")
    assert set(shown.splitlines()) & set(FILES) == names


def test_the_manual_lists_every_file(shell):
    page = (ROOT / "docs" / "spacetimes.md").read_text("utf-8")
    rows = re.findall(r"^\| `(\w+)` \| [^|]+ \| `([\w,]+)` \| ([^|]*)\|$", page, re.MULTILINE)
    assert sorted(name for name, _, _ in rows) == sorted(FILES)
    assert f"{len(FILES)} metric files" in page
    for name, coordinates, parameters in rows:
        shell.run(f"qload({name}): grcalc(g(dn,dn)): N := grcomponent(dimension):")
        assert shell.text("seq(grcomponent(x(up), [i]), i = 1..N)").replace(" ", "") == coordinates
        metric = shell.text("seq(seq(grcomponent(g(dn,dn), [i,j]), j = i..N), i = 1..N)")
        names = set(re.findall(r"[A-Za-z]\w*", metric)) - set(shell.session.builtins)
        assert names - {*coordinates.split(","), "I"} == set(re.findall(r"\w+", parameters)), name
