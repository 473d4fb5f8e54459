"""What the prompt makes of its input, without a terminal."""

import pytest
from pygments.token import Comment, Keyword, Name, Number, String
from support import ROOT

from grshell.errors import Source
from grshell.language.parser import is_complete, outline, statements
from grshell.shell.highlighting import GrshellLexer
from grshell.shell.pasting import as_program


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


def test_the_outline_agrees_with_the_parser():
    for script in (ROOT / "scripts").glob("*.grs"):
        text = script.read_text("utf-8")
        counts = [len(list(statements(Source("", text[s.start : s.end])))) for s in outline(text)]
        assert counts == [1] * len(list(statements(Source("", text))))


@pytest.mark.parametrize(
    ("pasted", "program"),
    [
        ("> a := 1;\r\n> b := 2;", "a := 1;\nb := 2;"),
        ("[> a := 1;\n\n        a := 1\n\n[> b;", "a := 1;\nb;"),
        ("> a := 1;\n  b := 2:\n      a := 1", "a := 1;\n  b := 2:"),
        ("> f := proc(x)\n  x\n  end;\n   f := proc(x) x end proc", "f := proc(x)\n  x\n  end;"),
        ("> a := b\n> + c;", "a := b\n+ c;"),
        ("> a := b\n  + c;", "a := b\n  + c;"),
        ("> a := 1\n> b := 2", "a := 1;\nb := 2"),
        ("Some words first.\n> 1/2;\n   1\n   -\n   2", "1/2;"),
        ("> f(1,", "f(1,"),
        ("gr> a := 1 # one\na := 1\ngr> -a\n-1\ngr> ", "a := 1; # one\n-a;\n"),
        ("gr> f(1,\n... 2);\nf(1,2)", "f(1,\n2);"),
        ("gr> lprint(p);\nproc() x; end;\ngr> ?", "lprint(p);\n?"),
        ("a := 1\nb := 2 # two\n\nc", "a := 1;\nb := 2; # two\n\nc"),
    ],
)
def test_prompts_and_output_are_dropped(pasted, program):
    assert as_program(pasted) == program
    assert as_program(program) == program


@pytest.mark.parametrize(
    "text", ["if a\n> b then 1 fi;", 's := "a\n> b";', "gr>1;", "2 x;", "f(1\n2);", "[1\n... 3];"]
)
def test_other_text_is_left_alone(text):
    assert as_program(text) == text


def test_the_pygments_lexer():
    tokens = GrshellLexer().get_tokens('if x then 2 fi # a; b\n"open')
    kinds = [kind for kind, text in tokens if text.strip()]
    assert kinds == [Keyword, Name, Keyword, Number, Keyword, Comment, String]
