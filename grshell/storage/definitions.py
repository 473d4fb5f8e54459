"""The user's definitions, as expressions in index notation."""

from __future__ import annotations

from sympy import Symbol

from grshell.errors import GrshellError
from grshell.geometry.contraction import IndexFormula
from grshell.geometry.definitions import Definition, EquationFormula, Formula, GivenComponents
from grshell.geometry.expressions import (
    Applied,
    Coefficient,
    Differentiated,
    Expression,
    ProductOf,
    Reference,
    Slot,
    SumOf,
)
from grshell.geometry.library import Library
from grshell.storage.data import (
    Json,
    fields,
    flag,
    integer,
    items,
    mapping,
    optional,
    require,
    text,
    unreadable,
)
from grshell.storage.indices import (
    name_data,
    operand_data,
    read_kind,
    read_name,
    read_operand,
    read_symmetry,
    symmetry_data,
)
from grshell.storage.names import read_readings, readings_data
from grshell.storage.values import ValueReader, ValueWriter


def definition_data(definition: Definition, values: ValueWriter) -> Json:
    return {
        "object": name_data(definition.name),
        "title": definition.title,
        "text": definition.meaning,
        "symmetry": symmetry_data(definition.symmetry),
        "formula": _formula_data(definition.formula, values),
        "entered_with": readings_data(definition.entered_with, values),
    }


def library_data(library: Library, values: ValueWriter) -> Json:
    defined = [definition_data(each, values) for each in library.own.values()]
    return {"defined": defined, "undefined": sorted(map(list, library.removed))}


def _formula_data(formula: Formula | None, values: ValueWriter) -> Json:
    match formula:
        case IndexFormula(head, expression, ranges):
            ends = {label: values.each(pair) for label, pair in ranges.items()}
            return ["indices", list(head), _expression_data(expression, values), ends]
        case EquationFormula(left, right):
            return ["equation", _formula_data(left, values), _formula_data(right, values)]
        case GivenComponents(_, spacetime, listed):
            return ["given", spacetime, values.each(listed)]
    raise GrshellError("the format has no place for a formula in Python")


def _expression_data(expression: Expression, values: ValueWriter) -> Json:
    parts = [_expression_data(part, values) for part in expression.parts]
    match expression:
        case Coefficient(value):
            return ["scalar", values.value(value)]
        case Reference(name, slots, operands, marks, binding):
            lists = map(_slot_data, slots), map(operand_data, operands), map(list, marks)
            return ["object", name, *map(list, lists), binding]
        case SumOf() | ProductOf():
            return ["+" if isinstance(expression, SumOf) else "*", *parts]
        case Applied(template, _, is_formal):
            return ["apply", values.value(template), is_formal, *parts]
        case Differentiated(_, by):
            return ["diff", *parts, _slot_data(by) if isinstance(by, Slot) else by.name]
    raise GrshellError(f"the format has no place for a {type(expression).__name__}")


def _slot_data(slot: Slot) -> Json:
    return [slot.label, slot.kind.value, slot.is_fixed]


def read_library(data: Json, values: ValueReader) -> Library:
    defined, undefined = map(items, fields(data, "defined", "undefined"))
    definitions = [read_definition(each, values) for each in defined]
    removed = {(text(name), integer(rank)) for name, rank in undefined}
    return Library({each.name.family: each for each in definitions}, removed)


def read_definition(data: Json, values: ValueReader) -> Definition:
    names = ("object", "title", "text", "symmetry", "formula", "entered_with")
    written_name, title, meaning, written_symmetry, written, readings = fields(data, *names)
    name, symmetry = read_name(written_name), read_symmetry(written_symmetry)
    require(name.rank == symmetry.rank, f"the symmetry of {name} has another rank")

    def formula_of(data: Json) -> Formula:
        match data:
            case ["indices", list(head), expression, ranges] if len(head) == name.rank:
                pairs = mapping(ranges).items()
                ends = {label: (values.tree(a), values.tree(b)) for label, (a, b) in pairs}
                return IndexFormula(tuple(map(text, head)), _expression(expression, values), ends)
            case ["equation", left, right]:
                return EquationFormula(formula_of(left), formula_of(right))
            case ["given", str(spacetime), listed]:
                return GivenComponents(name, spacetime, values.trees(listed))
        raise unreadable(f"a formula for {name}", data)

    formula = formula_of(written)
    return Definition(
        name,
        text(title),
        text(meaning),
        symmetry,
        formula,
        is_equation=isinstance(formula, EquationFormula),
        entered_with=read_readings(readings, values),
    )


def _expression(data: Json, values: ValueReader) -> Expression:
    def each(parts: list[Json]) -> tuple[Expression, ...]:
        return tuple(_expression(part, values) for part in parts)

    match data:
        case ["scalar", value]:
            return Coefficient(values.tree(value))
        case ["object", str(name), list(slots), list(operands), list(marks), binding]:
            return Reference(
                name,
                tuple(map(_slot, slots)),
                tuple(map(read_operand, operands)),
                tuple((integer(position), text(mark)) for position, mark in marks),
                optional(integer, binding),
            )
        case ["+", *parts]:
            return SumOf(each(parts))
        case ["*", *parts]:
            return ProductOf(each(parts))
        case ["apply", template, is_formal, *parts]:
            return Applied(values.tree(template), each(parts), flag(is_formal))
        case ["diff", body, by]:
            variable = Symbol(by) if isinstance(by, str) else _slot(by)
            return Differentiated(_expression(body, values), variable)
    raise unreadable("an expression in index notation", data)


def _slot(data: Json) -> Slot:
    label, kind, is_fixed = items(data)
    return Slot(text(label), read_kind(kind), flag(is_fixed))
