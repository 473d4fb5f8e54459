"""What the language knows of names: values, fixed calls, assumptions and aliases."""

from __future__ import annotations

from collections.abc import Iterable

from sympy import Symbol

from grshell.algebra.operations.assumptions import Assumptions, Fact
from grshell.geometry.origins import Reading
from grshell.language.namespace import Namespace
from grshell.storage.data import Json, fields, flag, items, mapping, text
from grshell.storage.values import ValueReader, ValueWriter


def facts_data(facts: Iterable[Fact], values: ValueWriter) -> Json:
    return [[values.value(fact.expr), fact.is_strict] for fact in facts]


def read_facts(data: Json, values: ValueReader) -> tuple[Fact, ...]:
    return tuple(Fact(values.tree(expr), flag(is_strict)) for expr, is_strict in items(data))


def readings_data(readings: Iterable[Reading], values: ValueWriter) -> Json:
    return [values.each(reading) for reading in readings]


def read_readings(data: Json, values: ValueReader) -> tuple[Reading, ...]:
    return tuple(Reading(*values.trees(pair)) for pair in items(data))


def namespace_data(namespace: Namespace, values: ValueWriter) -> Json:
    assumed = namespace.assumptions
    made_with = {
        name: readings_data(sorted(readings, key=str), values)
        for name, readings in namespace.made_with.items()
    }
    return {
        "assigned": values.named(namespace.values),
        "calls": {name: values.entries(calls) for name, calls in namespace.fixed_calls.items()},
        "results": values.each(namespace.results),
        "positive": facts_data(assumed.facts, values),
        "integers": sorted(each.name for each in assumed.integers),
        "marked": sorted(each.name for each in assumed.marked),
        "aliases": values.named(namespace.aliases),
        "stranger": namespace.has_met_stranger,
        "own": {name: sorted(each) for name, each in namespace.own_functions.items()},
        "foreign": list(namespace.strangers_names),
        "unmarked": sorted(namespace.unmarked_procedures),
        **({"made_with": made_with} if made_with else {}),
    }


def _texts(data: Json) -> frozenset[str]:
    return frozenset(map(text, items(data)))


def read_namespace(data: Json, values: ValueReader) -> Namespace:
    made_with = mapping(mapping(data).get("made_with", {}))
    fields(
        data, "assigned", "calls", "results", "positive", "integers", "marked", "aliases",
        "stranger", "own", "foreign", "unmarked", *(["made_with"] if made_with else []),
    )  # fmt: skip
    facts = read_facts(data["positive"], values)
    integers, marked = (
        frozenset(Symbol(text(name)) for name in items(data[key])) for key in ("integers", "marked")
    )
    return Namespace(
        values=values.named(data["assigned"]),
        fixed_calls={name: values.entries(each) for name, each in mapping(data["calls"]).items()},
        results=tuple(map(values.value, items(data["results"]))),
        assumptions=Assumptions(facts, integers, marked),
        aliases={name: values.tree(each) for name, each in mapping(data["aliases"]).items()},
        made_with={
            name: frozenset(read_readings(each, values)) for name, each in made_with.items()
        },
        has_met_stranger=flag(data["stranger"]),
        own_functions={name: _texts(each) for name, each in mapping(data["own"]).items()},
        strangers_names={text(name): True for name in items(data["foreign"])},
        unmarked_procedures=_texts(data["unmarked"]),
    )
