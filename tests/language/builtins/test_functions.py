"""Maple's functions. Each case is a program, and a plain way to write what it must give."""

import pytest

from grshell.language.builtins.missing import MISSING_FUNCTIONS
from grshell.printing.maple import maple_text

CASES = [
    # Series and limits
    ("series(1/sin(x), x, 3)", "1/x + x/6 + O(x^3)"),
    ("taylor(sin(x)/x, x, 4), taylor(1/(1+sqrt(1+x)), x, 2)", "1 - x^2/6 + O(x^4), 1/2 - x/8 + O(x^2)"),
    ("series(sqrt(x+x^2), x, 2)", "sqrt(x) + x^(3/2)/2 + O(x^2)"),
    ("series(sqrt(r^2+a^2), r=infinity, 2)", "r + a^2/2/r + O(1/r^2)"),
    ("Order := 2: asympt(1/(1-2*m/r), r)", "1 + 2*m/r + O(1/r^2)"),
    ("s := taylor(exp(x), x, 3): taylor(s^2, x), coeff(s, x, 0), convert(diff(s, x), polynom)", "1 + 2*x + 2*x^2 + O(x^3), 1, 1 + x"),
    ("limit(sin(x)/x, x=0), limit((1+a/x)^x, x=infinity), limit(x*ln(x), x=0, right)", "1, exp(a), 0"),
    ("limit(1/x, x=0), limit(1/x, x=0, left), limit(m/r^2, r=0)", "undefined, -infinity, signum(m)*infinity"),
    ("limit(abs(x)/x, x=0), limit(sin(x), x=infinity), limit(exp(1/x), x=0)", "undefined, undefined, undefined"),
    ("limit(sqrt(x^2+1)/x, x=-infinity), limit(r - sqrt(r^2-2*m*r), r=infinity)", "-1, m"),
    ("limit(exp(-a*x), x=infinity), (limit(exp(-a*x), x=infinity) assuming a > 0)", "Limit(exp(-a*x), x=infinity), 0"),
    ("limit(ln(I*x-1), x=0), limit(ln(I*x-1), x=0, left), limit(arctan(y,-1), y=0)", "undefined, -I*Pi, Limit(arctan(y,-1), y=0)"),
    ("s := taylor(exp(x), x, 2): limit((s-1)/x, x=0), op(0, limit((s-1-x)/x^2, x=0))", "1, Limit"),
    ("taylor(Int(f(t), t=0..x), x, 2), taylor(sqrt(r+I*a), a, 1)", "f(0)*x + O(x^2), sqrt(r) + O(a)"),
    ("factor(sum(2*l+1, l=0..n)), sum(1/k^2, k=1..infinity), product(k, k=1..n)", "(n+1)^2, Pi^2/6, n!"),
    ("sum('a[k]', 'k'=1..2), sum(a[k], k=1..n), value(Sum(k^2, k=1..3))", "a[1] + a[2], Sum(a[k], k=1..n), 14"),
    ("e := i^2: seq(e, i=1..3), add(e, i=1..3), i", "1, 4, 9, 14, i"),
    # Substitution
    ("algsubs(a*b=c, a^2*b + sin(a*b*d)), algsubs(a+b=c, a+b+d)", "a*c + sin(c*d), c + d"),
    ("algsubs(e^2=0, (1+e*h)^3), algsubs(m/r=u, 1-2*m/r)", "1 + 3*e*h, 1 - 2*u"),
    ("simplify(p^4-q^4, {p^2+q^2=1}), simplify(p^2+2*q^2, {p^2+q^2=1}, [q,p])", "1 - 2*q^2, 2 - p^2"),
    ("simplify(x^4, {x^2=y, y^2=2}), simplify(sqrt(x^2), assume=positive)", "2, x"),
    ("subs(sin=cos, sin(x)), eval(diff(h(r),r), h=(x -> x^3))", "cos(x), 3*r^2"),
    ("f := unapply(diff(g(r),r) + r^2, r): f(2), D(f)(x)", "D(g)(2) + 4, diff(g(x),x,x) + 2*x"),
    ("unapply(x-y, x, y)(y, x), subsop(2=NULL, 1=z, [a,b,c])", "y - x, [z, c]"),
    # Other forms
    ("evalc(exp(I*x)), evalc(abs(a+I*b)), evalc((-8)^(1/3))", "cos(x) + I*sin(x), sqrt(a^2+b^2), 1 + I*sqrt(3)"),
    ("Re(1/(r-I*a)), Im(sin(a+I*b)), conjugate(exp(I*x))", "r/(r^2+a^2), cos(a)*sinh(b), exp(-I*x)"),
    ("convert(cosh(x), exp), convert(exp(I*x), trig), convert(tan(x), sincos)", "exp(x)/2 + exp(-x)/2, cos(x) + I*sin(x), sin(x)/cos(x)"),
    ("convert(2/(x^2-1), parfrac, x), convert(0.25, rational), convert(Diff(x^2,x), diff)", "1/(x-1) - 1/(x+1), 1/4, 2*x"),
    ("combine(2*sin(x)*cos(x) + exp(a)*exp(b)), combine(cosh(x)^2 + sinh(x)^2, trig)", "sin(2*x) + exp(a+b), cosh(2*x)"),
    ("combine(ln(a) + 2*ln(b), ln), combine(sqrt(a)*sqrt(b), radical)", "ln(a*b^2), sqrt(a*b)"),
    ("evalf(Int(exp(-x^2), x=0..1)), evalf(Pi*r^2, 3), evalf[3](1/3), simplify(log[2](8))", "0.7468241328, 3.14*r^2, 0.333, 3"),
    ("map(simplify[sqrt,symbolic], [sqrt(r^2)])", "[r]"),
    # Polynomials and numbers
    ("[coeffs(a*x^2 + b*x*y + c, [x,y], 't')], [t]", "[a, b, c], [x^2, x*y, 1]"),
    ("lcoeff(a*x^2+b, x), tcoeff(a*x^2+b, x), degree(x*y^2, {x,y})", "a, b, 3"),
    ("gcd(2*x^2-2, 4*x^2-4*x), lcm(x^2, x*y), quo(x^3, x-1, x), rem(x^3, x-1, x)", "2*x-2, x^2*y, x^2+x+1, 1"),
    ("trunc(-7/2), round(-7/2), iquo(-7, 2), irem(-7, 2), ilcm(4, 6)", "-3, -4, -3, -1, 12"),
    ("zip(`=`, [x,y], [1,2]), map2(op, 1, [a=b]), whattype(f(x)), whattype(a*b)", "[x=1, y=2], [a], function, `*`"),
    ("indets(sin(x) + f(y), specfunc(anything, f))", "{f(y)}"),
    # Arrays
    ("A := array(1..2, 1..2, [[a,b],[c,d]]): a := 2: A[1,1], convert(subs(b=1, A), listlist)", "2, [[2, 1], [c, d]]"),
    ("M := Matrix(2, 2, (i,j) -> i+j): v := Vector(2): M[1,2], v[2], vector([x,y])[2]", "3, 0, y"),
    ("S := array(symmetric, 1..2, 1..2): S[2,1] := 5: S[1,2], S[1,1]", "5, S[1,1]"),
    ("A := vector([x, y]): B := copy(A): B[1] := 0: A[1], convert(diff(A, x), list)", "x, [1, 0]"),
    # What worksheets start with
    ('libname := libname, "c:/grtii/lib": local gamma; unprotect(D): grtensor[qload](schw): 1', "1"),
    ('sprintf("%a|%5.2f|%-3d|%s|%e|%q", r^2, Pi, 3, x, 1/4, a, b)', '"r^2| 3.14|3  |x|2.500000e-01|a, b"'),
]  # fmt: skip


@pytest.mark.parametrize(("program", "expected"), CASES, ids=[case[0][:60] for case in CASES])
def test_value(shell, program, expected):
    wanted = shell.text(expected)
    shell.run(f"{program}:")
    assert maple_text(shell.session.namespace.results[0]) == wanted


@pytest.mark.parametrize("form", ["exp", "trig", "sincos", "tan", "ln", "expln"])
def test_a_conversion_keeps_the_value(shell, form):
    e = """sin(x)*cos(2*x) + tan(x) + cot(y) + sec(x) + csc(y) + tanh(x)*coth(y) + sech(x) + csch(y)
        + exp(x + I*y) + arcsin(x/2) + arccos(y/2) + arctan(x) + arcsinh(y) + arccosh(1+x)
        + arctanh(x/2) + arccoth(1+y)"""
    shell.check(f"convert({e}, {form})", e)


@pytest.mark.parametrize(
    "e",
    ["sqrt(x+I*y)", "ln(I*y-x)", "tan(x+I*y)", "cosh(x+I*y)/sinh(I*x+y)", "x^(I*y)", "cos(I+x)"],
)
def test_real_and_imaginary_parts(shell, e):
    shell.check(f"Re({e}) + I*Im({e})", e)
    assert shell.text(f"has([Re({e}), Im({e})], I)") == "false"


REFUSALS = [
    ("taylor(1/x, x)", "no Taylor series"),
    ("taylor(sqrt(I*x-1), x, 2)", "no Taylor series"),
    ("taylor(abs(x), x)", "no Taylor series"),
    ("series(exp(1/x), x)", "no series"),
    ("coeff(taylor(exp(x), x, 3), x, 3)", "the O term hides"),
    ("evalc(f(I*x))", "cannot find the real and imaginary parts"),
    ("evalf(Int(1/x, x=0..1))", "may diverge"),
    ("simplify(x, {x=1, x=2})", "contradict"),
    ("A := matrix(2, 2): A[3,1]", "the index 3 is outside 1 .. 2"),
    ("A := matrix(2, 2): B := matrix(2, 2): A*B - B*A", "cannot multiply an array"),
    ("Matrix(10^6, 10^6)", "at most"),
    ('printf("%d %d", 1)', "no argument for the format"),
    ("linalg[det](A)", "Maple's package linalg is not available"),
    ("fsolve(x)", "Maple's function fsolve is not available"),
]


@pytest.mark.parametrize(("program", "cause"), REFUSALS)
def test_refusal(shell, program, cause):
    assert cause in shell.error(program + ";")


def test_printf_joins_the_pieces_of_a_line(shell):
    assert (
        shell.run('for i to 3 do printf("%d ", i) od: printf("a\\nb\\n"); 1;')
        == "1 2 3 \na\nb\n1\n"
    )


def test_an_array_reads_back_and_shows_as_a_matrix(shell):
    text = shell.text("matrix([[a, 1], [0, b]])")
    assert shell.run(f"A := {text}: A;") == "⎡ a  1 ⎤\n⎣ 0  b ⎦\n"


def test_names_that_relativists_use_stay_free():
    assert MISSING_FUNCTIONS.isdisjoint(["Psi", "Chi", "Zeta", "Beta", "W", "norm", "trace", "Li"])
