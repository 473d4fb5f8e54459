"""A command may look at the next statement of the running program, and consume it."""

from grshell.language.declarations import Builtin


def with_a_question(shell):
    def ask(call):
        ahead = call.host.peek_statement()
        return call.host.evaluate(call.host.take_statement().node) if ahead else "no answer"

    shell.session.builtins["ask"] = Builtin("ask()", "", "", ask)


def test_a_taken_statement_does_not_run(shell):
    with_a_question(shell)
    assert shell.run("a := ask(): 7; lprint(a, ask());") == '7, "no answer"\n'


def test_a_syntax_error_waits_for_its_turn(shell):
    with_a_question(shell)
    assert shell.error("a := ask(): 1 +* 2;").startswith("test:1:16: expected an expression")
    assert shell.text("a") == '"no answer"'
