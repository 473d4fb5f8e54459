"""A basis, its inner product and its rotation coefficients."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

from grshell.algebra.scalars import scalar_names
from grshell.errors import DivisionByZeroError, GrshellError
from grshell.geometry.definitions import Definition, Entries, Inputs, in_field
from grshell.geometry.expressions import Expression
from grshell.geometry.indices import BASIS_FORMS, BASIS_VECTORS, ETA, LOWER_ETA, ObjectName
from grshell.geometry.matrices import Matrix
from grshell.geometry.notation import Named
from grshell.geometry.objects.conditions import a_basis, a_null_tetrad
from grshell.geometry.objects.registry import PREDEFINED, by_formula, guarded
from grshell.geometry.spacetime import Spacetime
from grshell.geometry.symmetry import SCALAR, SYMMETRIC, VECTOR, Index, Symmetry
from grshell.geometry.views import NULL_VECTORS, VIEWS, row_of
from grshell.geometry.workspace import Component, N, Workspace

e, eta, lambda_, rot = map(Named, ("e", "eta", "lambda", "rot"))


def _inverse_entry(matrix: Matrix[N], row: int, column: int, what: str) -> N | None:
    try:
        return matrix.inverse_entry(row, column)
    except DivisionByZeroError:
        raise GrshellError(f"{what} is singular") from None


def _lower_eta(work: Workspace[N]) -> Component[N]:
    matrix = Matrix(work, work[ETA])
    return lambda index: _inverse_entry(matrix, index[0], index[1], "eta")


def _from_dual(dual: ObjectName, work: Workspace[N]) -> Component[N]:
    """e_(a)i e_(b)^i = eta_(a)(b), so each matrix is eta times the other's inverse."""
    matrix = Matrix(work, work[dual])

    def component(index: Index) -> N | None:
        (a, i), total = index, work.total()
        for b in work.axes:
            if (inner := work[LOWER_ETA].get((a, b))) is not None:
                total.add_product(inner, _inverse_entry(matrix, i, b, "the basis"))
        return total.result()

    return component


def _basis_matrix(name: ObjectName, dual: ObjectName, title: str, meaning: str) -> Definition:
    formula = guarded(in_field(partial(_from_dual, dual), dual, LOWER_ETA), a_basis)
    return Definition(name, title, meaning, Symmetry.generated(2), formula)


def _no_basis(inputs: Inputs) -> Entries:
    a_basis(inputs)
    raise AssertionError("a basis includes eta")


def _determinant(work: Workspace[N]) -> Component[N]:
    return lambda _: Matrix(work, work[BASIS_VECTORS]).determinant()


def _rotation(is_rigid: bool) -> Expression:
    """Koszul's formula. The derivatives of eta vanish for a rigid basis."""
    curls = lambda_("(a) (b) (c)") + lambda_("(c) (a) (b)") - lambda_("(b) (c) (a)")
    if is_rigid:
        return curls / 2
    return (curls + eta("(a) (b), (c)") - eta("(a) (c), (b)") + eta("(b) (c), (a)")) / 2


def _rotation_coefficients(is_rigid: bool) -> Definition:
    head = rot("[(a) (b)] (c)" if is_rigid else "(a) (b) (c)")
    return by_formula(
        head, "Rotation coefficients", "e_a^i e_bi;j e_c^j", partial(_rotation, is_rigid)
    )


def _adapted_rotation(spacetime: Spacetime) -> Definition:
    entries = spacetime.store[ETA].components.values() if ETA in spacetime.store else ()
    # Any name in eta could later be given a value that varies.
    return _rotation_coefficients(is_rigid=not any(map(scalar_names, entries)))


PREDEFINED.add(
    _basis_matrix(BASIS_VECTORS, BASIS_FORMS, "Basis vectors", "row a is e_(a)^i"),
    _basis_matrix(BASIS_FORMS, BASIS_VECTORS, "Basis forms", "row a is e_(a)i"),
    Definition(ETA, "Inner product of the basis", "eta^(a)(b)", SYMMETRIC, _no_basis),
    Definition(
        LOWER_ETA, "Inner product of the basis", "eta_(a)(b)", SYMMETRIC, in_field(_lower_eta, ETA)
    ),
    Definition(
        ObjectName("detb"),
        "Determinant of the basis",
        "det e_(a)^i",
        SCALAR,
        in_field(_determinant, BASIS_VECTORS),
    ),
    by_formula(
        lambda_("[(a) |(b)| (c)]"),
        "Curls of the basis",
        "(e_bi,j - e_bj,i) e_a^i e_c^j",
        lambda: 2 * e("(b) [i , j]") * e("(a) ^i") * e("(c) ^j"),
    ),
    _rotation_coefficients(is_rigid=True),
    by_formula(
        Named("str")("(a) [(b) (c)]"),
        "Structure constants",
        "g(e_a, [e_b, e_c])",
        lambda: rot("(a) (c) (b)") - rot("(a) (b) (c)"),
    ),
    by_formula(
        Named("testNP")("(a) (b)"),
        "Inner products of the basis",
        "e_ai e_b^i",
        lambda: e("(a) i") * e("(b) ^i"),
    ),
)
PREDEFINED.adapted["rot"] = _adapted_rotation


def _view(matrix: ObjectName, row: int, inputs: Inputs) -> Entries:
    if row >= inputs.spacetime.dimension:
        raise GrshellError(f"the basis of {inputs.spacetime.name} has no vector {row + 1}")
    return row_of(inputs.tensor(matrix), row).entries.get


for _name, (_matrix, _row) in VIEWS.items():
    _title = "Basis vector" if _matrix == BASIS_VECTORS else "Basis form"
    _definition = Definition(
        _name, _title, f"row {_row + 1} of {_matrix}", VECTOR, partial(_view, _matrix, _row)
    )
    if _name.name in NULL_VECTORS:
        _formula = guarded(partial(_view, _matrix, _row), a_null_tetrad)
        _definition = replace(_definition, title="Null vector", formula=_formula)
    PREDEFINED.add(_definition)
    _group = f"{'nullt' if _name.name in NULL_VECTORS else 'basisv'}({_name.kinds[0].value})"
    PREDEFINED.groups[_group] = (*PREDEFINED.groups.get(_group, ()), _name)
