# Sourced by run and test, with $root set. `prepare VENV REQUIREMENT` makes the virtual
# environment if it is missing or out of date. It reads no input, and writes only to stderr.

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
    [ -x "$1/bin/python" ] && [ "$(cat "$1/installed-from" 2>/dev/null)" = "$stamp" ]
}

prepare() {
    stamp="$root $(cksum <"$root/pyproject.toml")"
    is_current "$1" && return
    (
        # Two first runs at once must not build the same environment.
        if command -v flock >/dev/null; then flock 9; fi
        is_current "$1" && exit
        python=$(find_python) || exit
        echo "Setting up $1 ..."
        "$python" -m venv --clear "$1" &&
            (cd "$root" && "$1/bin/python" -m pip install -q --disable-pip-version-check -e "$2") &&
            "$1/bin/python" -m compileall -q "$root/grshell" &&
            echo "$stamp" >"$1/installed-from"
    ) 9>"$1.lock" </dev/null >&2
}
