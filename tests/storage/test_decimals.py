def test_a_stored_float_keeps_its_spare_digits(shell):
    shell.run(
        's := sqrt(2.0): third := 1/3.0: grsavestore("s.store"): restart: grloadstore("s.store"):'
    )
    assert shell.text("evalf(s, 30), simplify(third*x)") == "1.41421356237309504880168872421, 1/3*x"
    assert not shell.warnings
