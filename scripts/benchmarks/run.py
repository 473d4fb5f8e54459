"""Times grshell beside whichever peers are installed, and then its other standard calculations.

Every run is a fresh process, the tools take turns, and no result is timed until it is checked.
"""

from __future__ import annotations

import argparse
import math
import statistics
import sys
from collections.abc import Mapping
from contextlib import suppress

from contenders import PYTHON_PEERS, Contender, grshell, installed_peers
from measuring import Measurement, OutOfTimeError, grshell_command, heading, measure, median, row
from problems import PROBLEMS, Problem
from workloads import WORKLOADS, Workload

# A peer that takes longer than this many seconds is timed once.
_SLOW = 10


def compare(
    problem: Problem, peers: Mapping[str, Contender], runs: int, limit: int
) -> dict[str, Measurement | str]:
    tools: dict[str, Contender] = {"grshell": grshell, **peers}
    outcomes: dict[str, Measurement | str] = dict.fromkeys(tools, f">{limit}")
    checked: dict[str, Measurement] = {}
    for name, tool in tools.items():
        with suppress(OutOfTimeError):
            first = measure(tool(problem, True), limit)
            if "skipped" in first.report:
                outcomes[name] = first.report["skipped"]
            else:
                checked[name] = first
                _require_agreement(problem, name, first, checked["grshell"])
    timed: dict[str, list[Measurement]] = {
        n: [] for n, first in checked.items() if first.seconds < _SLOW
    }
    for _ in range(runs):
        for name, found in timed.items():
            found.append(measure(tools[name](problem, False), limit))
    return outcomes | checked | {name: median(found) for name, found in timed.items()}


def _require_agreement(problem: Problem, name: str, theirs: Measurement, ours: Measurement) -> None:
    shared = [goal for goal in problem.goals if goal in theirs.report]
    numbers = [(float(theirs.report[goal]), float(ours.report[goal])) for goal in shared]
    if not shared or not all(math.isclose(*pair, rel_tol=1e-9, abs_tol=1e-9) for pair in numbers):
        sys.exit(f"{problem.name}: {name} and grshell disagree: {numbers}")


def report_comparison(
    problems: list[Problem], peers: Mapping[str, Contender], runs: int, limit: int
) -> None:
    heading("problem", "tool", "calculation, s", "ratio", "process, s", "ratio", "memory, MB")
    ratios: dict[str, list[float]] = {name: [] for name in peers}
    for problem in problems:
        outcomes = compare(problem, peers, runs, limit)
        ours = outcomes["grshell"]
        assert isinstance(ours, Measurement)
        for name, each in outcomes.items():
            if isinstance(each, str):
                row(problem.name, name, each, "", "", "", "")
                continue
            speed, whole = each.seconds / ours.seconds, each.process_seconds / ours.process_seconds
            cells = (
                f"{each.seconds:.3f}",
                f"{speed:.1f}",
                f"{each.process_seconds:.2f}",
                f"{whole:.2f}",
            )
            row(problem.name, name, *cells, f"{each.megabytes:.0f}")
            if name in ratios and problem.name != "schwarzschild":
                ratios[name].append(speed)
    print()
    for name, found in filter(lambda pair: pair[1], ratios.items()):
        mean = statistics.geometric_mean(found)
        print(f"{name}: {mean:.1f} in the geometric mean of {len(found)}, without schwarzschild")
    bare = [
        measure([sys.executable, "-c", "import sympy"], limit).process_seconds for _ in range(runs)
    ]
    print(f'python -c "import sympy": {statistics.median(bare):.2f} s')


def report_workload(workload: Workload, runs: int, limit: int) -> None:
    check = f'report_("residual", simplify({workload.residual})):'
    first = measure(grshell_command(workload.setup, workload.calculation, check), limit * 10)
    if first.report["residual"] != "0":
        sys.exit(f"{workload.name}: the result is wrong")
    command = grshell_command(workload.setup, workload.calculation)
    typical = median([measure(command, limit * 10) for _ in range(runs)])
    row(
        workload.name,
        f"{typical.seconds:.3f}",
        f"{typical.process_seconds:.2f}",
        f"{typical.megabytes:.0f}",
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("names", nargs="*", help="problems and workloads to run (default: all)")
    add("--runs", type=int, default=5)
    add("--limit", type=int, default=60, help="CPU seconds for one run of a peer (default 60)")
    add("--python", action="append", default=[], help="an interpreter that has peers installed")
    add("--only", nargs="*", choices=["maxima", *PYTHON_PEERS], help="these peers and no others")
    options = parser.parse_args()
    known = [*(problem.name for problem in PROBLEMS), *(workload.name for workload in WORKLOADS)]
    if unknown := set(options.names) - set(known):
        parser.error(f"unknown name {min(unknown)}; choose from {', '.join(known)}")
    names = options.names or known
    if problems := [problem for problem in PROBLEMS if problem.name in names]:
        peers = installed_peers([*options.python, sys.executable])
        chosen = {
            name: peer
            for name, peer in peers.items()
            if options.only is None or name in options.only
        }
        report_comparison(problems, chosen, options.runs, options.limit)
    if workloads := [workload for workload in WORKLOADS if workload.name in names]:
        heading("workload", "calculation, s", "process, s", "memory, MB")
        for workload in workloads:
            report_workload(workload, options.runs, options.limit)


if __name__ == "__main__":
    main()
