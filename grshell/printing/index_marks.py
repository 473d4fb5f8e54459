"""The commas and semicolons that mark an object's derivative indices."""

from __future__ import annotations

from grshell.geometry.indices import ObjectName


def derivative_marks(name: ObjectName) -> list[str]:
    """What goes before each index. A run of derivatives of one kind has one mark: R_{ab;cd}."""
    marks = []
    previous = ""
    for kind in name.kinds:
        if not kind.is_derivative:
            mark = ""
        elif kind.is_covariant:
            mark = ";"
        else:
            mark = ","
        marks.append("" if mark == previous else mark)
        previous = mark
    return marks
