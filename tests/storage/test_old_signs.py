"""wrong_sign.store was written by release 2a11aae, which gave this LevC a minus sign."""

from pathlib import Path

STORE = (Path(__file__).parent / "wrong_sign.store").as_posix()
LEVC = "LevC(dn,dn,dn,dn)"


def test_a_sign_from_an_old_store_is_stale_and_is_calculated_again(shell):
    shell.run(f'grloadstore("{STORE}"): grdisplay({LEVC}):')
    assert "is stale" in shell.warnings
    shell.run(f"grcalc({LEVC}):")
    shell.check(f"grcomponent({LEVC},[1,2,3,4])", "a(t)^3*sin(chi)^2*sin(theta)")
