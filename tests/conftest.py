import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers
from support import Shell

# For the sessions that are made while tests are collected, or shared among them: no plugin is here.
os.environ["XDG_CONFIG_HOME"] = str(Path(__file__).resolve().parent)

# Property tests try the same examples in every run, and are never timed.
settings.register_profile(
    "repeatable",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[HealthCheck.too_slow],
    max_examples=100,
)
# `scripts/test --hypothesis-profile=explore` tries new examples, and ten times as many.
settings.register_profile(
    "explore",
    settings.get_profile("repeatable"),
    derandomize=False,
    max_examples=1000,
    print_blob=True,
)
settings.load_profile("repeatable")

# Hypothesis also draws the constants that it finds in whichever of our modules are imported, so a
# test's examples would depend on the tests before it. It has no setting to turn that off.
providers._get_local_constants = providers.Constants


def pytest_configure(config):
    # A new session raises the limit on purpose, and Hypothesis remarks on it.
    config.addinivalue_line("filterwarnings", "ignore:The recursion limit will not be reset")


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
