"""The command with which each tool does a problem.

Each prints its results. With `check`, it also reports the number that each goal takes at one point;
for the Ricci tensor that is a weighted sum of its upper triangle.
"""

from __future__ import annotations

import json
import shutil
import subprocess
from collections.abc import Callable, Sequence
from dataclasses import asdict
from functools import partial
from itertools import combinations_with_replacement
from pathlib import Path

from measuring import grshell_command
from problems import KRETSCHMANN, POINT, RICCI, SCALAR, Problem

Contender = Callable[[Problem, bool], list[str]]
_HERE = Path(__file__).resolve().parent
_OBJECTS = {RICCI: "R(dn,dn)", SCALAR: "Ricciscalar", KRETSCHMANN: "RiemSq"}
PYTHON_PEERS = {
    "sage": "sage.manifolds",
    "sympy": "sympy",
    "ogrepy": "OGRePy",
    "einsteinpy": "einsteinpy",
    "cadabra": "cadabra2",
}


def _equations(pairs: dict[str, str]) -> str:
    return f"[{', '.join(f'{left} = {right}' for left, right in pairs.items())}]"


def _weighted(problem: Problem, component: str) -> str:
    pairs = combinations_with_replacement(range(1, len(problem.coordinates) + 1), 2)
    return "+".join(f"{weight}*{component.format(*pair)}" for weight, pair in enumerate(pairs, 1))


def grshell_setup(problem: Problem) -> str:
    entries = [f"g[{key[0]},{key[1]}] = {value}" for key, value in problem.metric.items()]
    if problem.order is not None:
        entries.append(f"cons = [epsilon^{problem.order + 1} = 0]")
    return f"spacetime(problem, coord = [{','.join(problem.coordinates)}], {', '.join(entries)}):"


def grshell(problem: Problem, check: bool) -> list[str]:
    objects = ", ".join(_OBJECTS[goal] for goal in problem.goals)
    calculation = f"grcalcalter({objects}, consr):" if problem.order else f"grcalc({objects}):"
    afterwards = "grOptionDisplayLimit := 10^9: grdisplay(_):"
    for goal in problem.goals if check else ():
        value = (
            _weighted(problem, "grcomponent(R(dn,dn),[{},{}])")
            if goal == RICCI
            else f"grcomponent({_OBJECTS[goal]})"
        )
        at_point = f"subs({_equations(problem.samples())}, evalf({_equations(POINT)}, 30), {value})"
        afterwards += f' report_("{goal}", evalf({at_point}, 20)):'
    return grshell_command(grshell_setup(problem), calculation, afterwards)


def maxima(problem: Problem, check: bool) -> list[str]:
    axes = range(len(problem.coordinates))
    rows = ", ".join(f"[{', '.join(problem.entry(a, b) for b in axes)}]" for a in axes)
    settings = {
        "coordinates": f"[{', '.join(problem.coordinates)}]",
        "given": f"matrix({rows})",
        "goals": json.dumps(problem.goals),
        "highest": problem.order or "false",
        "samples": _equations(problem.samples()),
        "place": _equations(POINT) if check else "false",
    }
    program = "".join(f"{name}: {value}$ " for name, value in settings.items())
    return [
        "maxima",
        "--very-quiet",
        f"--batch-string={program} batchload({json.dumps(str(_HERE / 'ctensor.mac'))})$",
    ]


def _python_peer(python: str, peer: str, problem: Problem, check: bool) -> list[str]:
    script = str(_HERE / "python_peers.py")
    return [python, "-B", script, peer, json.dumps(asdict(problem)), "check" * check]


def installed_peers(pythons: Sequence[str]) -> dict[str, Contender]:
    peers: dict[str, Contender] = {"maxima": maxima} if shutil.which("maxima") else {}
    for peer, module in PYTHON_PEERS.items():
        probe = f"import importlib.util as u, sys; sys.exit(not u.find_spec({module!r}))"
        for python in pythons:
            if not subprocess.run(
                [python, "-c", probe], capture_output=True, check=False
            ).returncode:
                peers[peer] = partial(_python_peer, python, peer)
                break
    return peers
