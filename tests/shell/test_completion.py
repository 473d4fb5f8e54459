"""Completion, without a terminal. The cursor is at the ¦, or else at the end."""

from pathlib import Path

import pytest
from support import Shell

from grshell.shell.completion import candidates
from grshell.shell.context import Wanted, context_at, parameter_spans
from grshell.shell.describing import vocabulary_of


@pytest.fixture(scope="module")
def session():
    shell = Shell()
    shell.run("""qload(mink): qload(schw): grcalc(RiemSq): grdef("Mine{a} := kdelta{a ^$t}"):
        mass_of_star := 2: twice := proc(e, n) 2*e end: grOptionMetricPath := "metrics":""")
    return shell.session


def context(session, text):
    before, _, after = text.partition("¦")
    return context_at(before + after, len(before), vocabulary_of(session))


def offered(session, text):
    return [each.text for each in candidates(context(session, text), vocabulary_of(session))]


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        ("", Wanted.NAME),
        ("qload(", Wanted.METRIC_FILE),
        ("a := 1: qload( ke¦);", Wanted.METRIC_FILE),
        ("grmetric(", Wanted.SPACETIME),
        ("grcalc(", Wanted.OBJECT),
        ("grcalc(R(dn,dn),\n  # (a comment\n  ", Wanted.OBJECT),
        ("grcalc(R(", Wanted.INDEX_KIND),
        ("grcalc(G[mink](up, d", Wanted.INDEX_KIND),
        ("grcalc(G[", Wanted.SPACETIME),
        ("grcalc(Box[", Wanted.OBJECT),
        ("grcalc(Box[R(", Wanted.INDEX_KIND),
        ("grcalc([", Wanted.OBJECT),
        ("x := R(", Wanted.NAME),
        ("simplify(grcomponent(R(dn,dn), [t,", Wanted.COORDINATE),
        ("grcomponent(g(dn,dn), [t,t]) + ", Wanted.NAME),
        ("gralter(", Wanted.OBJECT),
        ("gralter(_, factor, ", Wanted.ROUTINE),
        ("grmap(_, subs, r = ", Wanted.NAME),
        ("grcalc(R(dn; ", Wanted.NAME),
        ("read ", Wanted.FILE),
        ('read "a b', Wanted.FILE),
        ("read(`", Wanted.FILE),
        ('grload(hole, "', Wanted.FILE),
        ("hypersurf(s, ", Wanted.KEYWORD),
        ("?", Wanted.TOPIC),
        ("1; ? grc", Wanted.TOPIC),
        ("# qload(", None),
        ("(* qload(", None),
        ('print("qload(', None),
        ("grcalc(Ricci)", None),
        ("12", None),
    ],
)
def test_what_is_expected(session, text, wanted):
    assert next(iter(context(session, text).wanted), None) is wanted


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("grcalca", ["grcalcalter"]),
        ("1 + mass_", ["mass_of_star"]),
        ("grOptionDi", ["grOptionDisplayLimit"]),
        ("qload(schwef", ["schwef", "schwefout"]),
        ("grmetric(", ["mink", "schw"]),
        ("grcalc(Min", ["Mine(dn)", "Minvars"]),
        ("grcalc(riems", ["RiemSq"]),
        ("grcalc(Lie", ["LieD["]),
        ("grcalc(R(dn,dn,c", ["cdn", "cup", "cbdn", "cbup"]),
        ("grcomponent(g(dn,dn), [", ["r", "theta", "phi", "t"]),
        ("grcomponent(g[mink](dn,dn), [", ["x", "y", "z", "t"]),
        ("gralter(_, trig", ["trig", "trigsin"]),
        ("gralter(_, twi", ["twice"]),
        ("hypersurf(s, xf", ["xform="]),
        ("read davies", ['"davies_linear.grs"']),
        ("?Ricciscal", ["Ricciscalar"]),
        ("?synt", ["syntax"]),
    ],
)
def test_what_is_offered(session, text, words):
    assert offered(session, text) == words


def test_the_users_files(session):
    Path("metrics").mkdir()
    Path("metrics/ours.mpl").write_text('Info_ := "Our own.":')
    Path('metrics/say "so".grs').touch()
    assert candidates(context(session, "qload(our"), vocabulary_of(session)) == [
        ("ours", "Our own.")
    ]
    assert offered(session, "read `met") == ["metrics/"]
    assert offered(session, 'read "metrics/') == ['metrics/ours.mpl"', 'metrics/say ""so"".grs"']
    assert offered(session, 'read "none/\0') == []


def test_the_argument_for_the_hint(session):
    found = context(session, "factor(twice([1, 2], f(3, ")
    assert (found.function, found.argument) == ("twice", 1)
    assert vocabulary_of(session).functions["twice"].usage == "twice(e, n)"


@pytest.mark.parametrize(
    ("usage", "parameters"),
    [
        ("grcomponent(object [, [indices]])", ["object", "[indices]"]),
        ("taylor(e, x [= a] [, n])", ["e", "x [= a]", "n"]),
        ("grdef(text [, sym={a, b}] [, f=x])", ["text", "sym={a, b}", "f=x"]),
        ("restart()", [""]),
    ],
)
def test_parameters(usage, parameters):
    assert [usage[start:end] for start, end in parameter_spans(usage)] == parameters


def test_any_place_in_any_example(session):
    vocabulary = vocabulary_of(session)
    for builtin in session.builtins.values():
        for cursor in range(0, len(builtin.example) + 1, 3):
            found = context_at(builtin.example, cursor, vocabulary)
            assert builtin.example[:cursor].endswith(found.prefix)
