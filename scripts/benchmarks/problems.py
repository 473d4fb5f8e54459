"""The curvature calculations on which grshell and its peers are compared.

Formulas are written so that grshell, Maxima, SymPy and Sage can all read them.
"""

from __future__ import annotations

from dataclasses import dataclass, field

RICCI, SCALAR, KRETSCHMANN = "ricci", "scalar", "kretschmann"
# Where results are compared. An unknown function is replaced by its sample first.
POINT = {
    "r": "17/10", "theta": "3/5", "t": "3/10", "u": "2/5", "m": "7/20", "a": "7/10", "b": "9/20",
    "q": "1/4", "L": "1/5", "epsilon": "1/2",
}  # fmt: skip


@dataclass(frozen=True)
class Problem:
    name: str
    coordinates: list[str]
    # The upper triangle, keyed by two digits from 1.
    metric: dict[str, str]
    goals: list[str]
    # Each unknown function, as it is called.
    functions: list[str] = field(default_factory=list)
    # The highest power of epsilon that is kept.
    order: int | None = None

    def entry(self, a: int, b: int) -> str:
        return self.metric.get(f"{min(a, b) + 1}{max(a, b) + 1}", "0")

    def samples(self) -> dict[str, str]:
        def sample(number: int, call: str) -> str:
            arguments = call.removesuffix(")").partition("(")[2].split(",")
            terms = (f"{x}/{number + place + 2}" for place, x in enumerate(arguments))
            return f"({'+'.join(terms)})^3/3"

        return {call: sample(number, call) for number, call in enumerate(self.functions)}


_ANGLES = ["r", "theta", "phi", "t"]
_SIN2, _SIGMA = "sin(theta)^2", "(r^2+a^2*cos(theta)^2)"


def _rotating_hole(name: str, radial: str, polar: str, scale: str, goals: list[str]) -> Problem:
    """Carter's form, with its two functions Delta_r and Delta_theta."""
    below = f"({scale}^2*{_SIGMA})"
    metric = {
        "11": f"{_SIGMA}/{radial}",
        "22": f"{_SIGMA}/{polar}",
        "33": f"{_SIN2}*({polar}*(r^2+a^2)^2-{radial}*a^2*{_SIN2})/{below}",
        "34": f"a*{_SIN2}*({radial}-{polar}*(r^2+a^2))/{below}",
        "44": f"({polar}*a^2*{_SIN2}-{radial})/{below}",
    }
    return Problem(name, _ANGLES, metric, goals)


def perturbed(name: str, order: int) -> Problem:
    """Davies's metric: quadrupole perturbations of Schwarzschild, with functions for each order."""
    orders = range(1, order + 1)

    def part(letter: str) -> str:
        return f"({'+'.join(f'epsilon^{n}*{letter}{n}(r,t)' for n in orders)})*(3*cos(theta)^2-1)/2"

    metric = {
        "11": f"(1+{part('hr')})/(1-2*m/r)",
        "14": part("hx"),
        "22": f"r^2*(1+{part('ha')})",
        "33": f"r^2*{_SIN2}*(1+{part('ha')})",
        "44": f"-(1-2*m/r)*(1-{part('ht')})",
    }
    functions = [f"{letter}{n}(r,t)" for letter in ("hr", "hx", "ha", "ht") for n in orders]
    return Problem(name, _ANGLES, metric, [RICCI], functions, order)


def _bondi() -> Problem:
    mass, shift, lapse, shear = (f"{name}(u,r,theta)" for name in ("vv", "uu", "be", "ga"))
    metric = {
        "11": f"{shift}^2*r^2*exp(2*{shear})-{mass}*exp(2*{lapse})/r",
        "12": f"-exp(2*{lapse})",
        "13": f"-{shift}*r^2*exp(2*{shear})",
        "33": f"r^2*exp(2*{shear})",
        "44": f"r^2*exp(-2*{shear})*{_SIN2}",
    }
    return Problem(
        "bondi", ["u", "r", "theta", "phi"], metric, [RICCI], [mass, shift, lapse, shear]
    )


def _myers_perry() -> Problem:
    """Flat space in spheroidal coordinates, plus m/rho^2 times the square of one form."""
    rho2 = f"(r^2+a^2*cos(theta)^2+b^2*{_SIN2})"
    form = {3: f"a*{_SIN2}", 4: "b*cos(theta)^2", 5: "(-1)"}
    flat = {3: f"(r^2+a^2)*{_SIN2}+", 4: "(r^2+b^2)*cos(theta)^2+", 5: "-1+"}
    metric = {"11": f"r^2*{rho2}/((r^2+a^2)*(r^2+b^2)-m*r^2)", "22": rho2}
    for i, j in ((i, j) for i in form for j in form if i <= j):
        metric[f"{i}{j}"] = f"{flat[i] * (i == j)}m*{form[i]}*{form[j]}/{rho2}"
    return Problem("myers_perry", ["r", "theta", "phi", "psi", "t"], metric, [RICCI, KRETSCHMANN])


_SCHWARZSCHILD = {"11": "1/(1-2*m/r)", "22": "r^2", "33": f"r^2*{_SIN2}", "44": "-(1-2*m/r)"}
PROBLEMS = [
    Problem("schwarzschild", _ANGLES, _SCHWARZSCHILD, [RICCI, KRETSCHMANN]),
    _rotating_hole("kerr", "(r^2-2*m*r+a^2)", "1", "1", [RICCI, KRETSCHMANN]),
    _rotating_hole(
        "knds",
        "((r^2+a^2)*(1-L*r^2/3)-2*m*r+q^2)",
        "(1+L*a^2*cos(theta)^2/3)",
        "(1+L*a^2/3)",
        [SCALAR, KRETSCHMANN],
    ),
    _bondi(),
    perturbed("second_order", 2),
    _myers_perry(),
]
