"""What the benchmark times."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Workload:
    name: str
    setup: str
    calculation: str
    # Must simplify to zero afterwards, so that a wrong answer is never timed.
    residual: str
    peer_name: str | None = None
