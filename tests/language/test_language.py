"""Maple's syntax and evaluation. Each case is a program, and what lprint makes of its last value."""

import pytest

from grshell.printing.maple import maple_text

CASES = [
    # Operators
    ("-a^2, 1/2*a, a^-1, a + +b, 2**3, a*-b", "-a^2, 1/2*a, 1/a, a+b, 8, -a*b"),
    ("2^-1*4, 2-3-4, 2/3/4, -2^2, 3!, 7 mod 4", "2, -5, 1/6, -4, 6, 3"),
    ("2*(a+b), x=0..1, a>b", "2*a+2*b, x = 0 .. 1, b < a"),
    ("r$2, `$`(t,2), $1..3, i^2$i=1..2", "r, r, t, t, 1, 2, 3, 1, 4"),
    ("{b,a,a} union {c}, {a,b} minus {a}, {a,b} intersect {b}", "{a, b, c}, {b}, {b}"),
    ("i := 2: p||i := 5: p2, q||(1..2), cat(\"a\", 1)", '5, q1, q2, "a1"'),
    ("1 < 2 and not 2 < 1 or false, evalb(a+b = b+a), evalb((a+1)^2 = a^2+2*a+1)", "true, true, false"),
    ("eq := a = b: 2*eq + 1, eq - (c = d), [1,2] + 2*[a,b]", "2*a+1 = 2*b+1, a-c = b-d, [2*a+1, 2*b+2]"),
    ("0.5 + 1.e1, 1..3", "10.5, 1 .. 3"),
    # Lexing
    ("1 + # comment ; \n (* more ; *) 2", "3"),
    ("12\\\n34 + ab\\\nc", "abc+1234"),
    ('`x` - x, `a b`, `if`, "say \\"no\\"\\n"', '0, `a b`, `if`, "say \\"no\\"\\n"'),
    ("θ − theta + 2·π, Λ", "2*Pi, Lambda"),
    ("gamma(r), lambda, E, Psi(t), D, D(r,t), N, S, pi, beta", "gamma(r), lambda, E, Psi(t), D, D(r,t), N, S, pi, beta"),
    # Sequences, lists and tables
    ("s := 1, 2: [0, s, NULL], s[2], [a,b,c][-1], [a,b,c][2..3]", "[0, 1, 2], 2, c, [b, c]"),
    ("a, b := 1, 2: a + b", "3"),
    ("L := [1,2]: L[2] := x: L, [[1,2],[3,4]][2,1]", "[1, x], 3"),
    ("e := H[0] + H[i]: i := 1: H[1] := 7: e, H[2], H", "H[0]+7, H[2], H"),
    ("T[1][2] := 5: T[1][2]", "5"),
    ("e := rho[0]: rho := 2: e", "rho[0]"),
    # Late and full evaluation
    ("a := b: b := 2: a", "2"),
    ("x := 1: y := 'x': x := 'x': y, ''y''", "x, 'y'"),
    ("f(r) := 1-2*m/r: f(r), f(R)", "1-2*m/r, f(R)"),
    ("e := diff(f(r),r): f(r) := r^2: e", "2*r"),
    ("e := diff(f(r),r) + f(2): f := x -> x^3: e", "3*r^2+8"),
    ("e := diff(f(r),r): r := 2: e", "D(f)(2)"),
    ("e := 'diff(x^2, x)': e", "2*x"),
    ("1: 2: 3: NULL: [%, %%, %%%]: %[2]", "2"),
    ("a := 1: restart: a", "a"),
    ("r(u,v)*r, mine(), foo([1], a=b)", "r*r(u,v), mine(), foo([1], a = b)"),
    ("factor := 3: factor + 1", "4"),
    # Procedures and control
    ("f := proc(n) if n < 2 then RETURN(1) fi; n*f(n-1) end: f(5)", "120"),
    ("f := proc(a::integer) local u; global w; option remember; u := a; v := a; w := a; return u, nargs, [args] end proc: f(1,2), u, v, w", "1, 2, [1, 2], u, v, 1"),
    ("adder := n -> x -> x + n: adder(2)(3), ((a,b) -> a*b)(2,3), (() -> 1)()", "5, 6, 1"),
    ("s := 0: for i from 10 by -2 to 1 while s < 20 do s := s + i od: s, i", "24, 4"),
    ("s := NULL: for i to 5 do if i = 2 then next elif i = 4 then break end if; s := s, i end do: s", "1, 3"),
    ("for i to 3 do od: i", "4"),
    ("s := 1: for t in a + b do s := s*t od: s", "a*b"),
    ("i := 9: seq(i^2, i=1..3), i, add(k, k=[a,b]), mul(k, k=1..4)", "1, 4, 9, 9, a+b, 24"),
    ("f := x -> x^2: g := f: g(3), (f+h)(2), (f@f)(2), (f@@3)(2), f", "9, h(2)+4, 16, 256, f"),
    ("f := x -> x^2 # square\n: eval(f)", "x -> x^2"),
    ("grtensor:-qload(schw): with(grtensor): interface(rtablesize=12): libname := a, b: 1", "1"),
    # Calculus
    ("diff(f(r,t),r,t) - diff(f(r,t),t,r), diff(r^3, r$2), diff(a=r^2, r)", "0, 6*r, 0 = 2*r"),
    ("diff(F(G(r)), r)", "D(F)(G(r))*diff(G(r),r)"),
    ("D(f)(x), (D@@2)(f)(2*x), D[1,2](f)(x,0), D(sin)(0), D(x -> x^2)(y)", "diff(f(x),x), D[1,1](f)(2*x), D[1,2](f)(x,0), 1, 2*y"),
    ("diff(f(x,x), x)", "D[1](f)(x,x)+D[2](f)(x,x)"),
    ("Diff(r^2,r), value(Diff(r^2,r)), diff(Int(f(x),x=0..r),r)", "Diff(r^2,r), 2*r, f(r)"),
    ("taylor(exp(x), x, 3), taylor(1+x, x)", "1+x+1/2*x^2+O(x^3), x+1"),
    ("convert(taylor(1/x, x=1, 2), polynom)", "2-x"),
    # Substitution
    ("subs(a=b, b=c, a+b), subs({a=b, b=a}, a-2*b)", "2*c, b-2*a"),
    ("subs(a^2=0, a^2+a^3+1/a^2), subs(a+b=c, a+b+d), subs(a+b=c, f(a+b))", "a^3+1/a^2, a+b+d, f(c)"),
    ("subs(f=g, r=x, diff(f(r),r)), subs(f=sin, f(0))", "diff(g(x),x), 0"),
    ("subs(diff(u(x),x,x)=-u(x), diff(u(x),x$3))", "-diff(u(x),x)"),
    ("subs(f(r)=r^2, diff(f(r),r)), subs(r=r(u,v), r^2)", "2*r, r(u,v)^2"),
    ("subs(r=2, diff(f(r),r)), eval(diff(f(r),r), {f(r)=r^3, r=2})", "D(f)(2), 12"),
    ("subs(x=2, Int(f(x,y),x=0..x))", "Int(f(_z1,y), _z1 = 0 .. 2)"),
    # Forms
    ("normal(1/x+1/y), normal(tan(x)/a+1), normal(sin(x)^2+cos(x)^2-1)", "(x+y)/(x*y), (a+tan(x))/a, 0"),
    ("expand((a+b)^2/(c+d)^2)", "a^2/(c+d)^2+2*a*b/(c+d)^2+b^2/(c+d)^2"),
    ("expand(sin(2*a)), expand(exp(a+b)), expand(sin(a)^2), expand((1+sqrt(a+b))^2)", "2*sin(a)*cos(a), exp(a)*exp(b), sin(a)^2, a+b+2*sqrt(a+b)+1"),
    ("factor(1-4*m^2/r^2), factor(x^2-2)", "(r-2*m)*(r+2*m)/r^2, x^2-2"),
    ("simplify(1-cos(x)^2), simplify(sin(x)^2*a, trig)", "sin(x)^2, a*(cos(x)+1)*(1-cos(x))"),
    ("simplify(sqrt(r^2)), simplify(sqrt(r^2), symbolic), radsimp(sqrt(r^4*sin(x)^2))", "sqrt(r^2), r, r^2*sin(x)"),
    ("numer(1-2*m/r), denom(1/a+1/b), denom(x/2+1/3)", "r-2*m, a*b, 6"),
    ("collect(a*x+b*x+x^2*y+c, x)", "x^2*y+x*(a+b)+c"),
    ("collect(a*diff(f(r),r)+b*diff(f(r),r)+f(r), diff)", "(a+b)*diff(f(r),r)+f(r)"),
    ("collect(x*a^2-x*b^2, x, factor)", "x*(a-b)*(a+b)"),
    ("coeff((x+a)*(x+b),x), coeff((1+x)^3,x^2), coeff(a/x+b,x,-1), coeff(a*sin(t)^2,sin(t),2)", "a+b, 3, a, a"),
    ("coeff(a*f(r)+diff(f(r),r), f(r)), degree(x^3+x,x), ldegree(x^3+x,x)", "a, 3, 1"),
    ("subs(x=Pi/2, simplify(1/(1+sin(x))))", "1/2"),
    ("simplify(1/(1+sqrt(x))), simplify(a/(r+I*a)), simplify(1/(2+sin(x))^3)", "1/(sqrt(x)+1), a/(r+I*a), 1/(sin(x)+2)^3"),
    # Parts
    ("op(0,f(x)), op([a,b]), nops(a-b), nops(a), op(a/b), op(2..3,[a,b,c])", "f, a, b, 2, 1, a, 1/b, b, c"),
    ("op(diff(f(r),r,r)), op(0,H[1]), op(H[1,a])", "diff(f(r),r), r, H, 1, a"),
    ("type(a-b,`+`), type(a/b,`*`), type(1/2,integer), type(f(x),{name,function})", "true, true, false, true"),
    ("has(diff(f(r),r,r), diff(f(r),r)), has(a+b+c, a+b), has([sin(x)], sin)", "true, false, true"),
    ("map(f, a+b, c), map(x -> 2*x, a=b), select(has, a*x+b, x), lhs(a=b)", "f(a,c)+f(b,c), 2*a = 2*b, a*x, a"),
    ("indets(a*f(r)^2+1), assigned(a), evalf(Pi, 5)", "{a, r, f(r)}, false, 3.1416"),
]  # fmt: skip


@pytest.mark.parametrize(("program", "expected"), CASES, ids=[case[0][:60] for case in CASES])
def test_value(shell, program, expected):
    shell.run(f"{program}:")
    assert maple_text(shell.session.namespace.results[0]) == expected


def test_terminators(shell):
    assert shell.run("1; 2: a := 3; ;; b := 4: 5") == "1\na := 3\n5\n"
    assert shell.run("for i to 2 do c := i od; for i to 2 do c := i od:") == "c := 1\nc := 2\n"


def test_time_is_a_decimal(shell):
    assert 0 < float(shell.text("time()")) < 1e5


def test_text_is_never_run_as_python(shell, tmp_path):
    shell.run("""e := `__import__('os').mkdir('made')` + 1: f := __import__("os"):
        simplify(e^2); lprint(e, f); print(e); linpert(e); diff(`exit()`(x), x);""")
    assert not (tmp_path / "made").exists()


def test_a_missing_star_is_pointed_out(shell):
    assert shell.text("2(a+b)") == "2"
    assert "is a '*' missing?" in shell.warnings


ERRORS = [
    ("a := 1;\nb := a +* 2;", "2:9: expected an expression, but found '*'"),
    ("2 x;", "1:3: expected ';' or an operator, but found 'x'; is a '*' missing?"),
    ("a := 1\nb := 2;", "2:1: expected ';' or an operator, but found 'b'; is a ';' missing before it?"),
    ("f(a, [b;", "1:8: expected ',' or the ']' that closes 1:6, but found ';'"),
    ("f((a)", "1:2: this '(' is never closed"),
    ('x := "abc;', "1:6: this string is never closed"),
    ("if a then", "1:1: this 'if' is never closed"),
    ("a^b^c;", "1:4: a second '^' is ambiguous"),
    ("r²;", "1:2: unexpected character ² (superscript two); write a power with ^"),
    ("x + 1/(a-a);", "1:6: division by zero"),
    ("subs(r=0, m/r);", "1:1: division by zero"),
    ("ln(0);", "1:1: division by zero, or a function at a singular point"),
    ("a := a + 1;", "1:1: a is defined in terms of itself"),
    ("f(r) := f(r) + 1;", "1:1: f(r) is defined in terms of itself"),
    ("f := x -> f(x): f(1);", "1:11: too many levels of recursion"),
    ("Pi := 3;", "1:1: Pi is a constant"),
    ("a + b := 1;", "1:1: only a name"),
    ("[a,b][3];", "1:1: the index 3 is outside 1 .. 2"),
    ('1 + "a";', "1:1: cannot add a string"),
    ("diff(x^2, 2);", "1:11: argument 2 of diff must be a name that has no value, not 2"),
    ("sin(a, b);", "1:1: too many arguments; the form is sin(x)"),
    ("if a < b then 1 fi;", "1:6: cannot tell which is larger"),
    ("coeff(1/(1+x), x);", "1:1: the expression is not a polynomial"),
    ("coeff(sin(x), x);", "1:1: the expression is not a polynomial"),
    ("subs(r=2, Int(f(r),r));", "1:1: cannot put a value for r into an indefinite integral"),
    ("f := (a,b) -> b: f(1);", "1:15: the procedure was called without its argument b"),
    ("f := proc() ERROR(`too big`, 7) end: f();", "1:13: too big, 7"),
    ("break;", "1:1: break is outside a loop"),
    ("%;", "1:1: there is no earlier result"),
    ("simplfy(a);", "1:1: unknown command simplfy; did you mean simplify?"),
    ("implicitplot(a);", "1:1: Maple's function implicitplot is not available"),
    ("2^(10^12);", "1:2: this power of a number is too large"),
    ("x$10^12;", "1:2: a sequence may have at most"),
    ("(" * 600 + "1" + ")" * 600, "1:501: nested more than 500 deep"),
]  # fmt: skip


@pytest.mark.parametrize(("program", "expected"), ERRORS, ids=[case[0][:40] for case in ERRORS])
def test_error(shell, program, expected):
    assert shell.error(program).startswith(f"test:{expected}")


def test_a_refused_assignment_keeps_the_old_value(shell):
    shell.error("a := 2: a := 'a' + 1;")
    assert shell.text("a") == "2"


def test_long_sums_need_no_recursion(shell):
    assert shell.text("+".join(["1"] * 30_000)) == "30000"
