"""Times grshell's standard calculations, each in a fresh process, and prints medians.

With --peers, Maxima's ctensor does the same calculation in turn with each run.
"""

from __future__ import annotations

import argparse
import os
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

from perturbation_workloads import PERTURBATION_WORKLOADS
from workload import Workload


@dataclass(frozen=True)
class Measurement:
    calculation_seconds: float
    process_seconds: float
    megabytes: float


_KERR = (
    "grcomponent(RiemSq) - 48*m^2*(r^2-a^2*cos(theta)^2)"
    "*((r^2+a^2*cos(theta)^2)^2-16*r^2*a^2*cos(theta)^2)/(r^2+a^2*cos(theta)^2)^6"
)
# The terms of the second-order R[t,theta] that are linear in the second-order functions.
_SECOND_ORDER = (
    "subs({h[0](r,t)=0, h[1](r,t)=0, h[2](r,t)=0, k(r,t)=0},"
    " coeff(grcomponent(R(dn,dn),[t,theta]),epsilon,2)) + 3/2*sin(theta)*cos(theta)"
    "*(diff((1-2*m/r)*H[1](r,t),r) - diff(H[2](r,t)+K(r,t),t))"
)
WORKLOADS = [
    Workload("kerr", "qload(kerr):", "grcalcd(R(dn,dn), RiemSq):", _KERR, "kerr"),
    Workload(
        "second_order", "qload(qschw):", "grcalcalter(R(dn,dn),13):", _SECOND_ORDER, "second_order"
    ),
    Workload(
        "second_order_quadpert",
        "qload(qschw):",
        "grcalc(g(up,up)): gralter(g(up,up),quadpert,simplify,factor): grcalcalter(R(dn,dn),13):",
        _SECOND_ORDER,
        "second_order",
    ),
    Workload("linear_analysis", "", "read `davies_linear.grs`:", "subs(H[2]=H[0], difference)"),
    *PERTURBATION_WORKLOADS,
]


def measure(workload: Workload) -> Measurement:
    program = (
        f"{workload.setup} started_ := time(): {workload.calculation} "
        f"lprint(time() - started_); lprint(simplify({workload.residual}));"
    )
    started = time.perf_counter()
    command = [sys.executable, "-m", "grshell", "-q", "-c", program]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as process:
        assert process.stdout is not None
        lines = process.stdout.read().splitlines()
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = status
    elapsed = time.perf_counter() - started
    if status or lines[-1] != "0":
        sys.exit(f"{workload.name}: failed, or gave a wrong result")
    units_per_megabyte = 1 << (20 if sys.platform == "darwin" else 10)
    return Measurement(float(lines[-2]), elapsed, usage.ru_maxrss / units_per_megabyte)


def maxima_seconds(runner: Path, name: str) -> float:
    command = [sys.executable, str(runner), "maxima", name]
    return float(subprocess.check_output(command, text=True).splitlines()[-1])


def report(workload: Workload, runs: int, peers: Path | None) -> str:
    ours, theirs = [], []
    for _ in range(runs):
        ours.append(measure(workload))
        if peers and workload.peer_name:
            theirs.append(maxima_seconds(peers, workload.peer_name))
    calculation = statistics.median(each.calculation_seconds for each in ours)
    cells = [
        workload.name,
        f"{calculation:.3f}",
        f"{statistics.median(each.process_seconds for each in ours):.2f}",
        f"{max(each.megabytes for each in ours):.0f}",
        f"{statistics.median(theirs):.2f}" if theirs else "",
        f"{statistics.median(theirs) / calculation:.1f}" if theirs else "",
    ]
    return f"| {' | '.join(cells)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help="workloads to run (default: all)")
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--peers", type=Path, help="a program run as: PEERS maxima WORKLOAD")
    options = parser.parse_args()
    known = {workload.name: workload for workload in WORKLOADS}
    if unknown := set(options.names) - known.keys():
        parser.error(f"unknown workload {min(unknown)}; choose from {', '.join(known)}")
    print("| workload | calculation, s | process, s | memory, MB | Maxima, s | times faster |")
    print("| --- | --: | --: | --: | --: | --: |")
    for name in options.names or known:
        print(report(known[name], options.runs, options.peers), flush=True)


if __name__ == "__main__":
    main()
