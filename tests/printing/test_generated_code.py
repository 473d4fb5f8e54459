"""Generated functions are run, and compared with SymPy's evaluation to 80 digits."""

import cmath
import re
import runpy
import shutil
import subprocess
from pathlib import Path

import pytest
from support import ROOT, numeric, sample

numpy = pytest.importorskip("numpy")
COMPILER = shutil.which("cc")


def numpy_function(shell, typed):
    shell.run(f'numpycode({typed}, name=f, file="f.py");')
    return runpy.run_path("f.py")["f"]


def run_numpy(shell, typed, arguments):
    return list(numpy.ravel(numpy_function(shell, typed)(*arguments)))


def run_c(shell, typed, arguments):
    code = shell.run(f"ccode({typed}, name=f);")
    passed = [
        f"{z.real!r} + {z.imag!r}*I" if isinstance(z, complex) else repr(z) for z in arguments
    ]
    block = re.search(r"(double(?: complex)?) result((?:\[\d+\])+)\)", " ".join(code.split()))
    if block:
        call = f"{block[1]} out{block[2]}; f({', '.join([*passed, 'out'])}); {block[1]} *z = (void *)out;"
    else:
        call = f"double complex out = f({', '.join(passed)}), *z = &out;"
    Path("f.c").write_text(
        f"{code}\n#include <complex.h>\n#include <stdio.h>\nint main(void) {{ {call}\n"
        'for (size_t n = 0; n < sizeof out / (sizeof *z); n++) printf("%.17g %.17g\\n", creal(z[n]), cimag(z[n]));\n'
        "return 0; }\n"
    )
    flags = ["-Wall", "-Wextra", "-Werror", "-pedantic"]
    subprocess.run([COMPILER, *flags, "f.c", "-o", "f", "-lm"], check=True)
    lines = subprocess.run(["./f"], check=True, capture_output=True, text=True).stdout.splitlines()
    return [complex(*map(float, line.split())) for line in lines]


@pytest.fixture(params=[run_numpy, run_c], ids=["numpy", "c"])
def run(request):
    if request.param is run_c and not COMPILER:
        pytest.skip("needs a C compiler")
    return request.param


def check(shell, run, typed, arguments, options=""):
    """`arguments` are in the order that the function should have."""
    point = [float(sample(atom)) for atom in shell.value(f"[{arguments}]").items]
    value = shell.value(typed)
    expected = [complex(numeric(each)) for each in getattr(value, "items", [value])]
    assert run(shell, typed + options, point) == pytest.approx(expected, rel=1e-11, abs=0)


def test_the_second_order_source(shell, run):
    shell.run(f'read "{(ROOT / "scripts" / "second_order.grs").as_posix()}": P := psi(r,t):')
    derivatives = ", ".join(
        f"diff(P,{','.join(by)})" for by in ("r", "t", "rr", "rt", "rrr", "rrt")
    )
    check(shell, run, "source", f"m, r, P, {derivatives}")
    code = shell.run("ccode(source, name=source);")
    assert re.findall(r"double (\w+)[,)]", code) == [
        "m", "r", "psi", "psi_r", "psi_t", "psi_rr", "psi_rt", "psi_rrr", "psi_rrt",
    ]  # fmt: skip
    assert code.count("r - 2.0*m") == 1


def test_numbers_roots_and_powers(shell, run):
    typed = """[1/3, 2/3*x, x/(2/3+y), 10^30*x+1, (10^400+1)/10^399*x, x^(1/3), x^(-5/2), (x-3)^7, x^100,
        (x-3)^101, 2^x, x^(-y), -(x+y)^2, x-(y-1)*(1-x), 1/(x*y), sqrt(2)/Pi*x, x/sqrt(3), exp(1), 0,
        x, -x, sqrt(10^20+1)-10^10, GAMMA(1/3)*BesselJ(0,1)*x, (-x-y)/(x-y)^2, x^(y^2)]"""
    check(shell, run, typed, "x, y")


def test_a_float_is_the_decimal_that_it_spells(shell, run):
    assert run(shell, "[0.1*x, -1.5e-30, evalf(1/3)*x]", [1.0]) == [0.1, -1.5e-30, 0.3333333333]


def test_functions(shell, run):
    small = "sin cos tan cot sec csc sinh cosh tanh coth sech csch exp ln arcsin arccos arctan arccot arcsinh arctanh arcsech arccsch erf erfc GAMMA factorial"
    calls = [f"{name}(x/2)" for name in small.split()]
    calls += [f"{name}(x+2)" for name in ("arcsec", "arccsc", "arccosh", "arccoth")]
    calls += ["arccsc(-x-2), arcsec(-x-2), arctan(y,-x), abs(x-3), signum(x-3)*y"]
    check(shell, run, f"[{', '.join(calls)}]", "x, y")


def test_complex_values_take_the_principal_branch(shell, run):
    typed = "[exp(I*x)/(y-I*x)^3, sqrt(-x), ln(-x), (-x)^(1/3), (-8)^(1/3)*x, abs(x+I*y), sqrt(1/(x-3))]"
    check(shell, run, typed, "x, y")
    assert run(shell, "sqrt(x), complex=true", [3 + 4j]) == [2 + 1j]


def test_a_real_function_has_no_complex_value(shell, run):
    with numpy.errstate(invalid="ignore"):
        assert all(map(cmath.isnan, run(shell, "[sqrt(x), x^(1/3), ln(x)]", [-8.0])))


def test_awkward_names_stay_apart(shell, run):
    names = """lambda, lambda_, `int`, double, pow, `sin`, gamma, y0, numpy, result, shape, f, w0, w1, H[0], H0,
        H_0, `a b`, `*/ x`, `\\\\`, `\"\"\"`, `θ`, theta, _C1, M_PI, NAN, linux, None, p_r, p(r,t), p(x,t),
        diff(p(r,t),r), D(q)(0), q(0), p, complex"""
    shell.run(f"names := [{names}]: e := sin(add(n*names[n], n=1..nops(names))/100):")
    count = len(shell.value("names").items)
    point = [float(n % 7 + 1) for n in range(count)]
    sine = numpy.sin(sum((n + 1) * x for n, x in enumerate(point)) / 100)
    found = run(shell, "[e, e^100, 2*D(q)(0)^2], arguments=names", point)
    assert found == pytest.approx([sine, sine**100, 2 * point[-4] ** 2])


def test_a_tensor_with_unused_arguments(shell, run):
    shell.run("qload(schw): grcalc(Chr(dn,dn,up)):")
    found = run(shell, "Chr(dn,dn,up), arguments=[t,r,theta,phi,m]", [0.0, 5.0, 1.0, 0.0, 1.0])
    symbols = numpy.reshape(found, (4, 4, 4))
    assert symbols[3, 3, 0] == pytest.approx(3 / 125)
    assert symbols[0, 3, 3] == symbols[3, 0, 3] == pytest.approx(1 / 15)
    assert numpy.count_nonzero(symbols) == 13


def test_a_long_sum_and_deep_nesting(shell, run):
    shell.run("long := expand((1+x+y+z)^18): deep := x: for n to 70 do deep := sin(1+deep) od:")
    deep = 0.5
    for _ in range(70):
        deep = numpy.sin(1 + deep)
    assert run(shell, "[long, deep]", [0.5, 0.25, 0.125]) == pytest.approx([1.875**18, deep])


def test_a_long_sum_with_signs_roots_and_denominators(shell, run):
    check(shell, run, "expand((2-x/y+sqrt(x)*y-3/(x+y)+Pi*sin(x))^5)", "x, y")


def test_numpy_arguments_are_broadcast_and_never_overflow(shell):
    function = numpy_function(shell, "[r^30*m, 1]")
    values = function(2, numpy.array([10, 100]))
    assert values == pytest.approx(numpy.array([[2e30, 2e60], [1, 1]]))
    with pytest.raises(TypeError):
        function(1j, 1)


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("10^400*x", "beyond the range"),
        ("x/10^400", "beyond the range"),
        ("infinity*x", "no finite"),
        ("LambertW(x)", "no function LambertW"),
        ("I*arcsin(x)", "complex code has no function arcsin"),
        ("Int(f(x),x)", "not carried out"),
        ("series(sin(x),x,3)", "convert"),
        ("x = y", "not an equation"),
        ("[[x],[x,y]]", "one length"),
        ("x*y, arguments=[x]", "must include y"),
        ("x, arguments=[x,x]", "twice"),
        ("x, arguments=[x,2*y]", "an argument is a name"),
        ("x, name=double", "another name"),
        ('x, name="f(); g"', "a letter followed by"),
        ("x, nmae=f", "did you mean name"),
    ],
)
def test_refusals(shell, typed, message):
    assert message in shell.error(f"ccode({typed});")
