"""The JSON of a batch run."""

import io
import json

from support import assert_equal

from grshell.engine import new_session
from grshell.errors import GrshellError
from grshell.language.files import source_of
from grshell.printing.json_lines import JsonLines


def records(program, quiet=True):
    stream = io.StringIO()
    listener = JsonLines(stream, quiet)
    try:
        new_session(listener).run(source_of(program, "run.grs"))
    except GrshellError as error:
        listener.report(error)
    listener.close()
    found = [json.loads(line) for line in stream.getvalue().splitlines()]
    assert all(record.pop("schema") == 1 for record in found)
    return found


def test_results_and_assignments():
    assert records("a := 2+3; [x^2, y=1]; b := 1:") == [
        {"type": "result", "name": "a", "value": "5"},
        {"type": "result", "name": None, "value": "[x^2, y = 1]"},
    ]


def test_components_read_back_whatever_the_display_limit(shell):
    (table,) = records("qload(schw): grOptionDisplayLimit := 1: grdisplay(g(dn,dn));")
    assert (table["object"], table["kinds"]) == ("g(dn,dn)", ["dn", "dn"])
    known = {"r": "1/(1-2*m/r)", "theta": "r^2", "phi": "r^2*sin(theta)^2", "t": "2*m/r-1"}
    assert [each["index"] for each in table["components"]] == [[n, n] for n in (1, 2, 3, 4)]
    for axis, component in zip(table["coordinates"], table["components"], strict=True):
        assert_equal(shell.value(component["value"]), shell.value(known[axis]))


def test_an_assumed_name_reads_back_as_itself():
    assert records("assume(r>0): diff(f(r),r)*r;")[0]["value"] == "r*diff(f(r),r)"


def test_warnings_and_errors_have_their_places():
    assert records('WARNING("careful"):\n  1/0;') == [
        {"type": "warning", "message": "careful", "file": "run.grs", "line": 1, "column": 1},
        {"type": "error", "message": "division by zero", "file": "run.grs", "line": 2, "column": 4},
    ]


def test_text_stays_on_one_line():
    (record,) = records('printf("a\\"\\\\\\n\u2028é}\\n");')
    assert record == {"type": "text", "role": "output", "text": 'a"\\\n\u2028é}'}


def test_a_quiet_run_leaves_out_what_loading_shows():
    assert records("qload(schw):") == []
    assert "components" in [record["type"] for record in records("qload(schw):", quiet=False)]
