# Sourced by run and test, with $root set. `prepare VENV [EXTRA...]` makes the virtual
# environment if it is missing or out of date, and adds the extras that it lacks.
# It reads no input, and writes only to stderr.
#
# The extras are listed in VENV.extras, outside the environment, so that a rebuild keeps them.

find_python() {
    for candidate in "${PYTHON:-python3}" python3.14 python3.13 python3.12 python3.11 python; do
        if "$candidate" -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; then
            echo "$candidate"
            return
        fi
    done
    echo "grshell needs Python 3.11 or later; set PYTHON to the one to use." >&2
    return 1
}

is_current() {
    [ -x "$venv/bin/python" ] && [ "$(cat "$venv/installed-from" 2>/dev/null)" = "$stamp" ]
}

has_extras() {
    for name in "$@"; do
        grep -qsx "$name" "$venv.extras" || return 1
    done
}

# The checkout is installed as editable, so that later changes to it take effect.
install_with() {
    names=$(printf '%s\n' "$@" $(cat "$venv.extras" 2>/dev/null) | sort -u)
    listed=$(echo $names | tr ' ' ,)
    cd "$root" &&
        "$venv/bin/python" -m pip install -q --disable-pip-version-check -e ".${listed:+[$listed]}" &&
        echo "$names" >"$venv.extras"
}

prepare() {
    venv=$1
    shift
    stamp="$root $(cksum <"$root/pyproject.toml")"
    is_current && has_extras "$@" && return
    (
        # Two first runs at once must not build the same environment.
        if command -v flock >/dev/null; then flock 9; fi
        if ! is_current; then
            python=$(find_python) || exit
            echo "Setting up $venv ..."
            "$python" -m venv --clear "$venv" &&
                install_with "$@" &&
                "$venv/bin/python" -m compileall -q "$root/grshell" &&
                echo "$stamp" >"$venv/installed-from"
        elif ! has_extras "$@"; then
            echo "Adding $* to $venv ..."
            install_with "$@"
        fi
    ) 9>"$venv.lock" </dev/null >&2
}
