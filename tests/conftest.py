import os
from pathlib import Path

import pytest
from support import Shell

# For the sessions that are made while tests are collected, or shared among them: no plugin is here.
os.environ["XDG_CONFIG_HOME"] = str(Path(__file__).resolve().parent)


@pytest.fixture
def shell(_isolated):
    return Shell()


@pytest.fixture(autouse=True)
def _isolated(tmp_path, monkeypatch):
    """Each test has an empty current folder, its own history and plugins, and a fixed width."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "state"))
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / "config"))
    monkeypatch.setenv("COLUMNS", "100")
