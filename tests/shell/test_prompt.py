import pytest
from terminal import Terminal

from grshell.language.parser import is_complete


@pytest.fixture
def terminal():
    opened = Terminal()
    yield opened
    opened.child.close(force=True)


def test_a_calculation_with_highlighting(terminal):
    terminal.enter("qload(schw): grcalcd(RiemSq);", "48 m²")
    assert terminal.colour_of("qload") == "green"
    assert terminal.colour_of("RiemSq") == "cyan"
    assert terminal.leave() == 0


def test_input_continues_until_the_parser_is_content(terminal):
    terminal.child.send("f := proc(x) x + 1;\r")
    terminal.wait_for("\n...")
    terminal.enter("end: f(41)", "\n42")
    assert terminal.leave("quit\r") == 0


def test_state_survives_an_error_and_an_interrupt(terminal):
    terminal.enter("kept := 7: grcalk(Ricci);", "<input 1>:1:12: error: unknown command grcalk")
    terminal.child.send("lprint(2^20); do od:\r")
    terminal.wait_for("1048576")
    terminal.child.sendintr()
    terminal.wait_for("interrupted")
    terminal.wait_for_prompt()
    terminal.enter("kept^3;", "343")
    assert "Traceback" not in terminal.text


def test_history_outlives_the_session(terminal):
    terminal.enter("111*11;", "1221")
    terminal.leave()
    again = Terminal()
    again.child.send("\x1b[A")
    again.wait_for("111*11;")
    again.enter("", "1221")
    assert again.leave() == 0


def test_output_is_wrapped_to_the_window():
    narrow = Terminal(columns=44)
    narrow.enter("expand((a+b)^10);", "b¹⁰")
    assert narrow.text.splitlines()[-2].lstrip().startswith("+ ")
    narrow.leave()


@pytest.mark.parametrize(
    ("text", "complete"),
    [
        ("a := 1;", True),
        ("a := 1", True),
        ("a := ;", True),
        ("", True),
        ("a :=", False),
        ("f(1,", False),
        ('s := "a;', False),
        ("(* a;", False),
        ("for i to 3 do x;", False),
        ("a + # b;", False),
    ],
)
def test_completeness(text, complete):
    assert is_complete(text) is complete
