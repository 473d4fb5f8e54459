"""A saved session comes back whole."""

import dataclasses
from pathlib import Path

import pytest
import strategies
from hypothesis import given
from hypothesis import strategies as st
from sessions import assert_same_session
from support import ROOT, Shell
from sympy import symbols

from grshell.algebra.operations.assumptions import Assumptions, Fact
from grshell.algebra.operations.constraints import Constraint
from grshell.algebra.scalars import Calculated, term_count
from grshell.algebra.series import Series, Truncation
from grshell.algebra.trees.known_functions import FUNCTIONS
from grshell.geometry import expressions
from grshell.geometry.contraction import IndexFormula
from grshell.geometry.definitions import GivenComponents
from grshell.geometry.indices import ObjectName
from grshell.geometry.library import Library
from grshell.geometry.origins import Origin
from grshell.geometry.spacetime import Embedding, Record, Region, Spacetime
from grshell.language.namespace import Frame, Namespace
from grshell.session.core.snapshots import Snapshot
from grshell.values import Table

HERE = Path(__file__).parent


def reopened(shell):
    shell.run('grsavestore("s.store"):')
    other = Shell()
    other.run('grloadstore("s.store"):')
    assert_same_session(shell.session, other.session)
    return other


def test_every_feature(shell):
    shell.run((HERE / "every_feature.grs").read_text())
    reopened(shell)


def test_a_region(shell):
    shell.run("qload(schw):")
    r, m = symbols("r m")
    region = Region((Fact(r - 2 * m), Fact(m, is_strict=False)), (1 - 2 * m / r,))
    shell.session.default.region = region
    assert reopened(shell).session.default.region == region


def test_the_second_order_run(shell):
    shell.session.run_file(ROOT / "scripts" / "second_order.grs", silent=True)
    other = reopened(shell)
    assert other.text("residuals(source)") == "[0, 0, 0, 0, 0, 0, 0]"


def test_series_stay_series(shell):
    shell.run("qload(qschw): grcalcalter(R(dn,dn),13):")
    ricci = reopened(shell).session.default.store[ObjectName.of("R", "dn dn")]
    assert {type(value.form) for value in ricci.entries.values()} == {Series}


@pytest.mark.parametrize("name", ["kerr", "npkerr", "kerrcart", "kruskalw", "curzon", "myersperry"])
def test_calculation_goes_on_after_loading(shell, name):
    shell.run(f"qload({name}): grcalc(Chr(dn,dn,up)):")
    other = reopened(shell)
    other.run("grcalc(R(dn,dn)):")
    assert other.session.default.store[ObjectName.of("R", "dn dn")].entries == {}


def test_joined_surfaces(shell):
    shell.run(shell.session.builtins["join"].example)
    other = reopened(shell)
    assert other.run("grcalcd(S3(dn,up));") == shell.run("grcalcd(S3(dn,up));")


def test_every_known_function(shell):
    calls = [f"{f.name}({', '.join('xyz'[: f.arity])})" for f in FUNCTIONS]
    shell.run(f"all := [{', '.join(calls)}]:")
    assert reopened(shell).text("nops(all)") == str(len(FUNCTIONS))


@strategies.examples(15)
@given(st.lists(strategies.expressions(), min_size=4, max_size=4))
def test_any_expressions(typed):
    shell = Shell()
    shell.run(f"all := [{', '.join(typed)}]:")
    assert reopened(shell).text("all") == shell.text("all")


def test_a_hundred_thousand_terms(shell):
    shell.run("qload(schw): grcalc(RiemSq): z := (grcomponent(RiemSq) + add(a||i/i, i=1..38))^4:")
    shell.run('grsavestore("s.store"):')
    before = shell.session.namespace.values["z"]
    shell.run('grloadstore("s.store"):')
    after = shell.session.namespace.values["z"]
    # The monomials of degree 4 in 39 things.
    assert term_count(after) == 42 * 41 * 40 * 39 // 24
    assert after is not before
    assert after.element == before.element


def test_what_holds_itself(shell):
    shell.run(
        "make := proc() local T, f; T := table(); f := n -> `if`(n=0, 1, n*f(n-1)); "
        "T[1] := eval(f); eval(T) end: made := make():"
    )
    assert reopened(shell).text("made[1](5)") == "120"


def test_loading_replaces_the_session(shell):
    shell.run('x := 1: grsavestore("s.store"): y := 2: qload(schw): grloadstore("s.store"):')
    assert shell.text("x, y") == "1, y"
    assert shell.session.spacetimes == {}


# When this fails, give the new field a place in grshell/storage and in docs/store.md. If a released
# grshell would misread the result, that is a new format version, with a stored file of its own.
KNOWN_FIELDS = {
    Namespace: "values fixed_calls results assumptions aliases made_with "
    "has_met_stranger own_functions strangers_names unmarked_procedures",
    Spacetime: "name coordinates signature constraints description store signature_is_assumed "
    "complex_names truncation embedding surface partner records fragments version region "
    "entered_with set_with",
    Region: "facts written",
    Embedding: "ambient epsilon position vector vector_is_upper level_set is_inner",
    Record: "version precursors seconds alterations used origin edits",
    Origin: "definition readings variables bindings premises routines constraints truncation "
    "surface is_entered is_uncertain",
    # Of the last four, `held` is part of the names, and the others are not stored.
    Snapshot: "namespace library spacetimes default_name bindings last_objects "
    "held builtins plugins answers",
    Library: "own removed",
    IndexFormula: "head expression ranges",
    GivenComponents: "name spacetime values",
    expressions.Slot: "label kind is_fixed",
    expressions.Reference: "name slots operands marks binding",
    expressions.Applied: "template arguments is_formal",
    expressions.Differentiated: "body by",
    ObjectName: "name kinds operands",
    Constraint: "left right",
    Truncation: "parameter order",
    Assumptions: "facts integers marked",
    Fact: "expr is_strict",
    Table: "entries bounds is_symmetric",
    # The last, which only serves a warning, is not stored.
    Frame: "names values parent parameters global_names made_with",
}


@pytest.mark.parametrize("kind", KNOWN_FIELDS, ids=lambda kind: kind.__name__)
def test_the_format_knows_every_field(kind):
    assert {each.name for each in dataclasses.fields(kind)} == set(KNOWN_FIELDS[kind].split())


def test_the_format_knows_every_attribute(shell):
    shell.run("qload(schw): f := x -> x:")
    tensor = shell.session.default.store[ObjectName.of("g", "dn dn")]
    assert set(vars(tensor)) == {"symmetry", "dimension", "is_equation", "entries"}
    assert set(vars(shell.session.namespace.values["f"])) == {"node", "frame", "text", "names"}
    assert set(vars(Calculated(None))) == {"form", "shape"}
