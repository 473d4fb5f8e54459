import pytest


@pytest.fixture
def flat(shell):
    shell.run("""spacetime(flat, coord=[x,y,z], ds=d[x]^2+d[y]^2+d[z]^2):
        grdef("p{a} := [p1,p2,p3]"): grdef("q{a} := [q1,q2,q3]"): grdef("w{a} := [x*y,z^2,0]"):""")
    return shell


@pytest.fixture
def polar(shell):
    shell.run('spacetime(polar, coord=[r,phi], ds=d[r]^2+r^2*d[phi]^2): grdef("v{^a} := [r,1]"):')
    return shell


@pytest.mark.parametrize(
    ("definition", "index", "expected"),
    [
        ("X{a b} := p{(a}*q{b)}", "1,2", "(p1*q2+p2*q1)/2"),
        ("X{a b} := -3*p{[a}*x*q{b]}/2", "1,2", "-3*x*(p1*q2-p2*q1)/4"),
        ("X{a b} := w{[a;b]}", "1,2", "x/2"),
        ("X{a b c} := p{[a}*w{|b|}*q{c]}", "1,2,3", "z^2*(p1*q3-p3*q1)/2"),
        ("X{a b c} := p{[a}*q{b}*w{c]}", "1,2,3", "(x*y*(p2*q3-p3*q2) + z^2*(p3*q1-p1*q3))/6"),
        # The brackets of the middle factor must not hide its indices from those around it.
        ("X{a b c d} := p{(a}*w{[b ,c]}*q{d)}", "1,1,2,3", "0"),
        ("X{a ^b c} := p{(a}*w{^b}*q{c)}", "1,2,3", "z^2*(p1*q3+p3*q1)/2"),
        ("X{b a} := p{a}*q{b}", "1,2", "p2*q1"),
        ("X{mu nu_1} := p{mu}\n    * q{nu_1};", "1,2", "p1*q2"),
        ("X{a} := a*w{a ,b ^b}", "2", "2*a"),
        ("X{^a^b} := kdelta{^a$y}*w{^$x}*q{^b}", "2,3", "x*y*q3"),
        ("X := (p{a}*p{^a})^2/(q{a}*q{^a})", "", "(p1^2+p2^2+p3^2)^2/(q1^2+q2^2+q3^2)"),
        ("X := sin(p{a}*w{^a}) + 0.5", "", "sin(p1*x*y+p2*z^2) + 1/2"),
        ("X{a} := diff(f(x,y), x{^a}) + diff(w{a}, z$2)", "2", "diff(f(x,y),y) + 2"),
        ("X := diff(w{^a}, x{^a})", "", "y"),
        ("X{a} := Box[w{a}] + LieD[p, w{a}] + H[0]*q{a}", "2", "2 + 2*p3*z + H[0]*q2"),
        ("X := expsc[w]{,a}*p{^a}", "", "p2"),
        ("X{a} := 0", "1", "0"),
    ],
)
def test_formulas(flat, definition, index, expected):
    head = definition.partition(" :=")[0]
    flat.run(f"grdef(`{definition}`): grcalc(`{head}`):")
    assert flat.warnings == ""
    flat.check(f"grcomponent(_, [{index}])", expected)


def test_restrict_narrows_only_the_sums_over_its_label(flat):
    flat.run('grdef("X := p{i}*q{^i} + p{j}*p{^j} + 1", restrict={i=2..Ndim}): grcalc(X):')
    flat.check("grcomponent(X)", "p2*q2+p3*q3 + p1^2+p2^2+p3^2 + 1")


@pytest.mark.parametrize(
    ("head", "options", "expected"),
    [
        ("X{(a b)}", "", "p1*q2, p1*q1"),
        ("X{[a b]}", "", "-p1*q2, 0"),
        ("X{a b}", ", sym={[1,2]}", "p1*q2, p1*q1"),
        ("X{a b}", ", asym={[1,2]}", "-p1*q2, 0"),
        ("X{a b}", ", symfn=g(dn,dn)", "p1*q2, p1*q1"),
        ("X{a b}", "", "p2*q1, p1*q1"),
    ],
)
def test_declared_symmetries_are_trusted(flat, head, options, expected):
    flat.run(f'grdef("{head} := p{{a}}*q{{b}}"{options}): grcalc(X(up,up)):')
    assert flat.text("grcomponent(_,[2,1]), grcomponent(_,[1,1])") == expected


@pytest.mark.parametrize(
    "template", ["Box[{}(dn,up)]", "LieD[v,{}(dn,up)]", "CDsq[{}(dn,up)]", "{}(up,dn)", "{}(dn,dn)"]
)
def test_a_symmetry_between_unlike_indices_is_not_inherited(polar, template):
    polar.run('grdef("A{a ^b}", sym={[1,2]}): grdef("B{a ^b}"): setcmpt(A(dn,up), [1,2]=r^3):')
    polar.run("setcmpt(B(dn,up), [1,2]=r^3, [2,1]=r^3):")
    declared, plain = template.format("A"), template.format("B")
    polar.run(f"grcalc({declared}, {plain}):")
    for index in ("[1,2]", "[2,1]"):
        polar.check(f"grcomponent({declared}, {index})", f"grcomponent({plain}, {index})")


def test_equations(polar):
    polar.run('grdef("Eq{(a b)} := v{a;b} = k*g{a b}"): grdef("Z := v{^a;a} = 0"):')
    polar.run(
        "grcalc(Eq(dn,up), lhs_Eq(up,up), rhs_Eq(up,up), Z, LieD[v,Eq(dn,dn)], Eq(dn,dn,pdn)):"
    )
    assert polar.text("grcomponent(Eq(dn,up),[2,2]), grcomponent(Z)") == "1 = k, 2 = 0"
    assert polar.text("grcomponent(rhs_Eq(up,up),[2,2])") == "k/r^2"
    assert polar.text("grcomponent(Eq(dn,dn,pdn),[2,2,1])") == "2*r = 2*k*r"
    assert polar.text("grcomponent(LieD[v,Eq(dn,dn)],[2,2])") == "2*r^2 = 2*k*r^2"
    assert (
        polar.text("grcalc(Eq(dn,dn)), nops(greqn2set(_)), member(1=k, greqn2set(_))") == "3, true"
    )
    assert "not equations" in polar.error("greqn2set(g(dn,dn));")


def test_equations_that_were_mapped_to_values_stay_values_in_other_arrangements(polar):
    polar.run('grdef("Eq{a} := v{a} = 3*v{a}"): grcalc(Eq(dn)):')
    polar.run("grmap(_, e -> lhs(e)-rhs(e), 'x'): grcalc(Eq(up)):")
    assert polar.text("grcomponent(Eq(up),[phi])") == "-2"


def test_other_spacetimes(polar):
    polar.run(
        'spacetime(cone, coord=[r,phi], ds=d[r]^2+k*r^2*d[phi]^2): grdef("Dg{a b} := g<1>{a b} - g<2>{a b}"):'
    )
    assert "<1> stands for no spacetime" in polar.error("grcalc(Dg(dn,dn));")
    polar.run('grcalc(1=cone, 2=polar, Dg(dn,up)): grdef("X := detg<2>/detg"): grcalc(X):')
    polar.check("grcomponent(Dg(dn,up),[2,2])", "(k-1)/k")
    polar.check("grcomponent(X)", "1/k")


def test_names_are_evaluated_when_defined_and_again_when_used(polar):
    polar.run('a := 2: grdef("X := a*b*detg"): a := 3: b := 5: grcalc(X):')
    assert polar.text("grcomponent(X)") == "10*r^2"


def test_components_are_asked_for(polar):
    polar.run(
        'grdef("A{[a b]}"): grdef("S1{(a b)}"): grcalc(A(up,up)); r^2; grtestinput([1,2,exit]): grcalc(S1(dn,dn)):'
    )
    assert polar.text("grcomponent(A(up,up),[2,1])") == "-1"
    assert "has not been calculated" in polar.error("grcomponent(S1(dn,dn),[1,1]);")
    assert "no answer to: v(up)[x]" in polar.error(
        "spacetime(s, coord=[x,y], ds=d[x]*d[y]): grcalc(v(up));"
    )


@pytest.mark.parametrize(
    "statement",
    ["restart;", "grtensor:-grdisplay(_);", "a := 1;", "?grcalc", 'read "x";', "lprint(1);"],
)
def test_a_command_is_never_taken_for_an_answer(polar, statement):
    assert "no answer to: X =" in polar.error(f'grdef("X"): grcalc(X);\n{statement}')


def test_a_definition_may_come_before_any_spacetime_and_before_its_precursors(shell):
    shell.run('grdef("X := u{a}*u{^a}*RiemSq"):')
    assert "u(dn) is not defined yet" in shell.warnings
    shell.run('qload(schw): grdef("u{^a} := [0,1,0,0]"): grcalc(X):')
    assert shell.text("grcomponent(X)") == "48*m^2/r^4"


def test_a_second_definition_is_ignored_until_grundef(polar):
    polar.run('grcalc(v(dn), vnorm[v]): grdef("v{a} := [5,0]"):')
    assert "is ignored" in polar.warnings
    polar.run('grundefine(v(dn)): grdef("v{a} := [5,0]"): grcalc(vnorm[v]):')
    assert polar.text("grcomponent(vnorm[v])") == "25"
    polar.run('grundef(S(dn,dn)): grdef("S{a b} := g{a b}"):')
    assert "built on S(dn,dn) will now use this definition" in polar.warnings


@pytest.mark.parametrize(
    "name", ["E", "h", "K", "sigma", "gamma", "Pi", "D", "Ricci", "Weyl", "CM", "Box", "R2"]
)
def test_names_of_operators_synonyms_and_groups_are_free(polar, name):
    polar.run(
        f'grdef("{name}{{a b}} := 2*g{{a b}}"): grdef("X := {name}{{a ^a}}"): grcalc(X, {name}(up,up), h[v](dn,dn)):'
    )
    assert polar.text(f"grcomponent(X), grcomponent({name}(up,up),[1,1])") == "4, 2"


def test_lambda_is_the_constant_unless_there_is_a_null_tetrad(shell):
    shell.run("""f := 1-Lambda*r^2/3: spacetime(s, coord=[t,r,x,y], ds=f*d[t]^2-d[r]^2/f-r^2*(d[x]^2+sin(x)^2*d[y]^2)):
        grdef("X := Lambda"): nptetrad([t,r], -2): grdef("Y := Lambda"): grcalc(X, Y):""")
    assert "Lambda here is the object of that name, and not the parameter" in shell.warnings
    assert shell.text("grcomponent(X), grcomponent(Y)") == "Lambda, 1/6*Lambda"


def test_a_scalar_named_like_a_coordinate(polar):
    polar.run('grdef("phi := v{^a;a}"): grdef("X := diff(f(r)*v{^$r}, phi) + phi"): grcalc(X):')
    assert "phi here is the object of that name, and not the coordinate" in polar.warnings
    assert polar.text("grcomponent(X)") == "2"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('"X{a} := p{b}"', "the index b is free in the formula"),
        ('"X{ab} := g{a b}"', "separate indices with spaces"),
        ('"X{a} := p{^a}"', "the index a is dn in the left side but up"),
        (
            '"X{a} := p{a} + q{a}*w{b}"',
            "the index b is free in a later term but not in the first term",
        ),
        ('"X := p{a}*q{a}"', "the index a occurs twice as lower"),
        ('"X := p{a}*q{^a}*w{a}"', "the index a occurs 3 times"),
        ('"X{a} := p{a}*(q{a}*w{^a})"', "the index a is summed, but is also on the left"),
        ('"X{a ^a} := 1"', "occurs twice on the left side"),
        ('"X{a}*Y{b} := 1"', "cannot read the left side"),
        ('"X{a} = p{a}"', "write := after it"),
        ('"X{a} := p{a} = 1"', "the index a is free in the left side"),
        ('"X{a b} := p{(a}*q{b}"', "do not pair up"),
        ('"X{a b c} := p{(a}*(q{b}+w{b})*p{c)}"', "brackets cannot reach the index b"),
        ('"X{a b} := [1,2,3]"', "a list defines an object of one index"),
        ('"X{a} := Box[2*p{a}]"', "define an expression as an object first"),
        ('"X := subs(x=1, detg)"', "apply it afterwards, with grmap"),
        ('"X{(a b)}", asym={[1,2]}', "contradict"),
        ('"X{a b}", sym={[1,3]}', "slots from 1 to 2"),
        ('"X{a} := X{a}"): grcalc(X(dn)', "defined in terms of itself"),
        ('"X := p{$t}"): grcalc(X', "t is no coordinate of flat"),
    ],
)
def test_mistakes(flat, text, expected):
    assert expected in flat.error(f"grdef({text});")


def place_of_caret(script):
    """The script without its ‸, and the line and column of the character after that."""
    before, after = script.split("‸")
    lines = before.split("\n")
    return before + after, f"test:{len(lines)}:{len(lines[-1]) + 1}: "


MARKED_MISTAKES = [
    ("X := p{a}*q{^a} + ‸* 2", "expected an expression"),
    ("X := p{a} ‸q{^a}", "is a '*' missing?"),
    ("X := p{a}*q{^a} +‸", "the input ends"),
    ("X := 2*‸(p{a}*q{^a}", "this '(' is never closed"),
    ("X := p{a}*q‸{^a", "this '{' is never closed"),
    ("X := p‸{a*q{^a}", "is not closed before the next"),
    ("X := p{a}*q{^a} ‸& 1", "unexpected character &"),
    ("X := p{a}*q{^a ‸+}", "unexpected + among the indices of q"),
    ("X{a b} := g{‸^[a b]}", "unexpected ^"),
    ("X{a} := p{a}*2‸{b}", "indices must follow the name"),
    ("X{a}‸*Y{b} := 1", "cannot read the left side"),
    ("X{a} ‸= p{a}", "write := after it"),
    ("X{a ^‸a} := 1", "twice on the left side"),
    ("X{a ;‸b} := 1", "must be a plain one"),
    ("X{‸(a b} := 1", "do not pair up"),
    ("X{a} := p{a}*q{‸b}", "b is free in the formula"),
    ("X{a ‸b} := p{a}", "b is free in the left side"),
    ("X{a} := p{a} + q{a}*w{‸b}", "b is free in a later term"),
    ("X{a} := p{a} + q{^‸a}", "dn in the first term but up in a later term"),
    ("X{a} := Box[p{^‸a}]", "dn in the left side but up"),
    ("X := p{a}*q{^a} + p{a}*q{‸a}", "twice as lower"),
    ("X := p{a}*q{^a}*w{‸a}", "occurs 3 times"),
    ("X := p{a}*q{^(‸a)}", "between a basis and a coordinate"),
    ("X{a} := p{a}*(q{‸a}*w{^a})", "also on the left side"),
    ("X{a b} := p{(a}*q{‸c)}*w{b}", "c is free in the formula"),
    ("X{a b} := g{(a b)} + p{‸[a}*q{b}", "indices of p do not pair up"),
    ("X{a b} := p{(a}*q{b‸]}", "indices of q do not pair up"),
    ("X{a b c} := p{(a}*q{‸|b}*w{c)}", "do not pair up"),
    ("X{a b c} := p{(a}*(q{‸b}+w{b})*p{c)}", "cannot reach the index b"),
    ("X{a b} := ‸[1,2,3]", "a list defines an object of one index"),
    ("X{a} := [1,‸p{$x},3]", "cannot refer to objects"),
    ("X{a} := [1,‸[2],3]", "a component must be"),
    ("X{a} := p{a} + ‸foo[p]{a}", "foo is not an operator"),
    ("X{a} := p{a} + ‸LieD[p{a}]", "the form is"),
    ("X{a} := Box[‸2*p{a}]", "define an expression as an object first"),
    ("X{a} := LieD[‸p{^b}, q{a}]", "a bare name"),
    ("X{a} := p{a}*(1‸/0)", "division by zero"),
    ("X{a} := diff(p{a}, ‸q{^b})", "diff is by a name"),
    ("X := subs(x‸=1, detg)", "apply it afterwards"),
    ("X := f([‸p{$x}])", "an object can stand only"),
    ("X := 1 + ‸p{$x}(y)", "an object can stand only"),
]
# What may stand before the text, the quote, and what may stand in for each space.
LAYOUTS = {
    "plain": ("", '"', " "),
    "backquoted": ("a := 1: ", "`", " "),
    "on many lines": ("\n\n", '"', "\n    "),
    "with escapes": ("", '"', "\\t\\n"),
    "with joined lines": ("", "`", " \\\n"),
}


@pytest.mark.parametrize(("text", "expected"), MARKED_MISTAKES)
def test_a_mistake_is_reported_where_it_is_written(flat, text, expected):
    for layout, (before, quote, space) in LAYOUTS.items():
        script, place = place_of_caret(f"{before}grdef({quote}{text.replace(' ', space)}{quote});")
        error = flat.error(script)
        assert error.startswith(place), layout
        assert expected in error, layout


@pytest.mark.parametrize(
    "script",
    [
        "grdef(`X := ``k 1``*p{a}*q{‸a}`);",
        'grdef("X := length(""ab"")*length(\\"c\\\\\\\\d\\")*p{a}*q{‸a}");',
        'grdef("X := θ*p{a} # not \\w{^a}\n *q{‸a}");',
        'f := proc()\n  grdef("X := p{a}*q{‸a}")\nend:\nf();',
    ],
)
def test_quotes_comments_and_procedures_do_not_shift_the_place(flat, script):
    script, place = place_of_caret(script)
    assert flat.error(script).startswith(f"{place}the index a occurs twice")


@pytest.mark.parametrize("argument", ["s", 'cat("X := p{a}\\n", "  * q{a}")'])
def test_a_mistake_in_a_computed_text_is_placed_within_that_text(flat, argument):
    error = flat.error(f's := "X := p{{a}}\\n  * q{{a}}":\ngrdef({argument});')
    assert error.startswith("<text given at test:2:7>:2:7: the index a occurs twice")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("X := detg + ‸Rici{a ^a}", "Rici(dn,up) is not defined yet"),
        ("X{a} := p{a} +\n ‸R{a b ^b}", "R(dn,dn,up) is not defined yet"),
        ("X{a} := Box[‸y1{a}]", "y1(dn) is not defined yet"),
        ("X{a} := LieD[‸y1, p{a}]", "y1(up) is not defined yet"),
        ("  ‸p{a} := q{a}", "p(dn) exists"),
    ],
)
def test_a_warning_is_placed_at_its_object(flat, text, expected):
    script, place = place_of_caret(f'grdef("{text}");')
    flat.run(script)
    assert place in flat.warnings
    assert expected in flat.warnings


@pytest.mark.parametrize(
    "text",
    [
        "X{a}:=w{a;b^b}",
        "  X { a }\n:=\n w\t{ a ; b ^ b } ;",
        "X{a} := grtensor:-w{a ,b ^b}::",
        "X{a} := w <1> {a ,b ^b}",
        "X{a} := w{a ,$\nz $3}  # and not w{a",
        "X{a} := nops({1} union {1})*(* {b} *)Box[w{a}]",
    ],
)
def test_spellings_of_one_formula(flat, text):
    """The Laplacian of z^2 is 2."""
    flat.run(f'grdef("{text}"): grcalc(1=flat, X(dn)):')
    assert flat.text("grcomponent(X(dn), [y])") == "2"


def test_a_reserved_word_may_name_an_object(flat):
    flat.run('grdef("in{a} := 2*p{a}"): grcalc("in{a}"):')
    assert flat.text("grcomponent(_, [x])") == "2*p1"
