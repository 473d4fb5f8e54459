"""The commands that complete a system of PDEs and reduce by it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache

from sympy import Symbol

from grshell.algebra.kernel.field import Element
from grshell.algebra.scalars import Scalar, as_element, calculated
from grshell.algebra.trees.unknown_functions import Call, as_call
from grshell.errors import GrshellError
from grshell.language.declarations import Argument, located
from grshell.printing.maple import maple_text
from grshell.session.arguments.targets import CommandCall
from grshell.solvers.pdes.completion import Completion, Ranking, UnmetConditionError, sources_in
from grshell.solvers.pdes.jets import calls_in, check_calls, is_jet, signatures, variables_of
from grshell.solvers.pdes.rules import Rules
from grshell.values import ListValue, SetValue, Value, equation, is_operation

_LONGEST_QUOTED = 200


def rule_list(rules: Mapping[Call, Element]) -> ListValue:
    return ListValue(tuple(equation(jet.tree(), calculated(value)) for jet, value in rules.items()))


def complete_system(call: CommandCall) -> Value:
    equations = [_left_less_right(item) for item in call[0].items()]
    jets = [jet for each in equations for jet in calls_in(each)]
    functions = [[_function(item, jets) for item in block] for block in _blocks(call[1])]
    names = [function.function for block in functions for function in block]
    _require_distinct(names, call[1])
    functions.append(sources_in(equations, names))
    every = [*(function for block in functions for function in block), *filter(is_jet, jets)]
    needed = dict.fromkeys(variable for jet in every for variable in variables_of(jet))
    variables = (
        [[item.symbol() for item in block] for block in _blocks(call[2])] if len(call) == 3 else []
    )
    given = [variable for block in variables for variable in block]
    _require_distinct([variable.name for variable in given], call[-1])
    ranking = Ranking(functions, [*variables, [x for x in needed if x not in given]])
    completion = Completion(ranking)
    try:
        rules = completion.complete(equations)
    except UnmetConditionError as error:
        raise GrshellError(_explained(error), call[0].place) from None
    if assumed := completion.assumptions():
        texts = sorted(maple_text(calculated(Element.of_factors(1, {f: 1}))) for f in assumed)
        call.host.report_progress(f"Taken to be non-zero: {', '.join(texts)}", call.place)
    return rule_list(rules)


def _left_less_right(item: Argument) -> Element:
    if not is_operation(item.value, "="):
        return as_element(item.scalar())
    left, right = item.sides()
    return as_element(left.scalar()) - as_element(right.scalar())


def _blocks(ranking: Argument) -> list[list[Argument]]:
    if isinstance(ranking.value, SetValue) or not ranking.items():
        raise ranking.error("a list that gives the order, with at least one item")
    return [block.items() for block in ranking.items()]


def _function(item: Argument, jets: Sequence[Call]) -> Call:
    """A function of the ranking, given by its name or as a call."""
    written = as_call(item.tree())
    if not (written or isinstance(item.value, Symbol)) or (written and written.slots):
        raise item.error("an unknown function, such as u or u(x,y)")
    name = written.function if written else item.text()
    found = [jet for jet in [*jets, written] if jet and jet.function == name]
    if not found:
        raise GrshellError(f"the function {name} is in none of the equations", item.place)
    with located(item.place):
        return signatures(found)[name]


def _require_distinct(names: Sequence[str], argument: Argument) -> None:
    for position, name in enumerate(names):
        if name in names[:position]:
            raise GrshellError(f"{name} is ranked twice", argument.place)


def _explained(error: UnmetConditionError) -> str:
    text = maple_text(calculated(error.condition))
    stated = f"{text} = 0" if len(text) <= _LONGEST_QUOTED else "a long condition"
    if error.leader:
        return (
            f"the equations imply {stated}, which is not linear in its highest derivative, "
            f"{maple_text(error.leader.tree())}"
        )
    if names := sorted({jet.function for jet in calls_in(error.condition)}):
        return f"the equations imply {stated}; rank {', '.join(names)} too"
    return f"the equations are inconsistent: they imply {stated}"


def reduce_by_rules(call: CommandCall) -> Value:
    pairs = tuple(map(_rule, call[1].items()))
    with located(call[1].place):
        rules = _checked_rules(pairs)
    functions = signatures(rules.values)

    def reduced(value: Scalar) -> Scalar:
        element = as_element(value)
        check_calls(element, functions)
        return calculated(rules.reduce(element))

    with located(call[0].place):
        return call[0].map_scalars(reduced)


def _rule(item: Argument) -> tuple[Call, Scalar]:
    left, right = item.sides()
    leader = as_call(left.tree())
    if leader is None:
        raise left.error("an unknown function or a derivative of one")
    return leader, right.scalar()


@lru_cache(maxsize=8)
def _checked_rules(pairs: tuple[tuple[Call, Scalar], ...]) -> Rules:
    return Rules.checked([(leader, as_element(value)) for leader, value in pairs])
