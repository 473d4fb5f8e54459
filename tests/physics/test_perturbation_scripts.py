"""The bundled derivations, against the literature."""

import pytest
from master_equations import SECOND_ORDER, potential, wave_operator
from support import SHARED, Shell, needs_shared


def after(script):
    shell = Shell()
    shown = shell.run(f'read "{script}":')
    assert shell.warnings == ""
    return shell, shown


@pytest.fixture(scope="module")
def second_order():
    return after("second_order.grs")


def test_the_potentials_for_any_l():
    shell, _ = after("linear.grs")
    shell.check("zerilli_potential", potential("l"))
    shell.check("regge_wheeler_potential", potential("l", "odd"))
    for rules, parity in (("zerilli", "even"), ("regge_wheeler", "odd")):
        assert shell.text(f"pdereduce({wave_operator('psi(r,t)', 'l', parity)}, {rules})") == "0"
        assert set(shell.value(f"pdereduce({parity}_equations, {rules})").items) == {0}


def assert_results(shell, known):
    differences = [
        f"simplify(rhs(H2_rule) - ({known['H2']}))",
        f"simplify(t_theta_equation - ({known['t_theta']}))",
        f"pdereduce(rhs(eta_rule) - ({known['eta']}), first_rules)",
        f"simplify(source - ({known['source']}))",
    ]
    assert shell.text(",".join(differences)) == "0, 0, 0, 0"


def test_the_four_results_of_the_paper(second_order):
    shell, shown = second_order
    assert_results(shell, SECOND_ORDER)
    shell.check("source", SECOND_ORDER["source"])
    assert shell.text("nops(source)") == "17"
    assert "terms_in_source := 17" in shown


@needs_shared
def test_the_results_as_printed(second_order):
    shell, _ = second_order
    shell.run(f'read "{SHARED}/paper/results.grs":')
    assert_results(shell, {name: f"paper_{name.replace('_', '')}" for name in SECOND_ORDER})


def test_the_earlier_source_leaves_a_residual(second_order):
    shell, _ = second_order
    shell.check("earlier_source", SECOND_ORDER["source"].replace("r^4*(r-2*m)^3", "r^4*(r-2*m)^2"))
    assert shell.value("residual").items == (0,) * 7
    assert shell.text("evalb(simplify(earlier_residual) = 0)") == "false"


def test_the_command_agrees_with_the_paper(second_order):
    shell, _ = second_order
    shell.run("shift := 2/7*(r^2*k(r,t)*diff(k(r,t),t)/(2*r+3*m) + k(r,t)^2):")
    expected = f"pdereduce({SECOND_ORDER['source']} + {wave_operator('shift', 2)}, first_rules)"
    shell.check("subs(psi[2] = psi, zerillisource([2,2], 2))", expected)


def test_third_order_solves_all_ten_equations():
    shell, _ = after("third_order.grs")
    shell.run("""grcalcalter(G(dn,dn), consr):
        equations := [op(grproject(G(dn,dn), 2)), op(grproject(G(dn,dn), [2,0,odd]))]:""")
    # Each power of epsilon up to the third is in these.
    assert shell.text("degree(equations[1], epsilon)") == "3"
    assert shell.value("pdereduce(equations, third_rules)").items == (0,) * 10
    operator = wave_operator("xi(r,t)", 2)
    assert shell.text(f"pdereduce({operator} - third_source, third_rules)") == "0"
    present = (
        "occurs := f -> has(third_source, f): map(occurs, [psi[2], chi[0], chi[2], chi[4], xi])"
    )
    assert [str(each) for each in shell.value(present).items] == ["true"] * 4 + ["false"]
