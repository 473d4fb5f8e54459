"""solve, isolate and dsolve, against solutions from textbooks or worked by hand."""

import pytest

SOLUTIONS = [
    ("solve(1-2*m/r+Q^2/r^2, r)", "m+sqrt(m^2-Q^2), m-sqrt(m^2-Q^2)"),
    ("solve(x^2, x), [solve(1/x, x)], solve(0=0, x), solve(x^2+1)", "0, 0, [], x, I, -I"),
    ("isolate((x-a)*(x+a)=0, x^2)", "x^2 = a^2"),
    ("dsolve({diff(f(x),x,x) + f(x) = c/2, f(0) = c, D(f)(0) = 0})", "f(x) = 1/2*c*(cos(x)+1)"),
    ("subs(exp(x)=y, exp(2*x) + exp(-x) + exp(x/2))", "y^2+exp(1/2*x)+1/y"),
    ("solve(x^2=2.0, x)", "1.414213562, -1.414213562"),
    ("solve({x+y=3, x-y=1}, {x,y}), solve(x+1, {x})", "{x = 2, y = 1}, {x = -1}"),
    ("solve([x+y=3, x-y=1], [y,x]), [solve({x=1, x=2}, x)]", "[[y = 1, x = 2]], []"),
    ("solve({x+y=1}, {x,y})", "{x = 1-y, y = y}"),
    ("{solve({x*y=x}, {x,y})}", "{{x = 0, y = y}, {x = x, y = 1}}"),
    ("{seq(subs(s, [x,y]), s=[solve({x^2+y^2=5, x*y=2}, {x,y})])}", "{[-2, -1], [-1, -2], [1, 2], [2, 1]}"),
    ("{seq(subs(s, [x,y]), s=[solve({x^2+y^2=5, x^2-y^2=3}, {x,y})])}", "{[-2, -1], [-2, 1], [2, -1], [2, 1]}"),
    ("solve({x^2=1, x<>1}, x)", "{x = -1}"),
    ("solve(exp(2*Phi(r))=a, Phi(r)), solve(exp(2*x)=1, x), solve(2^x=8, x)", "1/2*ln(a), 0, 3"),
    ("solve(x*exp(x)=a, x), [solve(exp(x), x)]", "LambertW(a), []"),
    ("[solve(sqrt(x)=-1, x)], solve(x+sqrt(x)=2, x), [solve((x^2-1)/(x-1)=2, x)]", "[], 1, []"),
    ("solve(r*diff(f(r),r,r)+diff(f(r),r), diff(f(r),r))", "-r*diff(f(r),r,r)"),
    ("isolate(a*r^2=b, r^2), isolate(a*sin(x)=b, sin(x))", "r^2 = b/a, sin(x) = b/a"),
    # 2 cos(160), 2 cos(80) and 2 cos(40), in degrees
    ("sort(evalf([solve(x^3-3*x+1, x)], 6))", "[-1.87939, 0.347296, 1.53209]"),
    ("dsolve({diff(y(x),x,x)+y(x), y(0)=0, D(y)(0)=2}, y(x))", "y(x) = 2*sin(x)"),
    ("dsolve({diff(x(t),t)=y(t), diff(y(t),t)=-x(t), x(0)=0, y(0)=1})", "{x(t) = sin(t), y(t) = cos(t)}"),
    ("dsolve({diff(y(x),x)=y(x)}, {y(x)}), dsolve(diff(y(x),x)=_C1)", "{y(x) = _C1*exp(x)}, y(x) = _C1*x+_C2"),
    ("{dsolve(diff(a(t),t)^2=H^2*a(t)^2, a(t))}", "{a(t) = _C1*exp(-H*t), a(t) = _C1*exp(H*t)}"),
]  # fmt: skip


@pytest.mark.parametrize(("call", "expected"), SOLUTIONS)
def test_shapes_and_values(shell, call, expected):
    assert shell.text(call) == shell.text(expected)


GENERAL_SOLUTIONS = [
    ("r*diff(f(r),r) + f(r) = 1 - Q^2/r^2", "1 + _C1/r + Q^2/r^2"),
    ("r*diff(f(r),r) + f(r)^2 - f(r)", "1/(1 + _C1/r)"),
    ("r*diff(f(r),r) + exp(f(r)) - 1", "-ln(1 + _C1/r)"),
    ("diff(f(r),r,r) + k^2*f(r)", "_C1*sin(k*r) + _C2*cos(k*r)"),
    ("diff(f(r),r,r) - 2*diff(f(r),r) + f(r)", "(_C1 + _C2*r)*exp(r)"),
    ("diff(r^2*diff(f(r),r), r) = l*(l+1)*f(r)", "_C1*r^l + _C2/r^(l+1)"),
    ("{diff(r^2*diff(f(r),r), r), r*diff(f(r),r) + f(r) = 1}", "1 + _C1/r"),
    ("r^2*diff(f(r),r,r) + r*diff(f(r),r) + (r^2-4)*f(r)", "_C1*BesselJ(2,r) + _C2*BesselY(2,r)"),
]


@pytest.mark.parametrize(("equation", "expected"), GENERAL_SOLUTIONS)
def test_general_solutions(shell, equation, expected):
    shell.check(f"rhs(dsolve({equation}, f(r)))", expected)


def test_a_constant_may_depend_on_the_other_arguments(shell):
    shell.check("rhs(dsolve(r*diff(f(r,t),r) + f(r,t) = 1, f(r,t)))", "1 + _F1(t)/r")


def test_the_ergosurface_from_a_stored_component(shell):
    shell.run("qload(kerr): s := solve(grcomponent(g(dn,dn), [t,t]), r):")
    shell.check("s[1]", "m + sqrt(m^2 - a^2*cos(theta)^2)")


def test_a_solution_for_one_sign_is_pointed_out(shell):
    assert shell.text("solve(sqrt(x) = a, x)") == "a^2"
    assert "only for some values" in shell.warnings


REFUSALS = [
    ("solve(cos(x) = x, x)", "cannot all be found"),
    ("solve(sin(x)/x, x)", "other periods or branches"),
    ("RootOf(_Z^5+_Z+3, index=6)", "from 1 to 5"),
    ("RootOf(sin(_Z) - _Z)", "needs a polynomial in _Z"),
    ("subs(a=0, RootOf(a*_Z^5+_Z+3, index=1))", "leading coefficient"),
    ("solve(f(r), r)", "inside an unknown function"),
    ("solve(x > 1, x)", "inequalities"),
    ("simplify(sin(10^6*x) + sin(x))", "1000000 times the other"),
    ("isolate(a = b, x)", "does not determine x"),
    ("dsolve(diff(f(x),x) = f(x)^2 + x, f(x))", "no general solution"),
    ("dsolve(diff(f(x,t),x) = diff(f(x,t),t))", "partial differential equation"),
    ("dsolve({diff(f(x),x), f(0)=0, f(1)=1})", "meets the conditions"),
    ("dsolve(diff(f(x),x) = f(x-1), f(x))", "with other arguments"),
    ("dsolve(diff(f(x),x), f(x), numeric)", "exact solutions only"),
]


@pytest.mark.parametrize(("call", "cause"), REFUSALS)
def test_refusals(shell, call, cause):
    assert cause in shell.error(call + ";")
