"""A property test tries the same examples, whatever ran before it."""

import importlib

from hypothesis import given, settings
from hypothesis import strategies as st


def drawn():
    values = []

    @settings(settings.get_profile("repeatable"))
    @given(st.integers(), st.text())
    def record(number, text):
        values.append((number, text))

    record()
    return values


def test_importing_a_module_changes_no_example(tmp_path, monkeypatch):
    before = drawn()
    path = tmp_path / "many_constants.py"
    path.write_text(f"NUMBERS = {list(range(7001, 7101))}\n")
    monkeypatch.syspath_prepend(tmp_path)
    importlib.import_module("many_constants")
    assert drawn() == before
