"""The reserved words, for both the reader and the writer of Maple syntax."""

KEYWORDS = frozenset(
    """and assuming break by description do done elif else end error fi for from global if in
    intersect local minus mod next not od option options or proc quit read return stop then to
    union while""".split()  # noqa: SIM905
)
