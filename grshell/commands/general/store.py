"""Inspecting the store, and saving and loading a whole session."""

from __future__ import annotations

from pathlib import Path

from grshell.commands.general import undo
from grshell.commands.general.store_listing import describe_store
from grshell.language.declarations import Catalogue
from grshell.session.arguments.targets import CommandCall
from grshell.session.core.session import Session
from grshell.session.files import check_writable, find_file, user_path
from grshell.session.persistence import load_session, save_session

catalogue: Catalogue[Session] = Catalogue("The store")
catalogue.declare(
    "grstore([objects])",
    "Lists each spacetime's objects with their sizes and times. For given objects it shows the "
    "definition, the precursors, the alterations, and whether a precursor has changed since.",
    "qload(schw): grcalc(RiemSq): grstore();",
    prints="Objects of schw (the default)\n  object          non-zero  terms  seconds\n"
    "  g(dn,dn)               4      6        -\n...",
)(describe_store)
catalogue.builtins |= undo.catalogue.builtins


def _file_name(call: CommandCall) -> str:
    call.host.check_is_user(f"use {call.builtin.name}")
    call.host.check_file_name(call[0].text())
    return call[0].text()


@catalogue.declare(
    "grsavestore(file)",
    "Saves all spacetimes, objects, definitions, variables and procedures. An earlier store of "
    "that name is replaced only by a complete one.",
    'qload(schw): grcalc(RiemSq): grsavestore("schw.store"): restart: '
    'grloadstore("schw.store"): grdisplay(RiemSq);',
    prints="RiemSq = 48*m^2/r^6",
    least=1,
    most=1,
)
def _grsavestore(call: CommandCall) -> None:
    check_writable(call.host, path := user_path(_file_name(call)))
    save_session(call.host, path, verify=True)
    call.host.report_progress(f"Saved the session in {path}", call.place)


@catalogue.declare(
    "grloadstore(file)",
    "Puts a saved session in the place of this one. It runs no code, and a damaged file changes "
    "nothing.",
    'f := 1-2*m/r: grsavestore("work.store"): restart: grloadstore("work.store"): f;',
    prints="1-2*m/r",
    least=1,
    most=1,
)
def _grloadstore(call: CommandCall) -> None:
    session, name = call.host, _file_name(call)
    # grsavestore writes in the current folder, so that comes first.
    path = find_file(name, [Path(), *session.script_folders()]) or user_path(name)
    with session.replacing_names(call):
        load_session(session, path)
    loaded = ", ".join(session.spacetimes) or "no spacetime"
    session.report_progress(f"Loaded {path}, with {loaded}", call.place)
