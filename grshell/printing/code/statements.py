"""A graph of operations as assignments, in the arithmetic that C and Python write alike."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

from grshell.printing.code.graph import INPUT, NEGATIVE, NUMBER, PRODUCT, QUOTIENT, SUM, Node

# How tightly a text binds.
_LOOSE, _SIGNED, _FACTORS, _TIGHT = range(4)
# Python allows only so many brackets within one another.
_DEEPEST = 30


@dataclass(frozen=True)
class _Written:
    text: str
    binding: int = _TIGHT
    depth: int = 0

    def binding_at_least(self, binding: int) -> str:
        return self.text if self.binding >= binding else f"({self.text})"


@dataclass(frozen=True)
class Statements:
    # Each has a name of its own, and uses only arguments and earlier ones.
    temporaries: list[tuple[str, str]]
    results: list[str]
    used_inputs: set[str]


def statements(
    nodes: Sequence[Node],
    results: Sequence[int],
    taken: Collection[str],
    template_of: Callable[[Node], str],
) -> Statements:
    """What is used twice is given a name. `template_of` gives a format for each function."""
    uses = Counter(results)
    for position in reversed(range(len(nodes))):
        node = nodes[position]
        if uses[position]:
            # C's signum names its operand three times, and a minus sign is never given a name.
            is_repeated = node.kind == "signum" or (node.kind == NEGATIVE and uses[position] > 1)
            uses.update(node.operands * 2 if is_repeated else node.operands)
    prefix = "w"
    while any(re.fullmatch(rf"{prefix}\d+", name) for name in taken):
        prefix += "w"
    written: dict[int, _Written] = {}
    temporaries: list[tuple[str, str]] = []
    for position, node in enumerate(nodes):
        if not uses[position]:
            continue
        operands = [written[operand] for operand in node.operands]
        text, binding = _operation(node, operands, template_of)
        depth = 1 + max((operand.depth for operand in operands), default=0)
        is_shared = uses[position] > 1 and node.kind != NEGATIVE
        if operands and (is_shared or node.text or depth > _DEEPEST):
            temporaries.append((f"{prefix}{len(temporaries)}", text))
            written[position] = _Written(temporaries[-1][0])
        else:
            written[position] = _Written(text, binding, depth)
    inputs = {nodes[position].text for position in written if nodes[position].kind == INPUT}
    return Statements(temporaries, [written[result].text for result in results], inputs)


def _operation(
    node: Node, operands: Sequence[_Written], template_of: Callable[[Node], str]
) -> tuple[str, int]:
    if node.kind in (INPUT, NUMBER):
        return node.text, _FACTORS if "/" in node.text else _TIGHT
    if node.kind == NEGATIVE:
        return f"-{operands[0].binding_at_least(_FACTORS)}", _SIGNED
    if node.kind == SUM:
        rest = (
            f" - {each.text[1:]}"
            if each.binding == _SIGNED
            else f" + {each.binding_at_least(_FACTORS)}"
            for each in operands[1:]
        )
        return operands[0].text + "".join(rest), _LOOSE
    if node.kind == PRODUCT:
        return "*".join(each.binding_at_least(_FACTORS) for each in operands), _FACTORS
    if node.kind == QUOTIENT:
        above, below = operands
        return f"{above.binding_at_least(_FACTORS)}/{below.binding_at_least(_TIGHT)}", _FACTORS
    return template_of(node).format(*(each.text for each in operands)), _TIGHT
